import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { captureScreen, captureSetups, measureCarrier, measureTopHz } from "../capture.ts";
import { measureCcdf } from "../ccdf.ts";
import { DIALECT_NAMES } from "../dialects.ts";
import { Instruments } from "../instruments.ts";
import { Camera } from "../screenshot.ts";
import { countCarrier } from "../stability.ts";
import { CHANNEL, MASK, openRig, SPURIOUS } from "../testing/rig.ts";
import { checkAnalyzer } from "./check.ts";

/** A tenth of it is the check's short wait. */
const PATIENCE_MS = 3000;
const never = new AbortController().signal;
const check = ({ address }, signal = never) => new Instruments(PATIENCE_MS).connect(address, signal, checkAnalyzer);
const rowOf = ({ queries }, query) => queries.find((row) => row.query === query);
const faults = ({ queries }) =>
  queries.filter(({ outcome }) => ["unanswered", "not-understood"].includes(outcome)).map(({ query }) => query);

/** The simulator's machine behind a socket that dwells on one query, and so on all that follow it. */
async function dwellingOn(rig, slow, delayMs) {
  const server = createServer(async (socket) => {
    for await (const command of createInterface({ input: socket })) {
      if (command === slow) await setTimeout(delayMs);
      const reply = rig.simulator.machine.execute(command);
      if (reply !== undefined) socket.write(`${reply}\n`);
    }
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return { address: { host: "127.0.0.1", port: server.address().port } };
}

describe.each(DIALECT_NAMES)("checking a %s analyzer", (dialect) => {
  it("sends only queries, finds no fault, and leaves the state and an empty error queue", async () => {
    const rig = await openRig(dialect);
    const before = structuredClone(rig.simulator.machine.state);
    const report = await check(rig);
    expect(rig.heard.filter((command) => !/^\S+\?( |$)/.test(command))).toEqual([]);
    expect(rig.simulator.machine.state).toEqual(before);
    expect(rig.simulator.machine.errors).toEqual([]);
    expect(faults(report)).toEqual([]);
    expect(report.obstacles).toEqual([]);
    expect(report.queries.filter(({ purpose }) => purpose === "CCDF result")[0].outcome).toBe("other-mode");
  });

  it("reads a trace that is left in binary, whose bytes hold newlines", async () => {
    const rig = await openRig(dialect);
    rig.simulator.machine.execute("FORM REAL,32");
    const points = Number(rig.simulator.machine.execute("SWE:POIN?"));
    const report = await check(rig);
    expect(rowOf(report, "TRAC:DATA? TRACE1").reply).toBe(`(${4 * points} bytes)`);
    expect(faults(report)).toEqual([]);
  });
});

it.each([
  ["keysight", "Keysight Technologies,N9038A"],
  ["rohde-schwarz", "Rohde&Schwarz,ESW-26"],
  ["rohde-schwarz", "Rohde&Schwarz,FSV-30"],
  ["rohde-schwarz", "Rohde&Schwarz,ESR7"],
])("the list holds every query that captures send to a %s analyzer, %s", async (dialect, identity) => {
  const rig = await openRig(dialect);
  rig.on["*IDN?"] = { reply: `${identity},1,1.0` };
  const listed = (await check(rig)).queries.map(({ query }) => query);
  rig.heard.length = 0;
  rig.state.referenceOffsetDb = 1;
  const expectedInputDbm = rig.radio.powerDbm;
  const wanted = { ...CHANNEL, expectedInputDbm };
  const run = (work) => new Instruments().converse(rig.address, never, work);
  await run((analyzer) => captureSetups(analyzer, MASK, { expectedInputDbm }));
  await run(captureScreen);
  await run((analyzer) => new Camera().take(analyzer));
  await run((analyzer) => captureSetups(analyzer, SPURIOUS.slice(-1), { expectedInputDbm }));
  await run((analyzer) => measureTopHz(analyzer, 50e9));
  await run((analyzer) => measureCarrier(analyzer, { ...CHANNEL, dwellS: 0.01 }, expectedInputDbm));
  await run((analyzer) => measureCcdf(analyzer, wanted));
  rig.radio.unmodulated = true;
  await run((analyzer) => countCarrier(analyzer, wanted));
  const sent = rig.heard.filter((each) => each.includes("?")).map((each) => each.replace(/-[\da-f]+\.png/, "-0.png"));
  expect(["*IDN?", ...listed]).toEqual(expect.arrayContaining([...new Set(sent)]));
  // The first FSV and the ESR are asked this only after a fast sweep, and the FSV about a preamplifier only if it has one.
  const seldom = /FSV|ESR/.test(identity) ? ["SWE:TIME:AUTO?", "INP:GAIN:STAT?"] : [];
  expect(listed.filter((query) => !sent.includes(query) && !seldom.includes(query))).toEqual([]);
});

describe("a check that meets trouble", () => {
  it("lays an unknown query's error at that query, and an older one at none", async () => {
    const rig = await openRig("keysight");
    const { errors } = rig.simulator.machine;
    errors.push('-222,"Data out of range"');
    rig.on["BAND:RES?"] = () => errors.push('-113,"Undefined header"') && "silence";
    const report = await check(rig);
    expect(report.earlierErrors).toEqual(['-222,"Data out of range"']);
    expect(faults(report)).toEqual(["BAND:RES?"]);
    expect(rowOf(report, "BAND:RES?").errors).toEqual(['-113,"Undefined header"']);
    expect(rowOf(report, "BAND:VID?").errors).toEqual([]);
    expect(errors).toEqual([]);
  });

  it("gives a late answer to its own query", async () => {
    const rig = await openRig("keysight");
    rig.simulator.machine.execute("BAND:RES 30000");
    rig.simulator.machine.execute("BAND:VID 100000");
    const report = await check(await dwellingOn(rig, "BAND:RES?", PATIENCE_MS / 4));
    expect(rowOf(report, "BAND:RES?")).toMatchObject({ outcome: "late", reply: "30000", errors: [] });
    expect(rowOf(report, "BAND:VID?").reply).toBe("100000");
  });

  it("names an answer that the driver could not read", async () => {
    const rig = await openRig("keysight");
    rig.on["DET:TRAC1?"] = { reply: "EAV" };
    rig.on["POW:ATT?"] = { reply: "10 dB" };
    expect(faults(await check(rig))).toEqual(["POW:ATT?", "DET:TRAC1?"]);
  });

  it.each([
    ["B25", "not-sent"],
    [`${"N9060EM1E,".repeat(30)}P26`, "answered"],
  ])("asks about a preamplifier only if the options list one (%#)", async (options, outcome) => {
    const rig = await openRig("keysight");
    rig.on["*OPT?"] = { reply: options };
    expect(rowOf(await check(rig), "POW:GAIN:STAT?").outcome).toBe(outcome);
  });

  it("does not blame a receiver's mode on the queries", async () => {
    const rig = await openRig("rohde-schwarz");
    rig.on["INST?"] = { reply: "REC" };
    rig.on["SWE:POIN?"] = "silence";
    const report = await check(rig);
    expect(report.obstacles).toEqual([expect.stringContaining("spectrum mode")]);
    expect(rowOf(report, "SWE:POIN?").outcome).toBe("other-mode");
  });

  it.each([
    ["Rohde&Schwarz,FSU-26,100001/026,4.71", []],
    ["Other Maker,SA1000,1,1.0", ["POW:ATT?"]],
  ])("reports on %s, which the driver refuses", async (identity, alsoAsked) => {
    const rig = await openRig("rohde-schwarz");
    rig.on["*IDN?"] = { reply: identity };
    const report = await check(rig);
    expect(report.obstacles).toEqual([expect.stringContaining("This model is refused")]);
    expect(rowOf(report, "INP:ATT?").outcome).toBe("answered");
    expect(faults(report).filter((query) => query === "POW:ATT?")).toEqual(alsoAsked);
  });

  it("keeps what it had learned when the link drops", async () => {
    const rig = await openRig("keysight");
    rig.on["BAND:RES?"] = "drop";
    const report = await check(rig);
    expect(report.obstacles).toEqual([expect.stringMatching(/ended early.*dropped/)]);
    const outcomes = ["SWE:POIN?", "BAND:RES?", "BAND:VID?"].map((query) => rowOf(report, query).outcome);
    expect(outcomes).toEqual(["answered", "unanswered", "not-sent"]);
  });

  it("is cancelled during a wait", async () => {
    const rig = await openRig("keysight");
    const stop = new AbortController();
    rig.on["BAND:RES?"] = () => stop.abort() ?? "silence";
    await expect(check(rig, stop.signal)).rejects.toThrow("cancelled");
    expect(rig.heard.at(-1)).toBe("BAND:RES?");
  });
});
