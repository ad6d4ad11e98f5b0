import type { LossTable } from "../model/trace.ts";
import { floatAt, interpolate, interpolateBelow, oncePer } from "./arrays.ts";

/** A table may start at 0 Hz, which has no logarithm. */
const logHz = (frequencyHz: number): number => Math.log(Math.max(frequencyHz, 1e-3));
const logAxisOf = oncePer((frequenciesHz: Float64Array) => frequenciesHz.map(logHz));

/** Interpolated linearly in dB, and held at the end value outside the table. */
export function lossAtDb({ frequenciesHz, lossesDb, logFrequency }: LossTable, frequencyHz: number): number {
  return logFrequency
    ? interpolate(logAxisOf(frequenciesHz), lossesDb, logHz(frequencyHz))
    : interpolate(frequenciesHz, lossesDb, frequencyHz);
}

/** Adds to each sum the loss at its frequency. The frequencies ascend, so the table is walked once and never searched. */
export function addLossDb(sumsDb: Float64Array, loss: LossTable | number, frequenciesHz: Float64Array): void {
  if (typeof loss === "number") {
    for (let index = 0; index < sumsDb.length; index++) sumsDb[index] = floatAt(sumsDb, index) + loss;
    return;
  }
  const axis = loss.logFrequency ? logAxisOf(loss.frequenciesHz) : loss.frequenciesHz;
  let above = 0;
  for (let index = 0; index < sumsDb.length; index++) {
    const x = loss.logFrequency ? logHz(floatAt(frequenciesHz, index)) : floatAt(frequenciesHz, index);
    while (above < axis.length && floatAt(axis, above) < x) above++;
    sumsDb[index] = floatAt(sumsDb, index) + interpolateBelow(above, axis, loss.lossesDb, x);
  }
}
