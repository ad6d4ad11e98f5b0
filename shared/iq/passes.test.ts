import { expect, it } from "vitest";
import { openRecording } from "./formats/open.ts";
import { kernelModule } from "./kernel/assemble.ts";
import { measureRecording } from "./measure.ts";
import { chunkScanner, claimFrom, MOST_PASSES } from "./scanner.ts";
import { sourceOf } from "./testing/files.ts";
import { GAUSSIAN_PAPR_DB, inBursts, noise, tones, withNoise } from "./testing/signals.ts";

const SAMPLES = 9_000_000;
const white = noise(600_000);
const bursts = inBursts(white, { on: 5003, off: 4001, idleDb: -30 }).whole;

/** Long enough to be given a pilot. */
function repeated(signal) {
  const long = new Float32Array(2 * SAMPLES);
  for (let at = 0; at < long.length; at += signal.length) long.set(signal.subarray(0, long.length - at), at);
  return long;
}

/** By two scanners that share the chunks. */
async function measured(samples, { mayPilot = true } = {}) {
  const file = sourceOf("long.cf32", samples);
  let bytesRead = 0;
  const read = (offset, into) => {
    bytesRead += into.length;
    return file.read(offset, into);
  };
  const options = { sampleType: "cf32", sampleRateHz: 1e6, sampleOrder: "pairs" };
  const recording = await openRecording([{ ...file, read }], options);
  const [module, counters] = [await kernelModule(), new Int32Array(MOST_PASSES)];
  const scanners = [0, 1].map(() => chunkScanner(recording, module, claimFrom(counters)));
  const used = mayPilot ? scanners : scanners.map(({ survey, tally }) => ({ survey, tally }));
  return { ...(await measureRecording(recording, used)), readings: Math.round(bytesRead / file.size) };
}

it.each([
  ["noise", white, GAUSSIAN_PAPR_DB, 1],
  ["noise in bursts", bursts, GAUSSIAN_PAPR_DB, 5003 / 9004],
  ["two tones in bursts", inBursts(tones(500_000, 0.0501, 0.0772), { on: 4999, off: 4999 }).whole, 3.01, 0.5],
])("reads a long recording of %s once, and finds what two readings find", async (_, signal, paprDb, dutyCycle) => {
  const long = repeated(signal);
  const [once, twice] = [await measured(long), await measured(long, { mayPilot: false })];
  expect([once.readings, twice.readings]).toEqual([1, 2]);
  expect(once.paprDb).toBeCloseTo(paprDb, 1);
  expect(once.dutyCycle).toBeCloseTo(dutyCycle, 2);
  expect(once.paprDb).toBeCloseTo(twice.paprDb, 3);
  expect(once.obwMHz).toBeCloseTo(twice.obwMHz, 5);
});

it("reads again where the pilot saw only idle time", async () => {
  const long = repeated(withNoise(new Float32Array(white.length), -30));
  long.set(white.subarray(0, 2 * 500_000), 2 * 10_000);
  const { readings, burstSamples, paprDb } = await measured(long);
  expect(readings).toBe(2);
  expect(burstSamples / 500_000).toBeCloseTo(1, 3);
  expect(paprDb).toBeCloseTo(GAUSSIAN_PAPR_DB, 1);
});

it("counts, in one reading, clipping that the pilot did not see", async () => {
  const long = repeated(white.map((value) => Math.max(-2, Math.min(2, value))));
  // Forty samples at a higher rail, of which the first is at a corner.
  for (let index = 0; index < 40; index++) long.set([2.5, 2.5 - index / 16], 2 * (SAMPLES - 1 - 10_000 * index));
  const [once, twice] = [await measured(long), await measured(long, { mayPilot: false })];
  let atLowRails = 0;
  for (let at = 0; at < long.length; at += 2) atLowRails += Number(long[at] === -2 || long[at + 1] === -2);
  expect(once.readings).toBe(1);
  expect([once.clippedFraction, twice.clippedFraction]).toEqual(Array(2).fill((40 + atLowRails) / SAMPLES));
});

it("reads again for a rail that the pilot had put out of reach", async () => {
  const long = repeated(white.map((value, index) => (index % 2 ? value / 10 : value)));
  for (let index = 0; index < 40; index++) long.set([index / 16, 5], 2 * (SAMPLES - 1 - 100 * index));
  const [once, twice] = [await measured(long), await measured(long, { mayPilot: false })];
  expect(once.readings).toBe(2);
  expect(once.clippedFraction * SAMPLES).toBeGreaterThanOrEqual(40);
  expect(once.clippedFraction).toBe(twice.clippedFraction);
});

it("refuses a damaged sample that the pilot did not see", async () => {
  const long = repeated(bursts);
  long[2 * 262_144 + 1] = Number.NaN;
  await expect(measured(long)).rejects.toThrow("sample 262145 is not a number");
});
