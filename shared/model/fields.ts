import { z } from "zod";

/** A number with a range wide enough for any real radio, so that a slip of unit or digit is refused. */
export function within(least: number, most: number, unit = ""): z.ZodNumber {
  const error = `must be from ${least} to ${most} ${unit}`.trim();
  return z.number().min(least, { error }).max(most, { error });
}

export function positiveUpTo(most: number, unit = ""): z.ZodNumber {
  const error = `must be above 0 and at most ${most} ${unit}`.trim();
  return z.number().gt(0, { error }).max(most, { error });
}

export const line: z.ZodString = z.string().max(500, { error: "must be at most 500 characters" });
export const prose: z.ZodString = z.string().max(20_000, { error: "must be at most 20,000 characters" });
const notBlank = [(text: string): boolean => text.trim() !== "", { error: "must not be empty" }] as const;
export const requiredLine: z.ZodString = line.refine(...notBlank);
export const requiredProse: z.ZodString = prose.refine(...notBlank);
export const fileName: z.ZodString = z
  .string()
  .max(4096)
  .refine(...notBlank);
export const isoDate: z.ZodISODate = z.iso.date({ error: "must be a date written as 2026-01-31" });

export const calibrationFields: Record<"calibratedOn" | "dueOn", z.ZodOptional<z.ZodISODate>> = {
  calibratedOn: isoDate.optional(),
  dueOn: isoDate.optional(),
};
export const dueAfterCalibration = [
  ({ calibratedOn, dueOn }: { calibratedOn?: string; dueOn?: string }): boolean =>
    !calibratedOn || !dueOn || calibratedOn <= dueOn,
  { error: "must not be before the calibration", path: ["dueOn"] as PropertyKey[] },
] as const;

export const frequencyMHz: z.ZodNumber = positiveUpTo(100_000, "MHz");
export const bandwidthMHz: z.ZodNumber = positiveUpTo(1000, "MHz");
export const gainDbi: z.ZodNumber = within(-50, 80, "dBi");
export const dutyCycle: z.ZodNumber = positiveUpTo(1);
export const burstPeriodMs: z.ZodNumber = within(0.001, 1000, "ms");
export const voltageV: z.ZodNumber = positiveUpTo(1000, "V");
export const lossDb: z.ZodNumber = within(-200, 200, "dB");

/** Reports the items whose key an earlier item already has. */
export function refuseRepeats<T>(
  items: readonly T[],
  keyOf: (item: T) => string | undefined,
  report: (index: number, key: string) => void,
): void {
  const seen = new Set<string>();
  items.forEach((item, index) => {
    const key = keyOf(item);
    if (key === undefined) return;
    if (seen.has(key)) report(index, key);
    seen.add(key);
  });
}
