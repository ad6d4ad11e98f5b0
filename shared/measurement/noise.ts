// Telling an emission from the analyzer's noise. The rules and all advice use this one test.
import { EPSILON } from "../model/format.ts";
import type { CorrectedTrace } from "../model/result.ts";
import { at, floatAt, median, oncePer } from "../signal/arrays.ts";
import { spansCentre, sweptHz } from "./cells.ts";
import type { Channel } from "./channel.ts";

/** A point this far above the floor is no noise. Maskbench's own figure, from no standard. */
export const CLEAR_OF_FLOOR_DB = 10;
/** The carrier with its skirts. */
const CARRIER_CHANNELS = 3;

const medianDbm = oncePer(median);

/** The nth harmonic is up to n channels wide. */
export function harmonicWidthHz({ centreMHz, bandwidthMHz }: Channel, frequencyHz: number): number {
  return Math.max(1, Math.round(frequencyHz / 1e6 / centreMHz)) * bandwidthMHz * 1e6;
}

/** A point's height, as read, above the median of its trace, or of the readings given as its floor. */
export function overFloorDb(
  { raw: { levelsDbm } }: CorrectedTrace,
  index: number,
  floorDbm: Float64Array = levelsDbm,
): number {
  return floatAt(levelsDbm, index) - medianDbm(floorDbm);
}

/** The point stands so far above the floor that it cannot be the analyzer's noise. */
export function standsClear(trace: CorrectedTrace, index: number, floorDbm?: Float64Array): boolean {
  return overFloorDb(trace, index, floorDbm) >= CLEAR_OF_FLOOR_DB - EPSILON;
}

/**
 * Whether to tell the engineer that a point may be noise. Where one emission could fill half of a sweep, the median may
 * be that emission and not the floor.
 */
export function mayBeNoise(trace: CorrectedTrace, index: number, channel: Channel): boolean {
  const [fromHz, toHz] = sweptHz(trace);
  const widestHz = Math.max(
    harmonicWidthHz(channel, at(trace.frequenciesHz, index)),
    spansCentre(trace, channel) ? CARRIER_CHANNELS * channel.bandwidthMHz * 1e6 : 0,
    trace.settings.rbwHz ?? 0,
  );
  return toHz - fromHz > 2 * widestHz && !standsClear(trace, index);
}
