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

/** What the application stamps new readings from. No result depends on it. */
export const benchSchema = z.strictObject({
  /** Which of the device's serial numbers is on the bench. */
  sample: requiredLine.optional(),
  /** What the device declared before, and until when. Oldest first. */
  earlierFirmware: z
    .array(z.strictObject({ firmware: requiredLine, until: z.iso.datetime({ local: true }) }))
    .optional(),
});

export const NOT_RECORDED = "not recorded";

export const declaredFirmware = ({ fvin }: { fvin?: string }): string | undefined => fvin?.trim() || undefined;

export const dayTaken = (taken: Taken | undefined): string | undefined => taken?.at?.slice(0, 10);

export const timeTaken = (taken: Taken | undefined): string | undefined => taken?.at?.slice(0, 16).replace("T", " ");

/** Such as "2026-01-31 14:05, by A. Tester, on sample 0007, with firmware 1.0.3". */
export function takenText(taken: Taken = {}): string {
  const { by, sample, firmware } = taken;
  const parts = [
    timeTaken(taken),
    by && `by ${by}`,
    sample && `on sample ${sample}`,
    firmware && `with firmware ${firmware}`,
  ];
  return parts.filter(Boolean).join(", ") || NOT_RECORDED;
}
