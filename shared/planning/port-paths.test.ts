import { expect, test } from "vitest";
import {
  analyzerSetups,
  DEFAULT_PRACTICE,
  evaluate,
  knownSpans,
  type LossPath,
  lossRef,
  pathFor,
  portPaths,
  sourceKey,
} from "../index.ts";
import { buildRun } from "../testing/runs.ts";
import { block, lossTable, sweep } from "../testing/traces.ts";
import { finalSetups } from "./analyzer-setup.ts";

const MAIN: LossPath = { name: "Main", transmitters: [1], toMHz: 8000, parts: [] };
const HARMONICS: LossPath = { name: "Harmonics", transmitters: [1], fromMHz: 7000, toMHz: 30_000, parts: [] };
const paths = [MAIN, HARMONICS];
const port = portPaths({ paths }, { number: 1, transmitter: {} });

test("each planned sweep is judged through the path that it names", () => {
  const setups = analyzerSetups({ centreMHz: 4965, bandwidthMHz: 20 }, "spurious", DEFAULT_PRACTICE, null, port);
  const sweeps = setups.map(({ centreHz, spanHz, path }) => ({
    fromHz: centreHz - spanHz / 2,
    toHz: centreHz + spanHz / 2,
    path,
  }));
  for (const { fromHz, toHz, path } of sweeps) expect(pathFor(paths, 1, [fromHz, toHz])?.name).toBe(path);
  expect(sweeps).toContainEqual({ fromHz: 5030e6, toHz: 7000e6, path: "Main" });
  expect(sweeps).toContainEqual({ fromHz: 7000e6, toHz: 18_000e6, path: "Harmonics" });
  expect(sweeps.filter(({ path }) => !path)).toEqual([{ fromHz: 30_000e6, toHz: 40_000e6 }]);
});

test("a final breaks where the path changes", () => {
  expect(finalSetups([6980e6, 7040e6], 200e3, port).map(({ path, spanHz }) => [path, spanHz])).toEqual([
    ["Main", 20e6],
    ["Harmonics", 40e6],
  ]);
});

test("another port, and a transmitter with its own loss, take none of them", () => {
  expect(portPaths({ paths }, { number: 2, transmitter: {} }).paths).toEqual([]);
  expect(portPaths({ paths }, { number: 1, transmitter: { lossDb: 0 } }).paths).toEqual([]);
});

test("a path covers nothing beyond the end of its table", () => {
  const path = { ...MAIN, parts: [{ name: "Cable", lossFile: "c.csv" }] };
  const evidence = new Map([
    [sourceKey(lossRef("c.csv")), { kind: "loss" as const, sha256: "", ...lossTable([10, 1], [6000, 2]) }],
  ]);
  expect(knownSpans({ number: 1, paths: [path] }, [30e6, 8000e6], evidence)).toEqual([
    { rangeHz: [30e6, 6000e6], path },
    { rangeHz: [6000e6, 8000e6] },
  ]);
});

test.each([
  [{}, false],
  [{ fromMHz: 30, toMHz: 40_000 }, true],
])("a one-figure pad with the range %j is known to the table exactly when it is to the rules", (range, known) => {
  const path = { name: "Main", transmitters: [1], parts: [{ name: "Pad", lossDb: 20 }], ...range };
  const { run, evidence } = buildRun({ paths: [path], configurations: [{ transmitters: [{}] }] });
  const ref = { kind: "trace", file: "spur.csv" };
  run.configurations[0].transmitters[0].traces = [
    { role: "mask", file: "mask.csv" },
    { role: "spurious", file: ref.file },
  ];
  const traces = { "mask.csv": block(), "spur.csv": sweep() };
  const sources = new Map([
    ...evidence,
    ...Object.entries(traces).map(([file, trace]) => [
      sourceKey({ ...ref, file }),
      { kind: "trace", sha256: file, format: "Test", traces: [trace] },
    ]),
  ]);
  const codes = evaluate(run, sources).checks.flatMap(({ findings }) => findings.map(({ code }) => code));
  expect(codes.includes("loss-not-covered")).toBe(!known);
  expect(knownSpans({ number: 1, paths: [path] }, [30e6, 40e9], sources)).toEqual([
    { rangeHz: [30e6, 40e9], path: known ? path : undefined },
  ]);
});
