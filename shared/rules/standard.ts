// The figures of RSS-111 Issue 5, in the standard's order.
import type { PowerClass } from "../model/device.ts";

export const STANDARD = "RSS-111 Issue 5";

/** Of Maskbench's reading of the standard. It rises whenever a run could be judged otherwise than before. */
export const RULES_REVISION = 3;

/** Section 1. */
export const BAND_MHZ = { lower: 4940, upper: 4990 } as const;

/** 4.2: PSD is measured over this, or over the 99 % bandwidth if that is less. */
export const PSD_BANDWIDTH_MHZ = 1;

/** 4.3. */
export const MASK_RBW_PERCENT_OF_OBW = 1;
export const MASK_VBW_HZ = 30_000;

/** 5.3, Table 1: the most power for each class, in dBm. */
export const TABLE_1: readonly ({ bandwidthMHz: number } & Record<PowerClass, number>)[] = [
  { bandwidthMHz: 1, low: 7, high: 20 },
  { bandwidthMHz: 5, low: 14, high: 27 },
  { bandwidthMHz: 10, low: 17, high: 30 },
  { bandwidthMHz: 15, low: 18.8, high: 31.8 },
  { bandwidthMHz: 20, low: 20, high: 33 },
];

export function table1Row(bandwidthMHz: number): (typeof TABLE_1)[number] | undefined {
  return TABLE_1.find((row) => Math.abs(row.bandwidthMHz - bandwidthMHz) < 1e-9);
}

/** 5.3. */
export const PSD_LIMIT_DBM: Readonly<Record<PowerClass, number>> = { low: 8, high: 21 };
export const MOST_BANDWIDTH_MHZ = 20;
export const GAIN_ALLOWANCE_DBI: Readonly<Record<PowerClass, number>> = { low: 9, high: 26 };

/** 5.4. */
export const PAPR_LIMIT_DB = 13;

/** For `fromPercent` < fd ≤ `toPercent`, the attenuation is base + slope × log(fd / fromPercent). */
export type MaskSegment = { fromPercent: number; toPercent: number } & Record<
  PowerClass,
  { baseDb: number; slopeDb: number }
>;

/** 5.5, Table 2. Up to 45 % the attenuation is 0. The segments do not join exactly, and are not smoothed. */
export const TABLE_2: readonly MaskSegment[] = [
  { fromPercent: 45, toPercent: 50, low: { baseDb: 0, slopeDb: 219 }, high: { baseDb: 0, slopeDb: 568 } },
  { fromPercent: 50, toPercent: 55, low: { baseDb: 10, slopeDb: 242 }, high: { baseDb: 26, slopeDb: 145 } },
  { fromPercent: 55, toPercent: 100, low: { baseDb: 20, slopeDb: 31 }, high: { baseDb: 32, slopeDb: 31 } },
  { fromPercent: 100, toPercent: 150, low: { baseDb: 28, slopeDb: 68 }, high: { baseDb: 40, slopeDb: 57 } },
];
export const MASK_START_PERCENT: number = Math.min(...TABLE_2.map(({ fromPercent }) => fromPercent));
export const MASK_FLOOR_PERCENT = 150;

/** Table 2's last row: 40 dB for low power; for high power the less stringent of 50 and 55 + 10 log p, p in watts. */
export function floorAttenuationDb(powerClass: PowerClass, powerDbm: number): number {
  return powerClass === "low" ? 40 : Math.min(50, 55 + (powerDbm - 30));
}
