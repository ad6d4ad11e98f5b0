import { z } from "zod";
import type { Device } from "./device.ts";
import { frequencyMHz, positiveUpTo, voltageV, within } from "./fields.ts";
import { takenSchema } from "./taken.ts";

const MOST_DRIFT_PPM = 100_000;

export const stabilityRowSchema = z
  .strictObject({
    temperatureC: within(-273.15, 300, "°C"),
    voltagePercent: positiveUpTo(1000, "%").optional(),
    voltageV: voltageV.optional(),
    driftPpm: within(-MOST_DRIFT_PPM, MOST_DRIFT_PPM, "ppm").optional(),
    /** The carrier as measured, and as it should be. */
    frequencyMHz: frequencyMHz.optional(),
    nominalMHz: frequencyMHz.optional(),
    lowerEdgeMHz: frequencyMHz.optional(),
    upperEdgeMHz: frequencyMHz.optional(),
    /** A condition that is still to be measured. */
    planned: z.literal(true).optional(),
    /** Its earlier reading was superseded, so the condition is owed even if RSS-Gen does not ask for it. */
    retest: z.literal(true).optional(),
    /** Read from the simulated analyzer. */
    simulated: z.literal(true).optional(),
    taken: takenSchema.optional(),
  })
  .superRefine((row, context) => {
    const { driftPpm, frequencyMHz, nominalMHz, lowerEdgeMHz, upperEdgeMHz, planned } = row;
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    if ((row.voltagePercent === undefined) === (row.voltageV === undefined))
      refuse("voltagePercent", "give either voltagePercent or voltageV");
    const ways = [driftPpm, frequencyMHz, lowerEdgeMHz ?? upperEdgeMHz].filter((way) => way !== undefined);
    if (ways.length > 1)
      refuse(driftPpm === undefined ? "frequencyMHz" : "driftPpm", "give only one of a drift, a frequency and edges");
    else if (frequencyMHz !== undefined) {
      if (nominalMHz === undefined) refuse("nominalMHz", "is needed with frequencyMHz");
      else if (Math.abs(frequencyMHz / nominalMHz - 1) * 1e6 > MOST_DRIFT_PPM)
        refuse("frequencyMHz", `must be near the nominal ${nominalMHz} MHz`);
    } else if (lowerEdgeMHz !== undefined && upperEdgeMHz !== undefined) {
      if (lowerEdgeMHz >= upperEdgeMHz) refuse("upperEdgeMHz", "must be above the lower edge");
    } else if (driftPpm === undefined && !planned)
      refuse("driftPpm", "give driftPpm, frequencyMHz and nominalMHz, or lowerEdgeMHz and upperEdgeMHz");
  });
export type StabilityRow = z.infer<typeof stabilityRowSchema>;

/** A row with its supply in percent and, where it has a carrier's frequency, its drift. */
export type StabilityReading = StabilityRow & { voltagePercent: number };

export function stabilityReading(row: StabilityRow, { ratedVoltageV = Number.NaN }: Device): StabilityReading {
  const { voltageV = Number.NaN, frequencyMHz, nominalMHz = Number.NaN } = row;
  return {
    ...row,
    voltagePercent: row.voltagePercent ?? (100 * voltageV) / ratedVoltageV,
    ...(frequencyMHz !== undefined && { driftPpm: ((frequencyMHz - nominalMHz) / nominalMHz) * 1e6 }),
  };
}

/** The row with its supply in volts alone, where the rated voltage is known. */
export function inVolts(row: StabilityRow, { ratedVoltageV }: Device): StabilityRow {
  const { voltagePercent, ...rest } = row;
  if (voltagePercent === undefined || ratedVoltageV === undefined) return row;
  return { ...rest, voltageV: Number(((ratedVoltageV * voltagePercent) / 100).toPrecision(12)) };
}

export function stabilityReadings({
  stability = [],
  device,
}: {
  stability?: StabilityRow[];
  device: Device;
}): StabilityReading[] {
  return stability.map((row) => stabilityReading(row, device));
}
