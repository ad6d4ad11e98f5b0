import { z } from "zod";
import { MAX_TRANSMITTERS } from "./device.ts";
import { fileName, line, lossDb, requiredLine } from "./fields.ts";
import { readOptionsSchema } from "./trace.ts";

const figureOrFile = {
  lossDb: lossDb.optional(),
  lossFile: fileName.optional(),
  /** How to read `lossFile`, where it is ambiguous. */
  lossRead: readOptionsSchema.optional(),
};

/** The ways of giving the loss of a transmitter or a trace. `lossPath` names one of the run's paths. */
export const lossFields = { ...figureOrFile, lossPath: requiredLine.optional() };
export type LossChoice = z.infer<z.ZodObject<typeof lossFields>>;

function waysGiven({ lossDb, lossFile, lossPath }: LossChoice): number {
  return [lossDb, lossFile, lossPath].filter((way) => way !== undefined).length;
}

export function statesLoss(choice: LossChoice): boolean {
  return waysGiven(choice) > 0;
}

export const atMostOneLoss = [
  (choice: LossChoice): boolean => waysGiven(choice) <= 1,
  { error: "give only one of lossDb, lossFile and lossPath", path: ["lossDb"] as PropertyKey[] },
] as const;

/** A cable, an attenuator, or anything else between the radio and the analyzer. */
export const lossPartSchema = z
  .strictObject({ name: requiredLine, serial: line.optional(), ...figureOrFile })
  .refine((part) => waysGiven(part) === 1, { error: "give either a loss in dB or a loss file", path: ["lossDb"] });
export type LossPart = z.infer<typeof lossPartSchema>;

/** Parts in series. It is the loss of the listed transmitters wherever they state none of their own. */
export const lossPathSchema = z.strictObject({
  name: requiredLine,
  transmitters: z.array(z.int().min(1).max(MAX_TRANSMITTERS)).optional(),
  parts: z.array(lossPartSchema),
});
export type LossPath = z.infer<typeof lossPathSchema>;
