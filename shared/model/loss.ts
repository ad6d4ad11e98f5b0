import { z } from "zod";
import { MAX_TRANSMITTERS } from "./device.ts";
import {
  calibrationFields,
  dueAfterCalibration,
  fileName,
  line,
  lossDb,
  positiveUpTo,
  requiredLine,
  within,
} from "./fields.ts";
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

/** A cable, an attenuator, an amplifier, or anything else between the radio and the analyzer. */
export const lossPartSchema = z
  .strictObject({
    name: requiredLine,
    serial: line.optional(),
    ...figureOrFile,
    gainDb: within(0, 100, "dB").optional(),
    /** Its `lossFile` is that of an amplifier, whose loss is negative. */
    amplifier: z.literal(true).optional(),
    ...calibrationFields,
  })
  .refine((part) => waysGiven(part) + Number(part.gainDb !== undefined) === 1, {
    error: "give one of a loss in dB, a loss file and a gain",
    path: ["lossDb"],
  })
  .refine(...dueAfterCalibration);
export type LossPart = z.infer<typeof lossPartSchema>;

/** Section 4's alternative method: a receiving antenna at a distance from the radio's own. */
export const radiatedSchema = z
  .strictObject({
    distanceM: positiveUpTo(1000, "m"),
    antennaFactorDb: within(-20, 100, "dB/m").optional(),
    antennaFactorFile: fileName.optional(),
    antennaFactorRead: readOptionsSchema.optional(),
  })
  .refine(
    ({ antennaFactorDb, antennaFactorFile }) => antennaFactorDb === undefined || antennaFactorFile === undefined,
    {
      error: "give only one of antennaFactorDb and antennaFactorFile",
      path: ["antennaFactorDb"],
    },
  );
export type Radiated = z.infer<typeof radiatedSchema>;

const pathEndMHz = within(0, 1_000_000, "MHz").optional();

/** Parts in series. It is the loss of the listed transmitters, within its range, wherever they state none of their own. */
export const lossPathSchema = z
  .strictObject({
    name: requiredLine,
    transmitters: z.array(z.int().min(1).max(MAX_TRANSMITTERS)).optional(),
    fromMHz: pathEndMHz,
    toMHz: pathEndMHz,
    parts: z.array(lossPartSchema),
    radiated: radiatedSchema.optional(),
  })
  .refine(({ fromMHz = 0, toMHz = Infinity }) => fromMHz < toMHz, {
    error: "must be above the path's lowest frequency",
    path: ["toMHz"],
  });
export type LossPath = z.infer<typeof lossPathSchema>;
