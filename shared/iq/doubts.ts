// What could be wrong with the choice of samples, and by how much it could have lowered the PAPR.
import type { RecordingDoubt } from "../model/recording.ts";
import { fromDb, toDb } from "../signal/decibels.ts";
import type { Gate } from "./gate.ts";
import { binOfPower } from "./kernel/kernel.ts";
import { POWER_SHIFT } from "./kernel/memory.ts";
import type { Tally } from "./tally.ts";

/** 0.1 dB. */
const NOTABLE_SHARE = 0.023;
/** A real-valued Gaussian signal, which dips most, spends 8 % of its time 20 dB under its mean, and 14 % 15 dB under. */
const MOST_SHARE_UNDER_MEAN = [
  [20, 0.1],
  [15, 0.17],
] as const;
const LEAST_DOUBT_DB = 0.03;

export function gatingDoubts(gate: Gate, tally: Tally, samples: number, hasLowerLevel: boolean): RecordingDoubt[] {
  const shareUnderMean = (db: number): number => {
    const bin = binOfPower((tally.power / tally.samples) * fromDb(-db), POWER_SHIFT);
    return tally.histogram.subarray(0, bin).reduce((sum, count) => sum + count, 0) / tally.samples;
  };
  const mayCountIdle =
    (hasLowerLevel && gate.floor === 0) ||
    tally.lullSamples > NOTABLE_SHARE * tally.samples ||
    MOST_SHARE_UNDER_MEAN.some(([db, most]) => shareUnderMean(db) > most);
  // Weak samples cannot raise the 0.1 % level, and lower the mean by no more than their number.
  const leftOut = (kind: RecordingDoubt["kind"], count: number): RecordingDoubt[] => {
    const lowByDb = toDb(1 + count / tally.samples);
    return lowByDb < LEAST_DOUBT_DB ? [] : [{ kind, lowByDb: Math.ceil(100 * lowByDb) / 100 }];
  };
  const gapSamples = samples - tally.samples - tally.tailSamples;
  // A tail also sinks slowly into the noise, and has its own doubt.
  const blurredSamples = tally.tailSamples > tally.blurredSamples / 4 ? 0 : tally.blurredSamples;
  return [
    ...(mayCountIdle ? [{ kind: "idle-counted" } as const] : []),
    ...leftOut("tails-left-out", tally.tailSamples),
    ...(gate.isCarrier
      ? leftOut("leakage-left-out", gapSamples)
      : leftOut("dips-in-noise", Math.min(gapSamples, blurredSamples))),
  ];
}
