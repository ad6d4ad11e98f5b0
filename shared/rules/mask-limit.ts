import type { PowerClass } from "../model/device.ts";
import { EPSILON } from "../model/format.ts";
import type { MaskLimit } from "../model/result.ts";
import { countBelow } from "../signal/arrays.ts";
import { MASK_START_PERCENT, type MaskSegment, TABLE_2 } from "./standard.ts";

export interface Channel {
  centreMHz: number;
  bandwidthMHz: number;
}

/** 5.5: fd, taken as absolute so that both sides count. */
export function offsetPercent({ centreMHz, bandwidthMHz }: Channel, frequencyHz: number): number {
  return Math.abs(frequencyHz - centreMHz * 1e6) / (bandwidthMHz * 1e4);
}

/** The frequency at a signed offset. */
export function offsetHz({ centreMHz, bandwidthMHz }: Channel, percent: number): number {
  return centreMHz * 1e6 + percent * bandwidthMHz * 1e4;
}

/** The indices, from and up to, of the points at most `percent` from the centre. */
export function pointsWithin(channel: Channel, frequenciesHz: Float64Array, percent: number): [number, number] {
  return [
    countBelow(frequenciesHz, offsetHz(channel, -percent - EPSILON)),
    // In a narrow channel EPSILON is finer than a double at 5 GHz, and the point on the upper end would be left out.
    countBelow(frequenciesHz, offsetHz(channel, percent + EPSILON) * (1 + Number.EPSILON)),
  ];
}

export function segmentAttenuationDb(segment: MaskSegment, powerClass: PowerClass, percent: number): number {
  const { baseDb, slopeDb } = segment[powerClass];
  return baseDb + slopeDb * Math.log10(percent / segment.fromPercent);
}

/** Table 2. A segment includes its upper end. */
export function attenuationDb(mask: Pick<MaskLimit, "class" | "floorDb">, percent: number): number {
  if (percent <= MASK_START_PERCENT + EPSILON) return 0;
  const segment = TABLE_2.find(({ toPercent }) => percent <= toPercent + EPSILON);
  return segment ? segmentAttenuationDb(segment, mask.class, percent) : mask.floorDb;
}

export function maskLimitDbm(mask: MaskLimit, frequencyHz: number): number {
  return mask.referenceDbm - attenuationDb(mask, offsetPercent(mask, frequencyHz));
}
