import { expect, test } from "vitest";
import { evaluate } from "../index.ts";
import { buildRun, judged, lone, wholeRun, wholeTransmitter, withMask } from "../testing/runs.ts";
import { block, sweep } from "../testing/traces.ts";
import { expectedInput, openCaptureSteps } from "./capture-steps.ts";

const steps = (draft) =>
  openCaptureSteps(judged(draft)).map(
    ({ check, configuration, transmitter }) => `${check} ${configuration} ${transmitter}`,
  );

test("every port needs a mask trace everywhere, and a PAPR and a sweep once", () => {
  expect(
    steps({ configurations: [{ transmitters: [withMask(), {}] }, { transmitters: [{ paprDb: 8 }, {}] }] }),
  ).toEqual(["spurious c1 1", "mask c1 2", "papr c1 2", "spurious c1 2", "mask c2 1", "mask c2 2"]);
  expect(steps(wholeRun())).toEqual([]);
});

test("a bandwidth that has no sweep gets one", () => {
  expect(
    steps({ configurations: [{ transmitters: [wholeTransmitter()] }, { bandwidthMHz: 10, transmitters: [{}] }] }),
  ).toEqual(["mask c2 1", "spurious c2 1"]);
});

test("a configuration that is power only gets no plots, and hosts none", () => {
  const configurations = [{ powerOnly: true, transmitters: [{}] }, { transmitters: [{}] }];
  expect(steps({ configurations })).toEqual(["mask c2 1", "papr c2 1", "spurious c2 1"]);
});

test("a prescan that needs a final keeps the search open", () => {
  const swept = (levelDbm) =>
    lone(withMask(block(), { paprDb: 8, traces: [{ role: "spurious", data: sweep({ spikes: { 9930: levelDbm } }) }] }));
  expect([steps(swept(-47)), steps(swept(-53))]).toEqual([["spurious c1 1"], []]);
});

test.each([
  [{ lossDb: 10 }, {}, 33 - 10],
  [{ lossDb: 10 }, { declaredClass: "low" }, 20 - 10],
  [{ lossDb: 10, powerDbm: 5 }, {}, 5],
  // A reading taken with the radio off says nothing of its power.
  [{ powerDbm: -60 }, {}, 33],
])("%j of %j puts %d dBm on the analyzer", (transmitter, device, levelDbm) => {
  const { run } = buildRun(lone(transmitter, { device }));
  expect(expectedInput(run, evaluate(run).readings[0]).levelDbm).toBeCloseTo(levelDbm, 9);
});
