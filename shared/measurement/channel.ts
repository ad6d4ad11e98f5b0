import { EPSILON } from "../model/format.ts";
import { countBelow } from "../signal/arrays.ts";

export interface Channel {
  centreMHz: number;
  bandwidthMHz: number;
}

/** The distance from the centre, on either side, in percent of the channel bandwidth. */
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
