// PAPR that was not typed: from an IQ recording, or read from an analyzer's CCDF.
import { z } from "zod";
import { fileName, line, positiveUpTo, within } from "./fields.ts";

export const SAMPLE_TYPES = ["cf32", "ci16", "ci8", "cu8"] as const;
export type SampleType = (typeof SAMPLE_TYPES)[number];

export const SAMPLE_ORDERS = ["pairs", "blocks", "blocks-512k"] as const;
export type SampleOrder = (typeof SAMPLE_ORDERS)[number];
export const SAMPLE_ORDER_NAMES: Record<SampleOrder, string> = {
  pairs: "I and Q in turn",
  blocks: "all I then all Q",
  "blocks-512k": "524,288 I then as many Q",
};

const recordingDoubtSchema = z.strictObject({
  kind: z.enum(["sample-type", "sample-order", "idle-counted", "tails-left-out", "leakage-left-out", "dips-in-noise"]),
  /** How much higher the PAPR would be if what was left out is signal. */
  lowByDb: within(0, 200, "dB").optional(),
});
export type RecordingDoubt = z.infer<typeof recordingDoubtSchema>;

const MOST_CURVE_POINTS = 4096;

/** What is kept of a recording. Levels are relative: a recording has no absolute scale that can be trusted. */
export const iqAnalysisSchema = z.strictObject({
  format: line,
  /** Of the file that holds the samples. */
  sha256: z.string().regex(/^[0-9a-f]{64}$/, { error: "must be a SHA-256 in hexadecimal" }),
  samples: z.int().min(1),
  /** Those inside bursts, over which everything below is taken. */
  burstSamples: z.int().min(1),
  sampleRateHz: positiveUpTo(1e12, "Hz"),
  centreHz: z.number().optional(),
  dutyCycle: positiveUpTo(1),
  /** Exceeded 0.1 % of the time. */
  paprDb: within(0, 100, "dB"),
  peakDb: within(0, 200, "dB"),
  /** Null where the bursts are too short for a spectrum. */
  obwMHz: z.number().min(0).nullable(),
  /** The fraction of burst samples that the recorder clipped. */
  clippedFraction: within(0, 1),
  /** The probability of exceeding the mean power by 0, 1, 2… steps. */
  ccdf: z.strictObject({ stepDb: positiveUpTo(1, "dB"), probabilities: z.array(within(0, 1)).max(MOST_CURVE_POINTS) }),
  /** Evenly spaced from −sampleRateHz / 2, in dB from the highest. */
  spectrumDb: z.array(within(-400, 0, "dB")).max(MOST_CURVE_POINTS),
  doubts: z.array(recordingDoubtSchema).max(16).optional(),
});
export type IqAnalysis = z.infer<typeof iqAnalysisSchema>;

export const iqRecordingSchema = z.strictObject({
  file: fileName,
  /** Raw samples need both; other formats state their own. */
  sampleType: z.enum(SAMPLE_TYPES).optional(),
  sampleRateHz: positiveUpTo(1e12, "Hz").optional(),
  /** Of raw samples. Without it, the samples must show their order. */
  sampleOrder: z.enum(SAMPLE_ORDERS).optional(),
  /** With this, the file itself is not needed. Without it, the file is analysed when the run is loaded. */
  analysis: iqAnalysisSchema.optional(),
});
export type IqRecording = z.infer<typeof iqRecordingSchema>;

export const ccdfReadingSchema = z.strictObject({
  paprDb: within(0, 100, "dB"),
  /** The measurement's own, as read back. */
  bandwidthHz: positiveUpTo(1e12, "Hz"),
  samples: z.int().min(1),
  model: line,
  serial: line.optional(),
  date: line,
  simulated: z.boolean().optional(),
  log: z.array(line).max(500),
});
export type CcdfReading = z.infer<typeof ccdfReadingSchema>;
