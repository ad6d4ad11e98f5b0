import { describe, expect, it } from "vitest";
import {
  backOff,
  copyPlan,
  DEFAULT_PRACTICE,
  type Device,
  dutyText,
  evaluate,
  headroom,
  keepConfigurations,
  proposePlan,
  type Run,
  runSchema,
  settleDevice,
} from "../index.ts";
import { composeReport } from "../report/compose.ts";
import { inputOf } from "../report/testing/runs.ts";
import { buildRun } from "../testing/runs.ts";
import { shortNames } from "./short-names.ts";

const DEVICE: Partial<Device> = {
  operation: "fixed-point-to-multipoint",
  antennaGainDbi: 29,
  dutyCycle: 0.5,
  modes: ["QPSK"],
  channels: [{ bandwidthMHz: 20, lowestMHz: 4950, highestMHz: 4980 }],
  antennas: [
    { name: "Panel", gainDbi: 12, powerSetting: "23" },
    { name: "Sector", gainDbi: 16, powerSetting: "23" },
    { name: "Dish", gainDbi: 29, powerSetting: "19" },
  ],
};

const measured = (sectorDbm = 28): Run =>
  buildRun({
    device: DEVICE,
    configurations: [
      { id: "s", mode: "QPSK", antenna: "Sector", transmitters: [{ powerDbm: sectorDbm }] },
      { id: "d", mode: "QPSK", antenna: "Dish", transmitters: [{ powerDbm: 25, gated: true }] },
    ],
  }).run;

/** The report's table: power, limit, e.i.r.p. and basis. */
const antennaRows = (run: Run): string[][] =>
  composeReport(inputOf(run))
    .blocks.flatMap((block) => (block.kind === "table" && block.name === "Power with each antenna" ? block.rows : []))
    .map((row) => row.cells.slice(4).map(({ text }) => text));

function changed(change: (device: Device) => unknown, renamed?: { from: string; to: string }, run = measured()) {
  const before = structuredClone(run.device);
  change(run.device);
  settleDevice(run.device, before);
  const told = keepConfigurations(run, before, renamed);
  return { ...runSchema.parse(run), told };
}
const dish = (device: Device): object => device.antennas?.[2] ?? {};

describe("a radio with several antennas", () => {
  it("is planned once for each setting, with the worst antenna at it, and so is its retest", () => {
    const { device } = measured();
    const run = runSchema.parse({ format: 1, device, ...proposePlan(device, DEFAULT_PRACTICE) });
    expect(copyPlan(run).configurations.map(({ id, antenna }) => [id, antenna])).toEqual(
      ["Sector", "Dish"].flatMap((name) => ["low", "mid", "high"].map((at) => [`20-${at}-QPSK-${name}`, name])),
    );
  });

  it("has each antenna's power, limit and e.i.r.p.", () => {
    const run = measured();
    // Table 1 gives 33 dBm at 20 MHz, less 3 dB for 29 dBi.
    // The duty cycle of 0.5 adds 3.01 dB to the 28 dBm that was read.
    expect(antennaRows(run)).toEqual([
      ["31.01", "33.00", "43.01", "Covered by s (Sector, setting 23)."],
      ["31.01", "33.00", "47.01", "Measured in s."],
      ["25.00", "30.00", "54.00", "Measured in d."],
    ]);
    expect(evaluate(run).readings.map(dutyText)).toEqual(["0.5 (+3.01 dB)", "0.5; power gated"]);
  });

  it("lends no antenna the power of another setting", () => {
    const run = measured();
    run.configurations.shift();
    expect(antennaRows(run)[0]).toEqual(["–", "33.00", "–", "Not measured at this setting."]);
    expect(headroom(run, evaluate(run)).map(({ measuredPowerDbm }) => measuredPowerDbm)).toEqual([null, null, 25]);
  });

  it("calls no antenna covered by a power over its limit, even where a deviation lifts that", () => {
    const { run } = buildRun({
      device: { antennas: [6, 20, 25].map((gainDbi) => ({ name: `G${gainDbi}`, gainDbi })) },
      configurations: [
        { antenna: "G6", transmitters: [{ powerDbm: 19 }] },
        { antenna: "G25", transmitters: [{ powerDbm: 3 }] },
      ],
      deviations: [{ code: "antenna-not-covered", reason: "The radio backs off by itself." }],
    });
    // 20 dBm, less 11 dB for 20 dBi.
    expect(antennaRows(run)[1]).toEqual(["–", "9.00", "–", expect.stringMatching(/^Not covered: c1.* 10\.00 dB over/)]);
  });

  it("says which antennas a back-off bears on", () => {
    const run = measured(31);
    expect(backOff(run, evaluate(run), "s")?.sentences).toContain(
      "That is down from setting 23 with Sector, which also serves Panel.",
    );
  });
});

describe("a change to a run's device", () => {
  it("takes configurations along with a renamed antenna", () => {
    const { configurations, told } = changed((device) => Object.assign(dish(device), { name: "D" }), {
      from: "Dish",
      to: "D",
    });
    expect([configurations[1]?.antenna, told]).toEqual(["D", []]);
  });

  it("leaves them a removed antenna's gain and setting", () => {
    const { device, configurations, told } = changed(({ antennas }) => antennas?.pop());
    expect(device.antennaGainDbi).toBe(16);
    expect(configurations[1]).toMatchObject({ antennaGainDbi: 29, powerSetting: "19" });
    expect(told).toEqual(["Dish is no longer listed. Its 29 dBi and setting 19 stay with 1 configuration."]);
  });

  it("keeps the setting that was measured, and the table says so", () => {
    const run = changed((device) => Object.assign(dish(device), { powerSetting: "21" }));
    expect(run.configurations[1]?.powerSetting).toBe("19");
    expect(antennaRows(run)[2]?.[3]).toBe("Not measured at this setting.");
  });

  it("keeps a stated gain above the list's, and raises one under it", () => {
    const gainAfter = (antennaGainDbi: number): number =>
      changed(
        (device) => Object.assign(device, { antennas: [{ name: "A", gainDbi: 16 }] }),
        undefined,
        buildRun({ device: { antennaGainDbi } }).run,
      ).device.antennaGainDbi;
    expect([6, 28].map(gainAfter)).toEqual([16, 28]);
  });

  it("keeps a renamed mode's duty cycle on both sides", () => {
    const run = measured();
    run.device.modeDutyCycles = [{ mode: "QPSK", dutyCycle: 0.25 }];
    const { device, configurations } = changed((edited) => Object.assign(edited, { modes: ["MCS0"] }), undefined, run);
    expect(device.modeDutyCycles).toEqual([{ mode: "MCS0", dutyCycle: 0.25 }]);
    expect(configurations[0]).toMatchObject({ mode: "QPSK", dutyCycle: 0.25 });
  });
});

it("shortens long names to the words that tell them apart", () => {
  expect(shortNames(["OFDM 2x2 spatial multiplexing MCS 0", "OFDM 2x2 spatial multiplexing MCS 9"])).toEqual([
    "MCS-0",
    "MCS-9",
  ]);
  expect(shortNames(["16 QAM", "64 QAM"])).toEqual(["16-QAM", "64-QAM"]);
});
