// What a report says beyond the readings: ISO/IEC 17025, 7.8.
import { z } from "zod";
import {
  calibrationFields,
  dueAfterCalibration,
  fileName,
  isoDate,
  line,
  positiveUpTo,
  prose,
  requiredLine,
} from "./fields.ts";

export const labFactsSchema = z.strictObject({
  name: line.optional(),
  address: prose.optional(),
  /** A PNG or JPEG file. */
  logo: fileName.optional(),
  /** A .docx or .dotx file, which the Word report fills in. */
  wordTemplate: fileName.optional(),
  isedNumber: line.optional(),
  accreditation: prose.optional(),
});
export type LabFacts = z.infer<typeof labFactsSchema>;

export const personSchema = z.strictObject({ name: requiredLine, title: line.optional() });
export type Person = z.infer<typeof personSchema>;

export const instrumentSchema = z
  .strictObject({
    /** Such as "Spectrum analyzer". It decides which results the instrument can have measured. */
    kind: line.optional(),
    make: line.optional(),
    model: requiredLine,
    serial: requiredLine,
    ...calibrationFields,
  })
  .refine(...dueAfterCalibration);
export type Instrument = z.infer<typeof instrumentSchema>;

const uncertaintyDb = positiveUpTo(20, "dB").optional();
const uncertaintyMHz = positiveUpTo(10, "MHz").optional();

/** Expanded uncertainties, k = 2. */
export const uncertaintySchema = z.strictObject({
  powerDb: uncertaintyDb,
  psdDb: uncertaintyDb,
  obwMHz: uncertaintyMHz,
  paprDb: uncertaintyDb,
  maskDb: uncertaintyDb,
  spuriousDb: uncertaintyDb,
  edgeMHz: uncertaintyMHz,
});
export type Uncertainty = z.infer<typeof uncertaintySchema>;

export const UNCERTAINTY_LABELS: Record<keyof Uncertainty, { label: string; unit: "dB" | "MHz" }> = {
  powerDb: { label: "Conducted power", unit: "dB" },
  psdDb: { label: "Power spectral density", unit: "dB" },
  obwMHz: { label: "Occupied bandwidth", unit: "MHz" },
  paprDb: { label: "Peak-to-average ratio", unit: "dB" },
  maskDb: { label: "Mask level, relative", unit: "dB" },
  spuriousDb: { label: "Spurious level, relative", unit: "dB" },
  edgeMHz: { label: "Frequency of an OBW edge", unit: "MHz" },
};

export const decisionRuleSchema = z.enum(["simple-acceptance", "guard-band"]);
export type DecisionRule = z.infer<typeof decisionRuleSchema>;

/** After ILAC-G8. */
export const DECISION_RULES: Record<DecisionRule, { name: string; meaning: string }> = {
  "simple-acceptance": {
    name: "Simple acceptance",
    meaning: "A result on or inside its limit passes. The uncertainty is not applied.",
  },
  "guard-band": {
    name: "Guard band",
    meaning:
      "A result passes only if it is inside its limit by at least the expanded uncertainty. One that is inside by less is incomplete, and one outside fails.",
  },
};

const revisionSchema = z.strictObject({ issuedOn: isoDate.optional(), reason: prose.optional() });
export type Revision = z.infer<typeof revisionSchema>;

export const reportFactsSchema = z
  .strictObject({
    number: line.optional(),
    receivedOn: isoDate.optional(),
    testedFrom: isoDate.optional(),
    testedTo: isoDate.optional(),
    testedBy: personSchema.optional(),
    approvedBy: personSchema.optional(),
    setup: prose.optional(),
    /** Such as the temperature, humidity and supply. */
    conditions: prose.optional(),
    /** Section 4: how the radio was measured, if not by direct connection. */
    alternativeMethod: prose.optional(),
    /** Such as "ANSI C63.26-2015". */
    measurementStandard: line.optional(),
    /** What controlled the radio, with its version and settings. */
    testSoftware: prose.optional(),
    /** Made to the radio during the test. */
    modifications: prose.optional(),
    /** The engineer's word on what no reading shows. No result depends on it. */
    statements: z
      .strictObject({ connection: prose.optional(), transmission: prose.optional(), paprSignal: prose.optional() })
      .optional(),
    photographs: z.array(z.strictObject({ file: fileName, caption: line.optional() })).optional(),
    /** All, if absent. */
    plots: z.enum(["all", "worst"]).optional(),
    /** Both, if absent. */
    figures: z.enum(["both", "plots", "screenshots"]).optional(),
    /** Letter, if absent. */
    paper: z.enum(["letter", "a4"]).optional(),
    /** Oldest first, numbered from 1. The last is this one, and is a draft until it has a date. */
    revisions: z.array(revisionSchema).optional(),
  })
  .refine(({ testedFrom, testedTo }) => !testedFrom || !testedTo || testedFrom <= testedTo, {
    error: "must not be before the first day of testing",
    path: ["testedTo"],
  });
export type ReportFacts = z.infer<typeof reportFactsSchema>;

/** The fields that a run and the lab both have: a run starts with a copy of the lab's. */
export const labDefaultFields = {
  lab: labFactsSchema.optional(),
  instruments: z.array(instrumentSchema).optional(),
  uncertainty: uncertaintySchema.optional(),
  decisionRule: decisionRuleSchema.optional(),
};
