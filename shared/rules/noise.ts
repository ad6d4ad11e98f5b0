// Telling the analyzer's noise from an emission. It changes no verdict, only what the engineer is told to do.

import { type Channel, pointsWithin } from "../measurement/channel.ts";
import { fixed, hertz, trimmed } from "../model/format.ts";
import type { CorrectedTrace } from "../model/result.ts";
import { at, last } from "../signal/arrays.ts";
import { toDb } from "../signal/decibels.ts";
import { exceeds } from "./judge.ts";
import { MASK_FLOOR_PERCENT } from "./standard.ts";
import type { SpuriousPoint } from "./sweeps.ts";

/** An emission that is over the limit, or this near it, is worth a final. */
export const NEAR_LIMIT_DB = 6;

/** Ours, from no standard. */
const NOISE = {
  /** The floor is the median of a stretch this many harmonics wide, and of at least so many points. */
  stretchInHarmonics: 4,
  leastPoints: 15,
  /** A trace with fewer stretches shows too little around an emission to tell. */
  leastStretches: 3,
  /** An analyzer's floor steps between its bands, but a stretch further above the whole trace's is a signal. */
  mostStepDb: 10,
  /** How far above the floor noise reaches: this many times its usual step from point to point, within bounds. */
  reachInSteps: 5,
  leastReachDb: 3,
  mostReachDb: 13,
};
const MOST_SAMPLES = 301;

/** The nth harmonic is up to n channels wide. */
export function harmonicWidthHz({ centreMHz, bandwidthMHz }: Channel, frequencyHz: number): number {
  return Math.max(1, Math.round(frequencyHz / 1e6 / centreMHz)) * bandwidthMHz * 1e6;
}

/** Of evenly spread samples, so that a long sweep costs no more than a short one. */
function median(from: number, upTo: number, valueAt: (index: number) => number): number {
  const length = Math.min(upTo - from, MOST_SAMPLES);
  const values = Float64Array.from({ length }, (_, step) =>
    valueAt(from + Math.floor((step * (upTo - from)) / length)),
  );
  return at(values.sort(), length >> 1);
}

/** Whether a point, as read, barely stands above the trace's floor over a stretch much wider than a harmonic. */
export function noiseTest({ raw, settings }: CorrectedTrace, channel: Channel): (index: number) => boolean {
  const { frequenciesHz, levelsDbm } = raw;
  const count = levelsDbm.length;
  const topHz = last(frequenciesHz);
  const stretchHz = NOISE.stretchInHarmonics * Math.max(harmonicWidthHz(channel, topHz), settings.rbwHz ?? 0);
  const stretches = Math.floor(Math.min((topHz - at(frequenciesHz, 0)) / stretchHz, count / NOISE.leastPoints));
  if (stretches < NOISE.leastStretches) return () => false;
  const level = (index: number): number => at(levelsDbm, index);
  const highestFloorDbm = median(0, count, level) + NOISE.mostStepDb;
  const [maskFrom, maskUpTo] = pointsWithin(channel, frequenciesHz, MASK_FLOOR_PERCENT);
  const ceilingOf = (stretch: number): number => {
    const [from, upTo] = [Math.ceil((stretch * count) / stretches), Math.ceil(((stretch + 1) * count) / stretches)];
    // The carrier and its skirts are no floor.
    if (stretch < 0 || stretch >= stretches || (from < maskUpTo && upTo > maskFrom)) return -Infinity;
    const floorDbm = median(from, upTo, level);
    const reachDb = NOISE.reachInSteps * median(from + 1, upTo, (index) => Math.abs(level(index) - level(index - 1)));
    if (floorDbm > highestFloorDbm) return -Infinity;
    return floorDbm + Math.min(NOISE.mostReachDb, Math.max(NOISE.leastReachDb, reachDb));
  };
  const ceilingsDbm: number[] = [];
  return (index) => {
    const stretch = Math.floor((index * stretches) / count);
    // With its neighbours, because the floor may step inside a stretch.
    ceilingsDbm[stretch] ??= Math.max(ceilingOf(stretch - 1), ceilingOf(stretch), ceilingOf(stretch + 1));
    return level(index) <= at(ceilingsDbm, stretch);
  };
}

/** What would lower the noise at a point, each with how far. */
export function noiseRemedies(
  trace: CorrectedTrace,
  index: number,
  channel: Channel,
  maskRbwHz: number | undefined,
): string[] {
  const { rbwHz, detector, traceMode, attenuationDb } = trace.settings;
  const lossDb = at(trace.levelsDbm, index) - at(trace.raw.levelsDbm, index);
  const narrowerDb = rbwHz && maskRbwHz ? toDb(rbwHz / maskRbwHz) : 0;
  const gains = [
    ...(narrowerDb >= 0.05 ? [`${fixed(narrowerDb, 1)} dB for the RBW`] : []),
    ...(detector !== "rms" || traceMode === "max-hold" ? ["commonly 5 to 10 dB for averaging"] : []),
  ];
  const filter = at(trace.frequenciesHz, index) > channel.centreMHz * 1e6 ? "high-pass" : "low-pass";
  return [
    ...(gains.length > 0
      ? [`the RMS detector at ${maskRbwHz ? hertz(maskRbwHz) : "the mask trace's RBW"} (${gains.join(", and ")})`]
      : []),
    ...(attenuationDb === 0
      ? []
      : [`less input attenuation (${attenuationDb ? `up to ${trimmed(attenuationDb)} dB` : "dB for dB"})`]),
    ...(lossDb >= 0.05 ? [`less path loss (up to ${fixed(lossDb, 1)} dB)`] : []),
    `a ${filter} filter against the carrier, with a preamplifier (commonly 10 to 20 dB)`,
  ];
}

/** Of the sweeps' highest points, the worst that is only noise, if it is over the limit or near it. */
export function noiseNotes(
  highest: readonly SpuriousPoint[],
  channel: Channel,
  maskRbwHz: number | undefined,
): string[] {
  const point = highest
    .filter(({ marginDb }) => marginDb < NEAR_LIMIT_DB)
    .sort((a, b) => a.marginDb - b.marginDb)
    .find(({ trace, index }) => noiseTest(trace, channel)(index));
  if (!point) return [];
  const { trace, index, atMHz, marginDb } = point;
  return [
    `The highest point of ${trace.name}, at ${fixed(atMHz, 3)} MHz, barely stands above that sweep's floor. It appears to be the analyzer's noise, ${fixed(Math.abs(marginDb))} dB ${exceeds(marginDb) ? "over" : "under"} the limit. What would lower it: ${noiseRemedies(trace, index, channel, maskRbwHz).join("; ")}.`,
  ];
}
