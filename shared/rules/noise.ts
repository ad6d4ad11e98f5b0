// What the engineer is told about the analyzer's noise. It changes no verdict.

import type { Channel } from "../measurement/channel.ts";
import { CLEAR_OF_FLOOR_DB, mayBeNoise } from "../measurement/noise.ts";
import { fixed, hertz, trimmed } from "../model/format.ts";
import type { CorrectedTrace } from "../model/result.ts";
import { at } from "../signal/arrays.ts";
import { toDb } from "../signal/decibels.ts";
import { exceeds } from "./judge.ts";
import type { SpuriousPoint } from "./sweeps.ts";

/** An emission that is over the limit, or this near it, is worth a final. */
export const NEAR_LIMIT_DB = 6;

/** Ours: a level that hovers stays this near its median. */
export const SCATTER_DB = 3;

/** The floor under a point lies so near the limit that its scatter alone could exceed it. */
export function floorLeavesNoRoom(marginDb: number, overFloorDb: number): boolean {
  return marginDb + overFloorDb < SCATTER_DB;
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

/** Of the sweeps' highest points, the worst that may be noise, if it is over the limit or near it. */
export function noiseNotes(
  highest: readonly SpuriousPoint[],
  channel: Channel,
  maskRbwHz: number | undefined,
): string[] {
  const point = highest
    .filter(({ marginDb }) => marginDb < NEAR_LIMIT_DB)
    .sort((a, b) => a.marginDb - b.marginDb)
    .find(({ trace, index }) => mayBeNoise(trace, index, channel));
  if (!point) return [];
  const { trace, index, atMHz, marginDb } = point;
  return [
    `The highest point of ${trace.name}, at ${fixed(atMHz, 3)} MHz, stands less than ${CLEAR_OF_FLOOR_DB} dB above that sweep's floor. It may be the analyzer's noise, ${fixed(Math.abs(marginDb))} dB ${exceeds(marginDb) ? "over" : "under"} the limit. What would lower it: ${noiseRemedies(trace, index, channel, maskRbwHz).join("; ")}.`,
  ];
}
