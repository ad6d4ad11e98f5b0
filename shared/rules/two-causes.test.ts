// A reason that was written for one cause of a finding must not excuse the other.
import { expect, test } from "vitest";
import { problemsWith, runSchema } from "../index.ts";
import { buildRun, codesOf, lone, resultOf, withMask } from "../testing/runs.ts";
import { block, lossTable, sweep } from "../testing/traces.ts";

const short = { powerDbm: 0, loss: lossTable([5000, 10], [6000, 10]) };
const kindsLeft = (transmitters, ...deviations) =>
  resultOf("power", {
    configurations: [{ transmitters }],
    deviations: deviations.map((scope) => ({ code: "loss-not-covered", reason: "Why.", ...scope })),
  }).findings.map(({ kind }) => kind);

test("a deviation that matches both lifts only the first", () => {
  expect(kindsLeft([short, { powerDbm: 0 }])).toEqual(["loss-falls-short", "loss-left-out"]);
  expect(kindsLeft([short, { powerDbm: 0 }], {})).toEqual(["loss-left-out"]);
  expect(kindsLeft([{ powerDbm: 0, lossDb: 10 }, { powerDbm: 0 }], {})).toEqual([]);
});

test("one that names its kind lifts that alone", () => {
  expect(kindsLeft([short, { powerDbm: 0 }], { kind: "loss-left-out" })).toEqual(["loss-falls-short"]);
  expect(kindsLeft([{ powerDbm: 0, lossDb: 10 }, { powerDbm: 0 }], { kind: "loss-falls-short" })).toEqual([
    "loss-left-out",
  ]);
  const deviations = [{ code: "range-not-covered", kind: "loss-left-out", reason: "Why." }];
  expect(problemsWith(runSchema, { ...buildRun({}).run, deviations })).toHaveLength(1);
});

test("a transmitter's 0 dB does not cancel the loss of a sweep that has no correction", () => {
  const codes = (use) =>
    codesOf(
      resultOf(
        "spurious",
        lone(
          withMask(block({ referenceOffsetDb: 10 }), {
            lossDb: 0,
            traces: [{ role: "spurious", data: sweep(), ...use }],
          }),
        ),
      ),
    );
  expect([codes({}), codes({ lossDb: 0 }), codes({ lossDb: 1 })]).toEqual([["loss-not-covered"], [], []]);
});

test("only a spurious sweep may come through a path that amplifies", () => {
  const paths = [{ name: "Amplified", fromMHz: 30, toMHz: 40_000, parts: [{ name: "Preamplifier", gainDb: 1 }] }];
  const traces = [{ role: "spurious", data: sweep(), lossPath: "Amplified" }];
  expect(codesOf(resultOf("power", { paths, ...lone({ powerDbm: 5, lossPath: "Amplified" }) }))).toEqual([
    "implausible",
  ]);
  expect(codesOf(resultOf("spurious", { paths, ...lone(withMask(block(), { lossDb: 0, traces })) }))).toEqual([]);
});
