import { z } from "zod";

export const DETECTORS = ["rms", "sample", "average", "peak", "quasi-peak", "normal", "negative-peak"] as const;
export type Detector = (typeof DETECTORS)[number];
export const AVERAGINGS = ["power", "log", "voltage"] as const;
export const TRACE_MODES = ["write", "average", "max-hold", "min-hold"] as const;
export const TRACE_ROLES = ["mask", "power", "psd", "obw", "spurious", "peak-excursion"] as const;
export type TraceRole = (typeof TRACE_ROLES)[number];

/** What an analyzer's file states. A setting that it does not state is absent, never guessed. */
export interface TraceSettings {
  /** The trace's name in the file, such as "Trace 2". */
  name?: string;
  rbwHz?: number;
  vbwHz?: number;
  /** `average` is a log or voltage average; a power average is `rms`. */
  detector?: Detector;
  averaging?: (typeof AVERAGINGS)[number];
  averageCount?: number;
  traceMode?: (typeof TRACE_MODES)[number];
  /** Where the RBW filter's width is taken. CISPR filters are "6dB". */
  rbwFilter?: "3dB" | "6dB";
  noiseBandwidthFactor?: number;
  /** Already in the levels, like `externalGainDb`. */
  referenceOffsetDb?: number;
  externalGainDb?: number;
  /** The transducer factors that were switched on, and so are in the levels. */
  transducer?: string;
  /** The levels were in dBµV/m, with an antenna factor in them, and are converted as dBµV would be. */
  fieldStrength?: boolean;
  attenuationDb?: number;
  /** The analyzer's own, whose gain it has already taken out of the levels. */
  preamplifier?: boolean;
  sweepTimeS?: number;
  /** The start and stop that the file states, at or just outside the end points. */
  sweptFromHz?: number;
  sweptToHz?: number;
  model?: string;
  serial?: string;
  /** ISO 8601 where the file's date order is certain, else as written. */
  date?: string;
  /** Computed, not measured. */
  synthetic?: boolean;
  /** Captured from the simulated analyzer. */
  simulated?: boolean;
}

/** At least two points, frequencies strictly ascending, every value finite. */
export interface Trace {
  frequenciesHz: Float64Array;
  levelsDbm: Float64Array;
  settings: TraceSettings;
}

/** The non-blank traces of one export, in file order; never empty. */
export interface TraceFile {
  format: string;
  traces: Trace[];
}

/** Frequencies strictly ascending; loss is positive. */
export interface LossTable {
  format: string;
  frequenciesHz: Float64Array;
  lossesDb: Float64Array;
  /** Interpolate along log frequency, where the file asks for it. */
  logFrequency?: boolean;
}

export const FREQUENCY_UNITS = ["Hz", "kHz", "MHz", "GHz"] as const;
export const DIRECTIONS = ["tx", "rx"] as const;
export const LEVEL_UNITS = ["dBm", "dBW", "dBuV", "dBmV", "W", "mW"] as const;
export const SEPARATOR_NAMES = ["tab", "semicolon", "bar", "comma", "space"] as const;

/** The user's answers where a file is ambiguous. Columns count from 1. */
export const readOptionsSchema = z.strictObject({
  frequencyUnit: z.enum(FREQUENCY_UNITS).optional(),
  levelUnit: z.enum(LEVEL_UNITS).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  frequencyColumn: z.int().min(1).optional(),
  levelColumn: z.int().min(1).optional(),
  /** Lines of the file, from 1. Any of these three has it read as a table, whoever made it. */
  firstRow: z.int().min(1).optional(),
  lastRow: z.int().min(1).optional(),
  separator: z.enum(SEPARATOR_NAMES).optional(),
  /** A workbook's sheet, by name. */
  sheet: z.string().min(1).max(255).optional(),
  /** Which of a cable file's [Tx] and [Rx] tables. */
  direction: z.enum(DIRECTIONS).optional(),
  /** Whether a table's numbers are losses, or a gain such as S21, in which a loss is negative. */
  sign: z.enum(["loss", "gain"]).optional(),
  /** The table holds an antenna factor in dB/m, not a loss. */
  antennaFactor: z.literal(true).optional(),
});
export type ReadOptions = z.infer<typeof readOptionsSchema>;
