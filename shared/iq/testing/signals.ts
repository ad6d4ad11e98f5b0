// Synthetic signals of unit mean power, as I, Q, I, Q… A typed array's map would take longer than their analysis.
import { gaussian, seededRandom } from "../../example/random.ts";

/** 10 log₁₀(ln 1000). */
export const GAUSSIAN_PAPR_DB: number = 10 * Math.log10(Math.log(1000));

/** Complex Gaussian noise, narrowed by three running means of `oversampling` samples. */
export function noise(samples: number, seed = 1, oversampling = 1): Float32Array {
  const random = seededRandom(seed);
  const values = new Float64Array(2 * (samples + 3 * oversampling));
  for (let at = 0; at < values.length; at++) values[at] = gaussian(random);
  for (let pass = 0; pass < 3 && oversampling > 1; pass++) {
    for (let at = 2; at < values.length; at++) values[at] += values[at - 2];
    for (let at = 0; at + 2 * oversampling < values.length; at++)
      values[at] = values[at + 2 * oversampling] - values[at];
  }
  let power = 0;
  for (let at = 0; at < 2 * samples; at++) power += values[at] * values[at];
  const [scaled, rms] = [new Float32Array(2 * samples), Math.sqrt(power / samples)];
  for (let at = 0; at < scaled.length; at++) scaled[at] = values[at] / rms;
  return scaled;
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
  const [sum, gain] = [noise(signal.length / 2, 77, oversampling), 10 ** (noiseDb / 20)];
  for (let at = 0; at < sum.length; at++) sum[at] = signal[at] + gain * sum[at];
  return sum;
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
  const burstsOnly = signal.slice(0, 2 * on * count);
  const silence = new Float32Array(2 * count * (on + off));
  const whole = idleDb === undefined ? silence : withNoise(silence, idleDb, idleOversampling);
  for (let burst = 0; burst < count; burst++) {
    const [values, gain] = [
      burstsOnly.subarray(2 * on * burst, 2 * on * (burst + 1)),
      10 ** (levelsDb[burst % levelsDb.length] / 20),
    ];
    for (let at = 0; at < values.length; at++) values[at] *= gain;
    whole.set(values, 2 * (burst * (on + off) + off));
  }
  return { whole, burstsOnly };
}

/** By its definition: the power that a thousandth of the samples exceed, over the mean. */
export function sortedPaprDb(signal: Float32Array): number {
  const powers = new Float64Array(signal.length / 2);
  let sum = 0;
  for (let at = 0; at < powers.length; at++) {
    powers[at] = signal[2 * at] ** 2 + signal[2 * at + 1] ** 2;
    sum += powers[at];
  }
  const [mean, rank] = [sum / powers.length, 1 + Math.floor(powers.length / 1000)];
  // Only the strongest need sorting, where there are enough of them.
  const strong = [];
  for (let at = 0; at < powers.length; at++) if (powers[at] > 3 * mean) strong.push(powers[at]);
  const sorted = (strong.length >= rank ? new Float64Array(strong) : powers).sort();
  return 10 * Math.log10(sorted.at(-rank) / mean);
}

export function quantised(signal: Float32Array, gain: number, bits: number): Float32Array {
  const fullScale = 2 ** (bits - 1);
  return signal.map((value) => Math.max(-fullScale, Math.min(fullScale - 1, Math.round(value * gain))));
}
