// What a transmitter owes, because its earlier readings were superseded.
import { z } from "zod";
import { within } from "./fields.ts";

export const RETESTED_CHECKS = ["power", "psd", "obw", "papr", "mask", "spurious"] as const;
export type RetestedCheck = (typeof RETESTED_CHECKS)[number];

export const retestSchema = z
  .strictObject({
    check: z.enum(RETESTED_CHECKS),
    /** Where a superseded sweep was over the limit. */
    atMHz: within(0, 1e6, "MHz").optional(),
  })
  .refine(({ check, atMHz }) => atMHz === undefined || check === "spurious", {
    error: "is only for the check spurious",
    path: ["atMHz"],
  });
export type Retest = z.infer<typeof retestSchema>;
