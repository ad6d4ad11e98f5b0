import { describe, expect, it } from "vitest";
import { captureScreen, captureSetups } from "./capture.ts";
import { measureCcdf } from "./ccdf.ts";
import { identify } from "./input.ts";
import { Instruments } from "./instruments.ts";
import { CHANNEL, MASK, openRig } from "./testing/rig.ts";

const MAKES = { keysight: "Keysight Technologies", "rohde-schwarz": "Rohde&Schwarz" };
const sweep = (analyzer) => captureSetups(analyzer, MASK);

async function posingAs(dialect, model) {
  const rig = await openRig(dialect);
  rig.on["*IDN?"] = { reply: `${MAKES[dialect]},${model},100001,1.00` };
  return { ...rig, run: (work) => new Instruments().converse(rig.address, new AbortController().signal, work) };
}

it.each([
  ["keysight", "N9038A", true],
  ["keysight", "N9048B", true],
  ["keysight", "N9030B", undefined],
  ["rohde-schwarz", "ESW-26", true],
  ["rohde-schwarz", "ESR7", true],
  ["rohde-schwarz", "FPS-13", true],
  ["rohde-schwarz", "FPL1007", true],
  ["rohde-schwarz", "FSW-43", undefined],
])("drives the %s %s, unconfirmed: %s", async (dialect, model, unconfirmed) => {
  const { run } = await posingAs(dialect, model);
  expect((await run(identify)).unconfirmed).toBe(unconfirmed);
  expect((await run(sweep)).captures[0].nameplate.model).toBe(model);
});

it.each(["FPC1500", "FPH", "ESU-40"])("refuses the %s, and points to the check", async (model) => {
  const { run } = await posingAs("rohde-schwarz", model);
  await expect(run(identify)).rejects.toThrow("Check an analyzer");
});

describe.each([
  ["keysight", "N9038A", "INST:SEL?", "EMI", "DB6"],
  ["rohde-schwarz", "ESW-26", "INST?", "REC", "PULS"],
])("a %s receiver", (dialect, model, modeQuery, receiverMode, cisprFilter) => {
  const ccdf = (analyzer) => measureCcdf(analyzer, CHANNEL);

  it.each([
    [modeQuery, receiverMode, "receiver mode"],
    ["UNIT:POW?", "DBUV", "set its unit to dBm"],
  ])("is refused untouched when %s is %s", async (query, reply, message) => {
    const { run, on, heard } = await posingAs(dialect, model);
    on[query] = { reply };
    for (const work of [sweep, captureScreen, ccdf]) await expect(run(work)).rejects.toThrow(message);
    expect(heard.filter((command) => !command.includes("?"))).toEqual([]);
  });

  it("is refused with a CISPR filter", async () => {
    const { run, on } = await posingAs(dialect, model);
    on["BAND:TYPE?"] = { reply: cisprFilter };
    for (const work of [sweep, captureScreen]) await expect(run(work)).rejects.toThrow("CISPR");
  });
});
