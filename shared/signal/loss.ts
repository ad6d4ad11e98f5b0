import type { LossTable } from "../model/trace.ts";
import { interpolate, oncePer } from "./arrays.ts";

/** A table may start at 0 Hz, which has no logarithm. */
const logHz = (frequencyHz: number): number => Math.log(Math.max(frequencyHz, 1e-3));
const logAxisOf = oncePer((frequenciesHz: Float64Array) => frequenciesHz.map(logHz));

/** Interpolated linearly in dB, and held at the end value outside the table. */
export function lossAtDb({ frequenciesHz, lossesDb, logFrequency }: LossTable, frequencyHz: number): number {
  return logFrequency
    ? interpolate(logAxisOf(frequenciesHz), lossesDb, logHz(frequencyHz))
    : interpolate(frequenciesHz, lossesDb, frequencyHz);
}
