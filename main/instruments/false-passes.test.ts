// States of an analyzer in which a trace or a CCDF looks sound and is not. Each is met over a socket.
import { readTraceFile } from "@maskbench/rules/formats";
import { describe, expect, test } from "vitest";
import { judged } from "../../shared/testing/runs.ts";
import { openBench } from "../api/testing/bench.ts";
import { captureScreen, captureSetups } from "./capture.ts";
import { captureFile } from "./capture-file.ts";
import { DIALECT_NAMES } from "./dialects.ts";
import { Instruments } from "./instruments.ts";
import { CHANNEL, MASK, openRig } from "./testing/rig.ts";

const WAYS = { "a capture": (analyzer) => captureSetups(analyzer, MASK), "the trace on screen": captureScreen };

/** An analyzer that already shows the channel. */
async function tunedRig(dialect, model?) {
  const rig = await openRig(dialect, model);
  const send = (...commands) => commands.map((command) => rig.simulator.machine.execute(command));
  send("FREQ:CENT 4965e6", "FREQ:SPAN 80e6", "BAND:RES 200e3", "BAND:VID 30e3");
  const take = async (way) => {
    const { captures } = await new Instruments(3000).converse(rig.address, new AbortController().signal, way);
    return readTraceFile(captureFile(captures[0]), "capture.txt").traces[0];
  };
  const ccdf = (rest = {}) => openBench().call("POST", "/analyzer/ccdf", { address: rig.address, ...CHANNEL, ...rest });
  return Object.assign(rig, { send, take, ccdf });
}

/** Too much power for a moment: the overload has gone, and the input stays cut off. */
function trip(rig) {
  rig.radio.powerDbm = 35;
  rig.send("*WAI");
  rig.radio.powerDbm = -5;
}

const codesOf = (data, lossDb) =>
  judged({ configurations: [{ transmitters: [{ traces: [{ role: "mask", lossDb, data }] }] }] })
    .checks.flatMap(({ findings }) => findings)
    .map(({ code }) => code);

describe.each(Object.entries(WAYS))("%s", (_, way) => {
  test("stops at a cut-off input, before or during the sweep, and leaves the reset to the engineer", async () => {
    const rig = await tunedRig("rohde-schwarz");
    trip(rig);
    await expect(rig.take(way)).rejects.toThrow("cut its input off");
    expect(rig.heard).not.toContain("INIT:IMM");
    rig.send("INP:ATT:PROT:RES");
    await rig.take(way);
    rig.on["TRAC:DATA? TRACE1"] = () => trip(rig);
    await expect(rig.take(way)).rejects.toThrow("cut its input off");
    expect(rig.heard.filter((command) => /PROT|\*RST/i.test(command))).toEqual([]);
  });

  test.each([
    ["keysight", 44],
    ["rohde-schwarz", 44],
    ["rohde-schwarz", 13.6],
  ])("refuses too fast a sweep on the %s to %d GHz, and takes a slow one", async (dialect, topGHz) => {
    const rig = await tunedRig(dialect, { topGHz });
    const holdSweepTime = (seconds) => {
      rig.send(`SWE:TIME ${seconds}`);
      rig.on["SWE:TIME:AUTO ON"] = "silence";
    };
    holdSweepTime(0.002);
    await expect(rig.take(way)).rejects.toThrow("uncalibrated");
    // Another program may have emptied Keysight's event register.
    rig.send("*CLS");
    await expect(rig.take(way)).rejects.toThrow("uncalibrated");
    holdSweepTime(1);
    expect((await rig.take(way)).settings.sweepTimeS).toBe(1);
  });

  test("is not misled by Keysight's latched summary of an earlier fast sweep", async () => {
    const rig = await tunedRig("keysight");
    expect(rig.send("SWE:TIME 0.002", "SWE:TIME:AUTO ON", "STAT:QUES:INT:COND?").at(-1)).toBe("+8");
    expect((await rig.take(way)).settings.rbwHz).toBe(200e3);
  });

  test("refuses R&S smoothing", async () => {
    const rig = await tunedRig("rohde-schwarz");
    rig.send("DISP:TRAC1:SMO ON");
    await expect(rig.take(way)).rejects.toThrow("smooths its trace");
  });

  test.each(DIALECT_NAMES)(
    "records the %s's corrections and preamplifier, and loss-twice sees them",
    async (dialect) => {
      const rig = await tunedRig(dialect);
      rig.radio.powerDbm = -20;
      const bare = await rig.take(way);
      expect([bare.settings.transducer, bare.settings.preamplifier]).toEqual([undefined, undefined]);
      expect(codesOf(bare, 20)).not.toContain("loss-twice");
      Object.assign(rig.state, { corrections: 1, preamplifier: 1, transducer: "0" });
      const corrected = await rig.take(way);
      expect(codesOf(corrected, 20)).toContain("loss-twice");
      expect(codesOf(corrected, 0)).not.toContain("loss-twice");
      expect(corrected.settings.preamplifier).toBe(true);
    },
  );

  test.each(DIALECT_NAMES)("asks a %s with no preamplifier nothing about one", async (dialect) => {
    const rig = await tunedRig(dialect, { topGHz: 8.4 });
    expect((await rig.take(way)).settings.preamplifier).toBeUndefined();
  });
});

