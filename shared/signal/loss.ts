import type { LossTable } from "../model/trace.ts";
import { floatAt, interpolate, oncePer } from "./arrays.ts";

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
  const { lossesDb } = loss;
  let above = 0;
  for (let index = 0; index < sumsDb.length; index++) {
    const x = loss.logFrequency ? logHz(floatAt(frequenciesHz, index)) : floatAt(frequenciesHz, index);
    while (above < axis.length && floatAt(axis, above) < x) above++;
    // As `interpolate`, which takes any array and so is slower over a long trace.
    let lossDb = floatAt(lossesDb, Math.max(0, above - 1));
    if (above > 0 && above < axis.length) {
      const fraction = (x - floatAt(axis, above - 1)) / (floatAt(axis, above) - floatAt(axis, above - 1));
      lossDb += fraction * (floatAt(lossesDb, above) - lossDb);
    }
    sumsDb[index] = floatAt(sumsDb, index) + lossDb;
  }
}
