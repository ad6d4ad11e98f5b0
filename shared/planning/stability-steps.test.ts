import { expect, test } from "vitest";
import { evaluate } from "../rules/evaluate.ts";
import { dataLabel } from "../rules/lookup.ts";
import { openStabilitySteps, recordStabilityStep } from "./stability-steps.ts";

function planned() {
  const conditions = [
    [50, 100],
    [20, 85],
    [-30, 100],
    [20, 100],
    [0, 100],
  ];
  const run = {
    format: 1,
    device: { model: "AP-49", modulation: "digital", operation: "other", antennaGainDbi: 6 },
    // The 5 MHz channel has the lowest centre, but the 20 MHz one reaches lower.
    configurations: [
      [5, 4945, 4],
      [20, 4950, 18],
      [20, 4965, 18],
      [20, 4980, 18],
    ].map(([bandwidthMHz, centreMHz, obwMHz]) => ({
      id: `${centreMHz}`,
      bandwidthMHz,
      centreMHz,
      transmitters: [{ obwMHz }],
    })),
    stability: conditions.map(([temperatureC, voltagePercent]) => ({ temperatureC, voltagePercent, planned: true })),
  };
  return { run, steps: (way, last?) => openStabilitySteps(run, evaluate(run, new Map()).readings, way, last) };
}

test("the chamber is set to each temperature once, from the room's", () => {
  const steps = planned().steps("carrier");
  expect(steps.map(({ row }) => row)).toEqual([3, 1, 2, 4, 0]);
  expect(steps[0].centreMHz).toBe(4965);
});

test("edges come from the outermost channels, changed once for each condition", () => {
  const { run, steps } = planned();
  const all = steps("edges");
  expect(all.slice(0, 5).map(({ centreMHz }) => centreMHz)).toEqual([4950, 4980, 4980, 4950, 4950]);
  recordStabilityStep(run.stability[3], all[0], 4941, true);
  expect(run.stability[3].planned).toBe(true);
  expect(steps("edges")[0]).toMatchObject({ row: 3, reads: "upperEdgeMHz" });
  recordStabilityStep(run.stability[3], all[1], 4989, false);
  expect(run.stability[3]).toEqual({
    temperatureC: 20,
    voltagePercent: 100,
    lowerEdgeMHz: 4941,
    upperEdgeMHz: 4989,
    simulated: true,
  });
  expect(steps("edges", all[1])[0]).toMatchObject({ row: 1, reads: "upperEdgeMHz" });
});

test("a simulated carrier labels the run until a real one replaces it", () => {
  const { run, steps } = planned();
  const [step] = steps("carrier");
  recordStabilityStep(run.stability[3], step, 4965.01, true);
  expect(dataLabel(run, [])).toBe("Simulated data");
  recordStabilityStep(run.stability[3], step, 4965.02, false);
  expect(dataLabel(run, [])).toBeUndefined();
});