test("R&S's LIN averages power, unless its average detector has averaged volts first", async () => {
  const rig = await tunedRig("rohde-schwarz");
  rig.send("AVER:TYPE LIN", "DET SAMP", "DISP:TRAC1:MODE AVER", "SWE:COUN 100");
  const trace = await rig.take(captureScreen);
  expect(trace.settings.averaging).toBe("power");
  expect(codesOf(trace, 0)).not.toContain("log-average");
  rig.send("DET AVER");
  expect(codesOf(await rig.take(captureScreen), 0)).toContain("log-average");
});

describe.each(DIALECT_NAMES)("the CCDF of a %s", (dialect) => {
  const port = { powerDbm: 25, lossDb: 30 };

  test("is refused 20 dB from the port's power, and allows for loss, bursts and an offset", async () => {
    const rig = await tunedRig(dialect);
    expect(await rig.ccdf({ port })).toMatchObject({ status: 200 });
    rig.radio.powerDbm = -25;
    expect((await rig.ccdf({ port })).error).toMatch(/should give -5\.0 dBm|should give −5\.0 dBm/);
    Object.assign(rig.radio, { powerDbm: -5, dutyCycle: 0.1 });
    expect((await rig.ccdf({ port })).error).toContain("duty cycle");
    expect(await rig.ccdf({ port: { ...port, dutyCycle: 0.1 } })).toMatchObject({ status: 200 });
    rig.radio.dutyCycle = 1;
    rig.state.referenceOffsetDb = 30;
    expect(await rig.ccdf({ port: { ...port, lossDb: 0 } })).toMatchObject({ status: 200 });
  });

  test("is refused within 10 dB of the noise, or where a correction may have raised the noise", async () => {
    const rig = await tunedRig(dialect);
    // The noise is −143.8 dBm/Hz, with 10 dB of attenuation, in 25 or 40 MHz: about −59 dBm.
    rig.radio.powerDbm = -50;
    expect((await rig.ccdf()).error).toContain("its own noise");
    rig.radio.off = true;
    Object.assign(rig.state, { corrections: 1, correctionDb: 40 });
    expect((await rig.ccdf()).error).toContain("correction");
    expect((await rig.ccdf({ port: { ...port, lossDb: 0 } })).error).toContain("should give");
  });
});

test("R&S's CCDF has a count of 1, whatever count a sweep left, and not on a cut-off input", async () => {
  const rig = await tunedRig("rohde-schwarz");
  rig.send("SWE:COUN 100");
  const counts = [];
  rig.on["INIT:IMM"] = () => void counts.push(rig.state.averageCount);
  await rig.ccdf();
  expect(new Set(counts)).toEqual(new Set([1]));
  trip(rig);
  expect((await rig.ccdf()).error).toContain("cut its input off");
});
