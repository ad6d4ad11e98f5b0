import { expect, test } from "vitest";
import { evaluate, problemsWith, runSchema, sourceKey } from "../index.ts";
import { buildRun, codesOf, withMask } from "../testing/runs.ts";
import { block, lossTable, sweep } from "../testing/traces.ts";

const CABLE = { name: "Cable", lossFile: "cable.csv" };
const PAD = { name: "Pad", lossDb: 10 };

function judge(parts, transmitters) {
  const { run, evidence } = buildRun({
    paths: [{ name: "Bench", transmitters: [1], parts }],
    configurations: [{ transmitters }],
  });
  // 1 dB at 30 MHz rising by 1 dB each 4935 MHz: 2 dB at 4965 MHz.
  const cable = { kind: "loss", sha256: "", ...lossTable([30, 1], [49_380, 11]) };
  return evaluate(run, new Map([...evidence, [sourceKey({ kind: "loss", file: "cable.csv" }), cable]]));
}

test("parts in series add, for the ports that have the path and state no loss of their own", () => {
  const powers = (transmitters) => judge([CABLE, PAD], transmitters).readings.map(({ power }) => power.value);
  expect(powers([{ powerDbm: 5 }, { powerDbm: 5 }])).toEqual([17, 5]);
  expect(
    powers([
      { powerDbm: 5, lossDb: 3 },
      { powerDbm: 5, lossPath: "Bench" },
    ]),
  ).toEqual([8, 17]);
});

test("a single figure in a port's path does not cover a spurious sweep", () => {
  const codes = (parts) =>
    codesOf(
      judge(parts, [withMask(block(), { traces: [{ role: "spurious", data: sweep() }] })]).checks.find(
        ({ check }) => check === "spurious",
      ),
    );
  expect(codes([CABLE, PAD])).toEqual(["loss-not-covered"]);
  expect(codes([CABLE])).toEqual([]);
});

test("a misspelt path, or two paths of one range for one port, is refused", () => {
  const { run } = buildRun({ configurations: [{ transmitters: [{}] }] });
  const messages = (changes) => problemsWith(runSchema, { ...run, ...changes }).map(({ message }) => message);
  expect(messages({ configurations: [{ ...run.configurations[0], transmitters: [{ lossPath: "Bensh" }] }] })).toEqual([
    'no path is named "Bensh"',
  ]);
  expect(messages({ paths: ["A", "B"].map((name) => ({ name, transmitters: [1], parts: [] })) })).toEqual([
    expect.stringContaining("transmitter 1 already has a path for these frequencies"),
  ]);
});

test("a port that was left without a path does not pass uncorrected", () => {
  const codes = (second) =>
    codesOf(judge([PAD], [{ powerDbm: 5 }, second]).checks.find(({ check }) => check === "power"));
  expect(codes({ powerDbm: 5 })).toEqual(["loss-not-covered"]);
  expect(codes({ powerDbm: 5, lossDb: 0 })).toEqual([]);
});
