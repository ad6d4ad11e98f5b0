// The analyzer's input is left as safe as it was found, and its limits do not flatter a reading.
import { describe, expect, test } from "vitest";
import { openBench } from "../api/testing/bench.ts";
import { captureSetups } from "./capture.ts";
import { measureCcdf } from "./ccdf.ts";
import { checkAnalyzer } from "./check/check.ts";
import { DIALECT_NAMES } from "./dialects.ts";
import { identify } from "./input.ts";
import { Instruments } from "./instruments.ts";
import { ESR } from "./simulator/variants.ts";
import { CHANNEL, MASK, openRig } from "./testing/rig.ts";

const never = new AbortController().signal;
const SHORT = [{ ...MASK[0], points: 101 }];
const talk = ({ address }, work) => new Instruments(2000).converse(address, never, work);
const sweep = (analyzer) => captureSetups(analyzer, SHORT);

describe.each(DIALECT_NAMES)("a %s at 0 dB, in place of its 30,", (dialect) => {
  const header = dialect === "keysight" ? "POW:ATT" : "INP:ATT";

  async function lowered(duringSweep) {
    const [rig, bench] = [await openRig(dialect), openBench()];
    rig.simulator.machine.execute(`${header} 30`);
    rig.on["*OPC?"] = () => duringSweep(rig);
    const request = { address: rig.address, job: "low", name: "Low", setups: SHORT, attenuationDb: 0 };
    const answer = bench.call("POST", "/analyzer/capture", request);
    await expect.poll(() => rig.heard).toContain("*OPC?");
    const warnings = async () => (await bench.get("/analyzer/lowered")).map(({ warning }) => warning);
    return { rig, bench, answer, warnings };
  }

  test("is put back after a dropped link", async () => {
    const { rig, answer, warnings } = await lowered(() => "drop");
    expect((await answer).error).toContain("dropped");
    expect(rig.state).toMatchObject({ attenuationDb: 30, continuous: 1, format: "ASC" });
    expect(await warnings()).toEqual([]);
  });

  test("is put back on Cancel, without waiting for the sweep", async () => {
    const { rig, bench, answer } = await lowered(() => "long-sweep");
    await bench.call("DELETE", "/jobs/low");
    expect((await answer).error).toContain("cancelled");
    expect(rig.state.attenuationDb).toBe(30);
  });

  test("is put back before the application closes, and a crash would have left word", async () => {
    const { rig, bench, warnings } = await lowered(() => "long-sweep");
    expect(await warnings()).toEqual([undefined]);
    expect(new Instruments(undefined, bench.dataDir).lowered.warnings()).toEqual([expect.stringContaining("0 dB")]);
    await bench.restart();
    expect(rig.state.attenuationDb).toBe(30);
    expect(await warnings()).toEqual([]);
  });

  test("that ignores the restore is warned of, across a restart, until it takes it", async () => {
    const { rig, bench, answer, warnings } = await lowered(({ on }) => {
      on[`${header} 30`] = "silence";
    });
    const warning = expect.stringMatching(/as low as 0 dB.*Set it to 30 dB/);
    expect((await answer).error).toEqual(warning);
    await bench.restart();
    expect(await warnings()).toEqual([warning]);
    const ask = () => bench.call("POST", "/analyzer/identify", { address: rig.address });
    expect((await ask()).error).toEqual(warning);
    rig.on = {};
    expect(await ask()).toMatchObject({ attenuationDb: 30 });
    expect(await warnings()).toEqual([]);
  }, 20_000);

  test("that cannot be reached again is warned of, until that is dismissed", async () => {
    const { rig, bench, answer, warnings } = await lowered(({ on }) => {
      on["*IDN?"] = "drop";
      return "drop";
    });
    expect((await answer).error).toMatch(/as low as 0 dB.*dropped/);
    expect(await warnings()).toHaveLength(1);
    await bench.call("POST", "/analyzer/lowered/dismiss", { address: rig.address });
    await bench.restart();
    expect(await warnings()).toEqual([]);
  }, 20_000);
});

describe.each(DIALECT_NAMES)("the CCDF of a %s", (dialect) => {
  // On for a tenth of the time, Gaussian peaks pass ln(100) × 10 times the mean for 0.1 % of it.
  const BURSTS_PAPR_DB = 16.6;
  const port = { powerDbm: 7, lossDb: 0, dutyCycle: 0.1 };

  test.each([
    ["with the level known", { expectedInputDbm: 7 }, {}, 20],
    ["with the level unknown", {}, {}, 10],
    ["behind a correction", { port: { ...port, powerDbm: 17 } }, { corrections: 1, correctionDb: 10 }, 10],
  ])("reads high peaks whole %s, and gives the attenuation back", async (_, wanted, state, afterDb) => {
    const rig = await openRig(dialect);
    Object.assign(rig.radio, { powerDbm: 7, dutyCycle: 0.1 });
    Object.assign(rig.state, state);
    const { paprDb } = await talk(rig, (analyzer) => measureCcdf(analyzer, { ...CHANNEL, ...wanted }));
    expect(Math.abs(paprDb - BURSTS_PAPR_DB)).toBeLessThan(0.7);
    expect(rig.state.attenuationDb).toBe(afterDb);
  });

  test("is refused with the preamplifier on", async () => {
    const rig = await openRig(dialect);
    rig.radio.powerDbm = -20;
    rig.state.preamplifier = 1;
    await expect(talk(rig, (analyzer) => measureCcdf(analyzer, CHANNEL))).rejects.toThrow("preamplifier");
  });
});

test("a simulated Keysight clips 3 dB above a mean of −13 dBm at its mixer", async () => {
  const { simulator, radio } = await openRig("keysight");
  radio.powerDbm = -3;
  for (const command of ["CONF:PST:NDEF", "FREQ:CENT 4965 MHz", "PST:BAND 25 MHz"]) simulator.machine.execute(command);
  const [meanDbm, , , , paprDb] = simulator.machine.execute("FETC:PST?").split(",").map(Number);
  expect(meanDbm + paprDb).toBeCloseTo(0, 1);
  expect(paprDb).toBeLessThan(5);
});

test("an ESR is captured from and checked without the register that it lacks", async () => {
  const rig = await openRig("rohde-schwarz", { topGHz: 26.5, variant: ESR });
  expect((await talk(rig, sweep)).captures[0].nameplate.model).toBe("ESR-26");
  const { queries } = await new Instruments(3000).connect(rig.address, never, checkAnalyzer);
  expect(queries.filter(({ outcome }) => outcome === "unanswered")).toEqual([]);
  expect(rig.simulator.machine.execute("STAT:QUES:TIME:COND?")).toBeUndefined();
});

test.each([
  ["OFF", 0],
  ["ON", 30],
])("Keysight's offset of 30 dB, switched %s, is recorded as %d", async (word, referenceOffsetDb) => {
  const rig = await openRig("keysight");
  for (const tail of [" 30", `:STAT ${word}`]) rig.simulator.machine.execute(`DISP:WIND:TRAC:Y:RLEV:OFFS${tail}`);
  expect(await talk(rig, identify)).toMatchObject({ referenceOffsetDb });
  expect((await talk(rig, sweep)).captures[0].settings).toMatchObject({ referenceOffsetDb });
});
