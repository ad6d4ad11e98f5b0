// A transmitter at complex baseband. Samples alternate I and Q, at OVERSAMPLING times the channel bandwidth.
import FFT from "fft.js";
import { floatAt } from "../signal/arrays.ts";
import { fromDb, toDb } from "../signal/decibels.ts";
import type { Random } from "./random.ts";

export const OVERSAMPLING = 8;
const SUBCARRIERS = 256;
const USED_ON_EACH_SIDE = 104;
const SYMBOLS = 64;
const SIZE = SUBCARRIERS * OVERSAMPLING;
const PREFIX = SIZE / 8;
const PERIOD = SIZE + PREFIX;
const QAM_LEVELS = 8;

/** 64-QAM OFDM with a cyclic prefix. Symbols cross-fade over the prefix, which keeps the sidelobes down. */
export function ofdmWaveform(random: Random): Float64Array {
  const fft = new FFT(SIZE);
  const carriers = new Float64Array(2 * SIZE);
  const symbol = new Float64Array(2 * SIZE);
  const samples = new Float64Array(2 * SYMBOLS * PERIOD);
  const fade = Float64Array.from({ length: PERIOD + PREFIX }, (_, step) => {
    const fromEnd = Math.min(step + 0.5, PERIOD + PREFIX - step - 0.5, PREFIX);
    return Math.sin((Math.PI * fromEnd) / (2 * PREFIX));
  });
  for (let count = 0; count < SYMBOLS; count++) {
    for (let carrier = 1; carrier <= USED_ON_EACH_SIDE; carrier++) {
      for (const part of [2 * carrier, 2 * carrier + 1, 2 * (SIZE - carrier), 2 * (SIZE - carrier) + 1]) {
        carriers[part] = 2 * Math.floor(random() * QAM_LEVELS) - (QAM_LEVELS - 1);
      }
    }
    fft.inverseTransform(symbol, carriers);
    for (let part = 0; part < 2 * fade.length; part++) {
      const target = (2 * count * PERIOD + part) % samples.length;
      samples[target] = floatAt(samples, target) + floatAt(fade, part >> 1) * floatAt(symbol, part % symbol.length);
    }
  }
  return samples;
}

const powerAt = (samples: Float64Array, index: number): number =>
  floatAt(samples, 2 * index) ** 2 + floatAt(samples, 2 * index + 1) ** 2;

export function meanPower(samples: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < samples.length / 2; index++) sum += powerAt(samples, index);
  return sum / (samples.length / 2);
}

/** Rapp's solid-state amplifier with a smoothness of 2, driven `backOffDb` below saturation. */
export function amplified(samples: Float64Array, backOffDb: number): Float64Array {
  const saturation = meanPower(samples) * fromDb(backOffDb);
  const output = new Float64Array(samples.length);
  for (let index = 0; index < samples.length / 2; index++) {
    const gain = 1 / Math.sqrt(Math.sqrt(1 + (powerAt(samples, index) / saturation) ** 2));
    output[2 * index] = gain * floatAt(samples, 2 * index);
    output[2 * index + 1] = gain * floatAt(samples, 2 * index + 1);
  }
  return output;
}

/** 5.4: the ratio to the average power that is exceeded 0.1 % of the time. */
export function paprDb(samples: Float64Array): number {
  const mean = meanPower(samples);
  const count = samples.length / 2;
  const rank = Math.floor(count / 1000);
  const ratios: number[] = [];
  for (let index = 0; index < count; index++) {
    const ratio = powerAt(samples, index) / mean;
    if (ratio > 1) ratios.push(ratio);
  }
  return toDb(Float32Array.from(ratios).sort().reverse()[rank] ?? 1);
}
