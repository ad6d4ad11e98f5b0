import { offsetPercent } from "../measurement/channel.ts";
import type { PowerClass } from "../model/device.ts";
import { EPSILON } from "../model/format.ts";
import type { MaskLimit } from "../model/result.ts";
import { MASK_START_PERCENT, type MaskSegment, TABLE_2 } from "./standard.ts";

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
