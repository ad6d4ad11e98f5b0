import { expect, test } from "vitest";
import {
  analyzerSetups,
  DEFAULT_PRACTICE,
  knownSpans,
  type LossPath,
  lossRef,
  pathFor,
  portPaths,
  sourceKey,
} from "../index.ts";
import { lossTable } from "../testing/traces.ts";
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
