import { globSync } from "node:fs";
import { analyzerSetups, DEFAULT_PRACTICE, fromDb, toDb } from "@maskbench/rules";
import { readTraceFile } from "@maskbench/rules/formats";
import { describe, expect, test } from "vitest";
import { judged, wholeRun } from "../../shared/testing/runs.ts";
import { openBench } from "../api/testing/bench.ts";
import { stagedDir } from "../store/files/staged.ts";
import { captureScreen, captureSetups } from "./capture.ts";
import { captureFile } from "./capture-file.ts";
import { measureCcdf } from "./ccdf.ts";
import { DIALECT_NAMES } from "./dialects.ts";
import { identify } from "./input.ts";
import { Instruments } from "./instruments.ts";
import { CHANNEL, MASK, openRig, SPURIOUS } from "./testing/rig.ts";

const FETCH = "TRAC:DATA? TRACE1";
const talk = ({ address }, work, patienceMs?) =>
  new Instruments(patienceMs).converse(address, new AbortController().signal, work);
const capture = (rig, setups = MASK, options = {}) => talk(rig, (analyzer) => captureSetups(analyzer, setups, options));
const traceOf = (captured) => readTraceFile(captureFile(captured), "capture.txt").traces[0];

/** The integral of a trace, through a Gaussian filter. */
function powerDbm({ frequenciesHz, levelsDbm, settings }) {
  const sumMw = levelsDbm.reduce((sum, level) => sum + fromDb(level), 0);
  return toDb((sumMw * (frequenciesHz[1] - frequenciesHz[0])) / (settings.rbwHz * 1.0645));
}

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  const isKeysight = dialect === "keysight";

  test.each([1, 5, 10, 15, 20])("captures of a %d MHz channel pass with no finding", async (bandwidthMHz) => {
    const rig = await openRig(dialect);
    const channel = { ...CHANNEL, bandwidthMHz };
    const lossDb = 25;
    Object.assign(rig.radio, channel, { powerDbm: 18 + toDb(bandwidthMHz) - lossDb });
    const traces = [];
    for (const role of ["mask", "power", "psd", "obw"]) {
      const setups = analyzerSetups(channel, role, DEFAULT_PRACTICE);
      const { captures } = await capture(rig, setups, { expectedInputDbm: rig.radio.powerDbm });
      traces.push(...captures.map((each) => ({ role, lossDb, data: traceOf(each) })));
    }
    const { paprDb } = await talk(rig, (analyzer) => measureCcdf(analyzer, channel));
    const { checks: all } = judged({
      ...wholeRun(),
      device: { channels: [{ bandwidthMHz, lowestMHz: 4965, highestMHz: 4965 }] },
      configurations: [{ ...channel, transmitters: [{ paprDb, traces }] }],
    });
    // A prescan alone lies in the noise: the whole search has tests of its own.
    const checks = all.filter(({ check }) => check !== "spurious");
    expect(checks.flatMap(({ findings }) => findings)).toEqual([]);
    expect(checks.filter(({ status }) => status !== "pass")).toEqual([]);
    expect(checks.map(({ check }) => check)).toEqual(expect.arrayContaining(["mask", "papr"]));
    // OFDM is nearly Gaussian, whose 0.1 % level is 8.39 dB.
    expect(Math.abs(paprDb - 8.39)).toBeLessThan(0.7);
  });

  test("split packets, with newlines in the data, give the radio's power and the settings as read back", async () => {
    const rig = await openRig(dialect);
    rig.simulator.packetBytes = 3;
    rig.state.referenceOffsetDb = 20;
    const { captures, remarks } = await capture(rig, [{ ...MASK[0], rbwHz: 177e3, points: 2001 }]);
    const trace = traceOf(captures[0]);
    expect(Buffer.from(Float32Array.from(captures[0].levelsDbm).buffer).includes(0x0a)).toBe(true);
    expect(powerDbm(trace)).toBeCloseTo(15, 1);
    expect([trace.frequenciesHz[0], trace.frequenciesHz[1000]]).toEqual([4925e6, 4965e6]);
    const rbwHz = isKeysight ? 180e3 : 200e3;
    expect(trace.settings).toMatchObject({
      rbwHz,
      vbwHz: 30e3,
      detector: "rms",
      averaging: "power",
      averageCount: 100,
    });
    expect(trace.settings).toMatchObject({ referenceOffsetDb: 20, simulated: true, serial: "SIMULATED" });
    expect(remarks).toEqual([`The analyzer's RBW is ${rbwHz / 1e3} kHz, where 177 kHz was asked for.`]);
    expect(Buffer.from(captureFile(captures[0])).toString()).toContain("> BAND:RES 177000\n");
    expect(rig.state).toMatchObject({ continuous: 1, format: "ASC", referenceOffsetDb: 20 });
  });

  test("a refused setting and a range beyond the analyzer's are remarks", async () => {
    const setups = [
      { ...MASK[0], points: 200_001, centreHz: 1e9 },
      { ...MASK[0], centreHz: 60e9 },
    ];
    const { captures, remarks } = await capture(await openRig(dialect), setups);
    expect(captures.map(({ levelsDbm }) => levelsDbm.length)).toEqual([isKeysight ? 40_001 : 1001]);
    expect(remarks).toEqual([expect.stringContaining("200001 was asked"), expect.stringContaining("was not swept")]);
  });

  test("identifying only asks, and the trace on screen is taken as it is", async () => {
    const rig = await openRig(dialect);
    const detector = isKeysight ? "AVER" : "SAMP";
    Object.assign(rig.state, {
      centreHz: 4965e6,
      spanHz: 80e6,
      rbwHz: 200e3,
      detector,
      traceMode: "AVER",
      averageCount: 100,
    });
    const before = { ...rig.state };
    expect(await talk(rig, identify)).toMatchObject({ dialect, simulated: true, maxInputDbm: 30, attenuationDb: 10 });
    expect(rig.heard.filter((command) => !command.includes("?"))).toEqual([]);
    const trace = traceOf((await talk(rig, captureScreen)).captures[0]);
    expect(rig.heard.filter((command) => !/\?|^FORM/.test(command))).toEqual([]);
    expect(rig.state).toEqual({ ...before, sweepTimeS: expect.any(Number) });
    // The preset averages logs, which reads noise 2.51 dB low.
    expect(trace.settings.averaging).toBe("log");
    expect(Math.abs(powerDbm(trace) - (-5 - 2.51))).toBeLessThan(0.2);
  });

  test.each([
    [{ spanHz: 0 }, /zero span/],
    [{ ccdf: 1 }, /another measurement/],
    [{ mode: "IQ" }, /spectrum mode/],
    [{ unit: "DBUV" }, /dBm/],
    isKeysight ? [{ normalising: 1 }, /normalises/] : [{ axis: "LOG" }, /evenly spaced/],
    [{ maths: 1 }, /maths/],
    [{ filter: "DB6" }, /filter/],
    [{ updating: 0, traceMode: "VIEW" }, /does not update/],
  ])("the trace on screen is refused with %o", async (state, message) => {
    const rig = await openRig(dialect);
    Object.assign(rig.state, state);
    await expect(talk(rig, captureScreen)).rejects.toThrow(message);
  });

  test("the attenuation is held through a capture and a CCDF, and raised where the level needs it", async () => {
    const rig = await openRig(dialect);
    rig.simulator.machine.execute("DISP:WIND:TRAC:Y:RLEV 20");
    expect(rig.state).toMatchObject({ attenuationDb: 30, attenuationAuto: 1 });
    expect((await capture(rig, MASK, { expectedInputDbm: -20 })).remarks).toEqual([]);
    await talk(rig, (analyzer) => measureCcdf(analyzer, CHANNEL));
    expect(new Set(rig.attenuationsDb)).toEqual(new Set([30]));
    expect(rig.state).toMatchObject({ attenuationAuto: 0, ccdf: 0 });
    const { remarks } = await capture(rig, MASK, { expectedInputDbm: 24 });
    expect(remarks).toEqual([expect.stringMatching(/30 to 3[78] dB/), expect.stringContaining("20 to 30 dBm")]);
  });

  test("a fall in attenuation stops the sweep, and is undone", async () => {
    const rig = await openRig(dialect);
    rig.on["SWE:TIME:AUTO ON"] = () => void Object.assign(rig.state, { attenuationDb: 0 });
    await expect(capture(rig)).rejects.toThrow("fell from 10 to 0 dB");
    expect(rig.heard).not.toContain("INIT:IMM");
    await expect.poll(() => rig.state.attenuationDb).toBe(10);
  });

  test("an overload, a setting changed meanwhile and a CCDF of noise or of half the channel are refused", async () => {
    const rig = await openRig(dialect);
    const ccdf = (channel) => talk(rig, (analyzer) => measureCcdf(analyzer, { ...CHANNEL, ...channel }));
    await expect(ccdf({ centreMHz: 2400 })).rejects.toThrow("its own noise");
    await expect(ccdf({ bandwidthMHz: 80 })).rejects.toThrow("too narrow");
    rig.radio.powerDbm = 25;
    await expect(capture(rig)).rejects.toThrow("overloaded");
    expect((await ccdf({ expectedInputDbm: 25 })).log).toContainEqual(expect.stringContaining("10 to 38 dB"));
    rig.on["*OPC?"] = () => void Object.assign(rig.state, { rbwHz: 1e6 });
    await expect(capture(rig)).rejects.toThrow("changed during");
  });

  test("silence and a cut block time out, and a sweep gets longer for its averages", async () => {
    const rig = await openRig(dialect);
    const impatient = () => talk(rig, (analyzer) => captureSetups(analyzer, [{ ...MASK[0], averageCount: 10 }]), 500);
    rig.on = { [FETCH]: "cut-block" };
    await expect(impatient()).rejects.toThrow("stopped short");
    rig.on = { "*OPC?": "silence", "SWE:TIME?": { reply: "0.015" } };
    // 0.5 s × (1 + 10/20) + 3 × 10 × 0.015 s
    await expect(impatient()).rejects.toThrow("did not answer *OPC? within 1.2 s");
  });

  test.each([
    [FETCH, "drop", /dropped/],
    ["INIT:IMM", "error", /after the sweep: -300/],
    [FETCH, "short-block", /sent 8,000 points of a trace that has 8,001/],
    [FETCH, "not-a-number", /no valid level at point 1/],
    [FETCH, { reply: "-80.1,-80.2" }, /other than a block/],
    ["BAND:RES?", { reply: "9.91E37" }, /not a reading/],
  ])("%s with %o in the second segment stages nothing", async (command, fault, message) => {
    const [rig, bench] = [await openRig(dialect), openBench()];
    rig.on[command] = () => (rig.heard.filter((each) => each.startsWith("FREQ:SPAN ")).length > 1 ? fault : undefined);
    const staged = () => globSync("*", { cwd: stagedDir(bench.dataDir) });
    const body = { address: rig.address, name: "Spurious", setups: SPURIOUS };
    expect(await bench.call("POST", "/analyzer/capture", body)).toEqual({
      status: 422,
      error: expect.stringMatching(message),
    });
    expect(staged()).toEqual([]);
    rig.on = {};
    await bench.call("POST", "/analyzer/capture", { ...body, setups: MASK });
    // The file and its points.
    expect(staged()).toHaveLength(2);
  });
});

