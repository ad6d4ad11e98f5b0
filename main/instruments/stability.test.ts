import { analyzerSetups, DEFAULT_PRACTICE, forBursts } from "@maskbench/rules";
import { describe, expect, test } from "vitest";
import { openBench } from "../api/testing/bench.ts";
import { DIALECT_NAMES } from "./dialects.ts";
import { BURST_PERIOD_S } from "./simulator/radio.ts";
import { CHANNEL, openRig } from "./testing/rig.ts";

const [setup] = analyzerSetups(CHANNEL, "obw", DEFAULT_PRACTICE);

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  const COUNT = dialect === "keysight" ? "CALC:MARK1:FCO:X?" : "CALC:MARK:COUN:FREQ?";
  async function bench(radio) {
    const [rig, { call }] = [await openRig(dialect), openBench()];
    Object.assign(rig.radio, radio);
    const read = (route, more = {}) =>
      call("POST", `/analyzer/${route}`, { address: rig.address, ...CHANNEL, ...more });
    return { rig, counter: rig.simulator.machine.counter, read };
  }

  test("the counter reads to the hertz, between points 5 kHz apart, and is switched off again", async () => {
    const { rig, counter, read } = await bench({ unmodulated: true, centreMHz: 4965.012_345 });
    expect(await read("counter")).toEqual({ status: 200, frequencyMHz: 4965.012_345, simulated: true, remarks: [] });
    expect([counter.isOn, rig.state.continuous]).toEqual([false, 1]);
  });

  test.each([
    ["no carrier", { off: true }, "sees no carrier"],
    ["a carrier on another channel", { unmodulated: true, centreMHz: 4900 }, "sees no carrier"],
    ["modulation", {}, "is modulated"],
    ["narrow modulation", { bandwidthMHz: 1 }, "is modulated"],
  ])("the counter refuses %s", async (_, radio, words) => {
    const { read } = await bench(radio);
    expect(JSON.stringify(await read("counter"))).toContain(words);
  });

  test.each([
    ["9.91E+37", "not a reading"],
    ["4965500000", "the trace peaked at 4965.000"],
  ])("a count of %s is refused", async (reply, words) => {
    const { rig, counter, read } = await bench({ unmodulated: true });
    rig.on[COUNT] = { reply };
    expect(JSON.stringify(await read("counter"))).toContain(words);
    await expect.poll(() => counter.isOn).toBe(false);
  });

  test("a carrier that stops before it is counted is refused", async () => {
    const { read } = await bench({ unmodulated: true, stopsAfterSweeps: 2 });
    expect(JSON.stringify(await read("counter"))).toContain("keep it on");
  });

  test("a frequency offset is refused, for either reading", async () => {
    const { counter, read } = await bench({ unmodulated: true });
    counter.offsetHz = 100;
    for (const route of ["counter", "edges"])
      expect(JSON.stringify(await read(route, { setup }))).toContain("frequency offset");
  });

  test("the edges move with the radio", async () => {
    const { rig, read } = await bench({});
    const before = await read("edges", { setup });
    rig.radio.centreMHz += 0.2;
    const after = await read("edges", { setup });
    expect((before.lowerEdgeMHz + before.upperEdgeMHz) / 2).toBeCloseTo(4965, 1);
    for (const edge of ["lowerEdgeMHz", "upperEdgeMHz"]) expect(after[edge] - before[edge]).toBeCloseTo(0.2, 1);
  });

  test.each([0.5, 0.1])("a radio that bursts %d of the time has the edges of a continuous one", async (dutyCycle) => {
    const { rig, read } = await bench({});
    const steady = await read("edges", { setup });
    Object.assign(rig.radio, { dutyCycle });
    const bursting = await read("edges", { setup: forBursts([setup], BURST_PERIOD_S)[0] });
    for (const edge of ["lowerEdgeMHz", "upperEdgeMHz"]) expect(bursting[edge]).toBeCloseTo(steady[edge], 1);
  });

  test.each([
    [{ off: true }, "sees no carrier"],
    [{ unmodulated: true }, "too narrow"],
    [{ bandwidthMHz: 15 }, "too narrow"],
    [{ centreMHz: 4966 }, "not centred"],
  ])("edges that would flatter are refused: %o", async (radio, words) => {
    const { read } = await bench(radio);
    expect(JSON.stringify(await read("edges", { setup, obwMHz: 17.5 }))).toContain(words);
  });
});
