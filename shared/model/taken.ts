// When, by whom and on what a reading was taken. What is absent was not recorded.
import { z } from "zod";
import { isoDate, requiredLine } from "./fields.ts";

export const takenSchema = z.strictObject({
  at: z
    .union([isoDate, z.iso.datetime({ local: true, offset: true })], {
      error: "must be a date written as 2026-01-31, or a time written as 2026-01-31T14:05",
    })
    .optional(),
  by: requiredLine.optional(),
  /** The serial number of the radio. */
  sample: requiredLine.optional(),
  firmware: requiredLine.optional(),
});
export type Taken = z.infer<typeof takenSchema>;

/** A transmitter's readings that are not files in a list. Their stamps stand together under its `taken`. */
export const SINGLE_READINGS = ["powerDbm", "psdDbm", "obwMHz", "paprDb", "peakExcursionDb", "iq", "ccdf"] as const;
export type SingleReading = (typeof SINGLE_READINGS)[number];

export const takenByReadingSchema = z.partialRecord(z.enum(SINGLE_READINGS), takenSchema);