test("a trace that a Keysight marks as stale is refused", async () => {
  const rig = await openRig("keysight");
  rig.on["STAT:QUES:INT:COND?"] = { reply: "+4096" };
  await expect(talk(rig, captureScreen)).rejects.toThrow("older than its settings");
});

test("a real analyzer's capture is not marked simulated, and its file is refused when cut or changed", async () => {
  const rig = await openRig("rohde-schwarz");
  rig.on["*IDN?"] = { reply: "Rohde&Schwarz,FSV-40,1321.3008K40/100001,3.40" };
  const { captures } = await capture(rig, [{ ...MASK[0], points: 40_001 }]);
  const { settings, levelsDbm } = traceOf(captures[0]);
  expect([settings.simulated, settings.serial, levelsDbm.length]).toEqual([undefined, "1321.3008K40/100001", 32_001]);
  const text = Buffer.from(captureFile(captures[0])).toString();
  const read = (changed) => () => readTraceFile(Buffer.from(changed), "capture.txt");
  expect(read(text.split("\n").slice(0, 500).join("\n"))).toThrow("declares 32,001 points");
  expect(read(text.replace("Detector,rms", "Detector,best"))).toThrow('line 13: "best" is not known');
  expect(read(text.replaceAll("\n", "\r\n"))().traces[0].settings).toEqual(settings);
});
