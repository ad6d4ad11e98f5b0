// Synthetic signals of unit mean power, as I, Q, I, Q…
import { gaussian, seededRandom } from "../../example/random.ts";

/** 10 log₁₀(ln 1000). */
export const GAUSSIAN_PAPR_DB: number = 10 * Math.log10(Math.log(1000));

/** Complex Gaussian noise, narrowed by three running means of `oversampling` samples. */
export function noise(samples: number, seed = 1, oversampling = 1): Float32Array {
  const random = seededRandom(seed);
  let values = new Float64Array(2 * (samples + 3 * oversampling)).map(() => gaussian(random));
  for (let pass = 0; pass < 3 && oversampling > 1; pass++) {
    const sums = values.slice();
    for (let index = 2; index < sums.length; index++) (sums[index] as number) += sums[index - 2] as number;
    values = sums.subarray(2 * oversampling).map((sum, index) => sum - (sums[index] as number));
  }
  const kept = values.subarray(0, 2 * samples);
  const rms = Math.sqrt(kept.reduce((sum, value) => sum + value * value, 0) / samples);
  return new Float32Array(kept.map((value) => value / rms));
}

/** Equal tones, at frequencies in cycles per sample. */
export function tones(samples: number, ...frequencies: number[]): Float32Array {
  return new Float32Array(2 * samples).map((_, index) => {
    const part = index % 2 === 0 ? Math.cos : Math.sin;
    const sum = frequencies.reduce((total, frequency) => total + part(2 * Math.PI * frequency * (index >> 1)), 0);
    return sum / Math.sqrt(frequencies.length);
  });
}

export function withNoise(signal: Float32Array, noiseDb: number, oversampling = 1): Float32Array {
  const added = noise(signal.length / 2, 77, oversampling);
  return signal.map((value, index) => value + 10 ** (noiseDb / 20) * (added[index] as number));
}

export interface Bursting {
  on: number;
  off: number;
  /** Of the noise between the bursts. Without it there are zeros. */
  idleDb?: number;
  idleOversampling?: number;
  /** Taken in turn. */
  levelsDb?: number[];
}

/** Cuts the signal into bursts, each after a gap. `burstsOnly` is the same without the gaps. */
export function inBursts(signal: Float32Array, bursting: Bursting): { whole: Float32Array; burstsOnly: Float32Array } {
  const { on, off, idleDb, idleOversampling, levelsDb = [0] } = bursting;
  const count = Math.floor(signal.length / 2 / on);
  const gainAt = (index: number): number => 10 ** ((levelsDb[Math.floor(index / 2 / on) % levelsDb.length] ?? 0) / 20);
  const burstsOnly = signal.subarray(0, 2 * on * count).map((value, index) => value * gainAt(index));
  const silence = new Float32Array(2 * count * (on + off));
  const whole = idleDb === undefined ? silence : withNoise(silence, idleDb, idleOversampling);
  for (let burst = 0; burst < count; burst++) {
    whole.set(burstsOnly.subarray(2 * on * burst, 2 * on * (burst + 1)), 2 * (burst * (on + off) + off));
  }
  return { whole, burstsOnly };
}

/** By its definition: sort every sample's power. */
export function sortedPaprDb(signal: Float32Array): number {
  const powers = new Float64Array(signal.length / 2)
    .map((_, index) => (signal[2 * index] as number) ** 2 + (signal[2 * index + 1] as number) ** 2)
    .sort();
  const mean = powers.reduce((sum, power) => sum + power) / powers.length;
  return 10 * Math.log10((powers.at(-1 - Math.floor(powers.length / 1000)) as number) / mean);
}

export function quantised(signal: Float32Array, gain: number, bits: number): Float32Array {
  const fullScale = 2 ** (bits - 1);
  return signal.map((value) => Math.max(-fullScale, Math.min(fullScale - 1, Math.round(value * gain))));
}
