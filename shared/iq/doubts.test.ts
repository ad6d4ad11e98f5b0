import { describe, expect, it } from "vitest";
import { analysedRaw } from "./testing/files.ts";
import { inBursts, noise, sortedPaprDb, tones, withNoise } from "./testing/signals.ts";
import { slowBurstSweep } from "./testing/sweep.ts";

const [ON, OFF] = [4003, 3000];
const white = noise(30_000);
const hiss = noise(60_000, 9);

/** Adds something to each value of each gap that follows a burst. */
function betweenBursts(signal: Float32Array, added: (since: number, index: number) => number, idleDb = -50) {
  const { whole, burstsOnly } = inBursts(signal, { on: ON, off: OFF, idleDb });
  const samples = whole.map((value, index) => {
    const since = (index >> 1) % (ON + OFF);
    return since < OFF && index > 2 * OFF ? value + added(since, index) : value;
  });
  return { samples, trueDb: sortedPaprDb(burstsOnly) };
}

async function expectLeftOut(samples: Float32Array, trueDb: number, kind: string): Promise<void> {
  const { paprDb, dutyCycle, doubts } = await analysedRaw(samples);
  expect(paprDb).toBeCloseTo(trueDb, 1);
  expect(dutyCycle).toBeCloseTo(ON / (ON + OFF), 2);
  expect(doubts?.map((doubt) => doubt.kind)).toEqual([kind]);
  expect(paprDb + (doubts?.[0]?.lowByDb ?? 0)).toBeGreaterThan(trueDb);
}

describe("a settling tail is left out, and said to be", () => {
  it.each([
    ["an offset that reaches the noise", (since: number, index: number) => (index % 2) * 0.1 * Math.exp(-since / 300)],
    ["an offset that lasts to the next burst", (since: number) => 0.05 * Math.exp(-since / 1000)],
    ["noise", (since: number, index: number) => 0.05 * (hiss[index] as number) * Math.exp(-since / 400)],
  ])("%s", (_, tail) => {
    const { samples, trueDb } = betweenBursts(white, tail);
    return expectLeftOut(samples, trueDb, "tails-left-out");
  });

  it("across the chunks in which the file is read", async () => {
    const [on, off] = [250_000, 50_000];
    const samples = tones(on + off + 10_000, 0.05).map((value, index) => {
      const since = (index >> 1) - on;
      return since < 0 || since >= off ? value : 0.05 * Math.exp(-since / 30_000);
    });
    expect((await analysedRaw(samples)).burstSamples).toBe(on + 10_000);
  });
});

describe("carrier leakage", () => {
  const leaking = (levelDb: number, frequency: number): Float32Array => {
    const leak = tones(60_000, frequency);
    const { whole } = inBursts(white, { on: ON, off: OFF, idleDb: -45 });
    return whole.map((value, index) => value + 10 ** (levelDb / 20) * (leak[index] as number));
  };

  it.each([
    [-10, 0],
    [-20, 0.003],
  ])("is left out at %i dB and %f cycles a sample", (levelDb, frequency) => {
    const samples = leaking(levelDb, frequency);
    const trueDb = sortedPaprDb(samples.filter((_, index) => (index >> 1) % (ON + OFF) >= OFF));
    return expectLeftOut(samples, trueDb, "leakage-left-out");
  });

  it("is not the low level of a carrier that is keyed up and down", async () => {
    const { whole } = inBursts(tones(30_000, 0), { on: 3000, off: 0, levelsDb: [0, -15] });
    expect((await analysedRaw(withNoise(whole, -50))).dutyCycle).toBe(1);
  });
});

it("warns of idle noise that is too near the bursts to leave out", async () => {
  const { whole } = inBursts(white, { on: ON, off: OFF, idleDb: -8 });
  expect(await analysedRaw(whole)).toMatchObject({ dutyCycle: 1, doubts: [{ kind: "idle-counted" }] });
});

it.each([
  ["white noise", white],
  ["slow noise", noise(60_000, 4, 300)],
  ["beating tones", tones(30_000, 0.05, 0.0502)],
])("keeps all of %s, without a doubt", async (_, signal) => {
  const { dutyCycle, doubts } = await analysedRaw(withNoise(signal, -35));
  expect([dutyCycle, doubts]).toEqual([1, undefined]);
});

it("keeps fades and quiet symbols", async () => {
  const fading = white.map((value, index) => value * (0.6 + 0.4 * Math.sin((index >> 1) / 900)));
  expect((await analysedRaw(fading)).dutyCycle).toBe(1);
  const { whole } = inBursts(white, { on: 640, off: 0, levelsDb: [0, 0, -10, 0, -7] });
  expect((await analysedRaw(whole)).dutyCycle).toBe(1);
});

it("reads slow bursts within the manual's figures", async () => {
  for (const { name, whole, trueDb } of slowBurstSweep(12)) {
    const { paprDb, doubts = [] } = await analysedRaw(whole);
    expect(paprDb, name).toBeGreaterThan(trueDb - 0.25);
    expect(
      doubts.reduce((sum, { lowByDb = 0 }) => sum + lowByDb, paprDb),
      name,
    ).toBeGreaterThan(trueDb - 0.11);
    if (doubts.length === 0) expect(paprDb, name).toBeLessThan(trueDb + 0.15);
  }
});
