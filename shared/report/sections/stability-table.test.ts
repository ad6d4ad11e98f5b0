import { expect, test } from "vitest";
import { DEFAULT_PRACTICE } from "../../model/practice.ts";
import { copyPlan, plannedConditions } from "../../planning/plan.ts";
import { stabilityTable } from "./stability-table.ts";

const run = {
  device: { model: "AP", ratedVoltageV: 48 },
  configurations: [],
  stability: [
    { temperatureC: 20, voltageV: 40.8, frequencyMHz: 4965.0121, nominalMHz: 4965 },
    { temperatureC: 20, voltagePercent: 115, driftPpm: -1.5 },
  ],
};

test("volts and megahertz are printed with the percent and the drift beside them", () => {
  const [lead, { rows }] = stabilityTable(run, {});
  expect(lead.text).toContain("48 V. The drift is from the nominal 4965 MHz.");
  // 12.1 kHz in 4965 MHz is 2.437 ppm.
  expect(rows[0].cells.slice(0, 5).map(({ text }) => text)).toEqual(["20", "40.8", "85.0", "4965.0121", "2.44"]);
});

test("plans and retests are in volts, with no reading", () => {
  expect(
    plannedConditions(run.device, DEFAULT_PRACTICE)
      .slice(-3)
      .map(({ voltageV }) => voltageV),
  ).toEqual([48, 40.8, 55.2]);
  expect(copyPlan(run).stability).toEqual([
    { temperatureC: 20, voltageV: 40.8, nominalMHz: 4965, planned: true },
    { temperatureC: 20, voltageV: 55.2, planned: true },
  ]);
});
