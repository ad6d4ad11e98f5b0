import { describe, expect, it } from "vitest";
import { copyPlan, DEFAULT_PRACTICE, type Device, evaluate, proposePlan, runSchema } from "../index.ts";
import { buildRun, wholeRun, wholeTransmitter } from "../testing/runs.ts";

const channels = [
  { bandwidthMHz: 20, lowestMHz: 4950, highestMHz: 4980 },
  { bandwidthMHz: 5, lowestMHz: 4945, highestMHz: 4950 },
];
const deviceWith = (fields: Partial<Device>): Device => buildRun({ device: { channels, ...fields } }).run.device;
const plan = (fields: Partial<Device>) => proposePlan(deviceWith(fields), DEFAULT_PRACTICE);

describe("proposePlan", () => {
  it("crosses bandwidths, channels and modes, with every port empty", () => {
    const { configurations } = plan({ modes: ["QPSK", "64 QAM"], transmitterCount: 2 });
    expect(configurations.map(({ id }) => id)).toEqual(
      ["5-low", "5-high", "20-low", "20-mid", "20-high"].flatMap((name) => [`${name}-QPSK`, `${name}-64-QAM`]),
    );
    expect(configurations[6]).toEqual({
      id: "20-mid-QPSK",
      bandwidthMHz: 20,
      centreMHz: 4965,
      mode: "QPSK",
      transmitters: [{}, {}],
    });
  });

  it("gives a valid run with no coverage finding, even for overlapping ranges and like names", () => {
    const device = deviceWith({
      channels: [
        ...channels,
        { bandwidthMHz: 20, lowestMHz: 4950, highestMHz: 4955 },
        { bandwidthMHz: 1, lowestMHz: 4941, highestMHz: 4941.5 },
      ],
      modes: ["a b", "a-b", "a b"],
    });
    const run = runSchema.parse({ format: 1, device, ...proposePlan(device, DEFAULT_PRACTICE) });
    expect(run.configurations).toHaveLength((1 + 2 + 4) * 2);
    const coverage = evaluate(run).checks.filter(({ check }) => check === "coverage");
    expect(coverage.map(({ status }) => status)).toEqual(["pass", "pass", "pass"]);
  });

  it("plans every 10 °C and the voltages", () => {
    const conditions = (fields: Partial<Device>) =>
      plan(fields).stability.map((row) => [row.temperatureC, row.voltagePercent]);
    const temperatures = [-30, -20, -10, 0, 10, 20, 30, 40, 50].map((temperatureC) => [temperatureC, 100]);
    expect(conditions({})).toEqual([...temperatures, [20, 85], [20, 115]]);
    expect(conditions({ batteryEndPointPercent: 80 })).toEqual([...temperatures, [20, 80]]);
  });

  it("takes the worst antenna, and states only what differs from the device", () => {
    const omni = { name: "Omni", gainDbi: 15, directional: false };
    const antennaOfPlan = (fields: Partial<Device>) => {
      const first = plan(fields).configurations[0];
      return [first?.antennaGainDbi, first?.antennaDirectional];
    };
    expect(antennaOfPlan({ antennaGainDbi: 10, antennas: [omni] })).toEqual([undefined, undefined]);
    expect(antennaOfPlan({ antennas: [omni, { name: "Panel", gainDbi: 12 }] })).toEqual([12, undefined]);
    expect(
      antennaOfPlan({ antennaGainDbi: 15, antennaDirectional: false, antennas: [{ name: "Panel", gainDbi: 12 }] }),
    ).toEqual([12, true]);
  });
});

describe("copyPlan", () => {
  it("keeps the plan and nothing that was measured or excused", () => {
    const { run } = buildRun({
      ...wholeRun([{ ...wholeTransmitter(), powerDbm: 9, dutyCycle: 0.5, lossDb: 3 }]),
      notes: "First visit",
      synthetic: true,
      practice: { hotC: 60 },
      stability: [{ temperatureC: 60, voltagePercent: 100, driftPpm: 2 }],
      deviations: [{ code: "implausible", reason: "Checked." }],
    });
    const copy = copyPlan(run);
    expect(runSchema.parse(copy)).toEqual({
      format: 1,
      device: run.device,
      practice: { hotC: 60 },
      configurations: [{ id: "c1", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{ lossDb: 3 }] }],
      stability: [{ temperatureC: 60, voltagePercent: 100, planned: true }],
    });
    expect(copy.device).not.toBe(run.device);
  });
});
