import { describe, expect, it } from "vitest";
import { analysedRaw } from "./testing/files.ts";
import {
  type Bursting,
  GAUSSIAN_PAPR_DB,
  inBursts,
  noise,
  quantised,
  sortedPaprDb,
  tones,
  withNoise,
} from "./testing/signals.ts";

const SAMPLES = 100_000;
const TWO_TONE_PAPR_DB = 10 * Math.log10(2);
const white = noise(SAMPLES);
const twoTones = tones(SAMPLES, 0.0501, 0.0772);
const carrier = tones(SAMPLES, 0.01237);

function expectWithin(actual: number | null | undefined, expected: number, tolerance: number): void {
  expect(Math.abs((actual ?? Number.NaN) - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

async function expectBurstsOnly(signal: Float32Array, bursting: Bursting): Promise<void> {
  const { whole, burstsOnly } = inBursts(signal, bursting);
  const { paprDb, dutyCycle } = await analysedRaw(whole);
  expectWithin(paprDb, sortedPaprDb(burstsOnly), 0.03);
  expectWithin(dutyCycle / (burstsOnly.length / whole.length), 1, 0.007);
}

describe("known answers", () => {
  const long = noise(2_000_003);

  it("gives Gaussian noise its level and its whole curve", async () => {
    const { paprDb, dutyCycle, burstSamples, ccdf, obwMHz } = await analysedRaw(long);
    expectWithin(paprDb, GAUSSIAN_PAPR_DB, 0.04);
    expectWithin(paprDb, sortedPaprDb(long) + 0.005, 0.005);
    expect([dutyCycle, burstSamples]).toEqual([1, 2_000_003]);
    for (const db of [0, 3, 6]) {
      expectWithin((ccdf.probabilities[Math.round(db / ccdf.stepDb)] ?? 0) / Math.exp(-(10 ** (db / 10))), 1, 0.02);
    }
    expectWithin(obwMHz, 0.99, 0.001);
  });

  it("gives Gaussian noise in bursts the same level", async () => {
    const { whole } = inBursts(long, { on: 50_021, off: 12_345, idleDb: -30 });
    expectWithin((await analysedRaw(whole)).paprDb, GAUSSIAN_PAPR_DB, 0.04);
  });

  it.each([
    ["two equal tones", twoTones, TWO_TONE_PAPR_DB],
    ["a constant envelope", carrier, 0],
  ])("gives %s their level, continuous or in bursts", async (_, signal, expectedDb) => {
    expectWithin((await analysedRaw(signal)).paprDb, expectedDb, 0.01);
    expectWithin(
      (await analysedRaw(inBursts(signal, { on: 4999, off: 7001, idleDb: -40 }).whole)).paprDb,
      expectedDb,
      0.01,
    );
  });
});

describe("idle time", () => {
  it.each([undefined, -15, -30, -60])("does not count at %s dB", async (idleDb) => {
    await expectBurstsOnly(white, { on: 5003, off: 5001, idleDb });
    await expectBurstsOnly(white, { on: 2003, off: 100, idleDb });
    await expectBurstsOnly(twoTones.subarray(0, 8000), { on: 1000, off: 199_003, idleDb });
  });

  it.each([undefined, -45])("is told from weaker bursts at %s dB", (idleDb) =>
    expectBurstsOnly(white, { on: 5003, off: 3001, idleDb, levelsDb: [0, -20, -8] }),
  );

  it("is told from the dips of narrowband bursts", () =>
    expectBurstsOnly(noise(SAMPLES, 2, 40), { on: 5003, off: 5001, idleDb: -30 }));

  it("is found when it is narrowband itself", () =>
    expectBurstsOnly(white, { on: 9001, off: 20_011, idleDb: -25, idleOversampling: 8 }));

  it("is found after leading zeros", async () => {
    const { whole } = inBursts(white, { on: 5000, off: 5000, idleDb: -25 });
    expectWithin((await analysedRaw(whole.fill(0, 0, 4000))).dutyCycle, 0.5, 0.002);
  });

  it("is found where it is only a converter's last bit", async () => {
    const { whole } = inBursts(white, { on: 5000, off: 5000, idleDb: -40 });
    expectWithin((await analysedRaw(new Int8Array(quantised(whole, 28, 8)))).dutyCycle, 0.5, 0.002);
  });
});

describe("a continuous signal keeps every sample", () => {
  it.each([
    ["oversampled noise", noise(SAMPLES, 3, 30)],
    ["very narrow noise", noise(SAMPLES, 4, 1000)],
    ["slowly beating tones", tones(SAMPLES, 0.05, 0.0502)],
    ["tones that beat three times", tones(SAMPLES, 0.05, 0.05003)],
    ["noise that steps down 10 dB", inBursts(white, { on: 10_000, off: 0, levelsDb: [0, -10] }).whole],
  ])("%s", async (_, signal) => {
    for (const samples of [signal, withNoise(signal, -15), withNoise(signal, -30)]) {
      expect((await analysedRaw(samples)).dutyCycle).toBe(1);
    }
  });

  it.each([
    ["spikes on noise", white, 1, 40],
    ["plateaus on a carrier", carrier, 100, 6],
  ])("%s, whose PAPR is over the limit", async (_, signal, length, gain) => {
    const peaky = signal.map((value, index) => ((index >> 1) % (300 * length) < length ? gain * value : value));
    expectWithin((await analysedRaw(peaky)).paprDb, sortedPaprDb(peaky), 0.01);
    expect(sortedPaprDb(peaky)).toBeGreaterThan(13);
  });
});

describe("the spectrum", () => {
  it("puts each tone at its frequency and level, and nothing elsewhere", async () => {
    const weak = tones(8192, -333 / 1024);
    const { spectrumDb } = await analysedRaw(
      tones(8192, 101 / 1024).map((value, index) => value + 0.1 * (weak[index] ?? 0)),
    );
    // A Hann window spreads a tone into its two neighbours, at half the amplitude.
    expect(spectrumDb.flatMap((db, bin) => (db > -100 ? [[bin - 512, db]] : []))).toEqual([
      [-334, -26.02],
      [-333, -20],
      [-332, -26.02],
      [100, -6.02],
      [101, 0],
      [102, -6.02],
    ]);
  });

  it.each([5003, 400])("is not widened by the idle noise or the edges of %i-sample bursts", async (on) => {
    const { whole } = inBursts(tones(20_000, -0.1, 0.1), { on, off: 9 * on, idleDb: -20 });
    expectWithin((await analysedRaw(whole)).obwMHz, 0.2, 4 / Math.min(on, 1024));
  });

  it("is absent where the bursts are too short", async () => {
    const { whole } = inBursts(white, { on: 80, off: 200 });
    expect(await analysedRaw(whole)).toMatchObject({ obwMHz: null, spectrumDb: [] });
  });
});

describe("clipping", () => {
  // Each part of the noise passes two of its standard deviations 4.55 % of the time.
  const twoSigma = Math.SQRT2;
  const twelveBits = quantised(white, 2048 / twoSigma, 12);
  it.each([
    ["16 bits", new Int16Array(quantised(white, 32_768 / twoSigma, 16))],
    ["12 low bits", new Int16Array(twelveBits)],
    ["12 high bits", new Int16Array(twelveBits.map((value) => 16 * value))],
    ["8 bits", new Int8Array(quantised(white, 127 / twoSigma, 8))],
    ["floats", white.map((value) => Math.max(-twoSigma, Math.min(twoSigma, value)))],
  ])("is counted in %s", async (_, samples) => {
    expectWithin((await analysedRaw(samples)).clippedFraction, 1 - (1 - 0.0455) ** 2, 0.004);
  });

  it.each([
    ["noise", white],
    ["a carrier", carrier],
    ["a full-scale 8-bit carrier", new Int8Array(quantised(carrier, 127, 8))],
    ["full-scale tones", new Int16Array(quantised(twoTones, 32_767 / Math.SQRT2, 16))],
    ["QPSK", white.map(Math.sign)],
  ])("is not seen in %s", async (_, samples) => {
    expect((await analysedRaw(samples)).clippedFraction).toBe(0);
  });
});
