// The most that Maskbench takes in: see docs/limits.md. What is already stored is never held to these.
import { InputError } from "./input-error.ts";

export const MAX_FILE_BYTES = 256_000_000;
export const MAX_UNPACKED_BYTES = 256_000_000;
export const MAX_POINTS = 4_000_000;
export const MAX_REQUEST_BYTES = 16_000_000;
export const MAX_RUN_FILE_BYTES = 64_000_000;

/** Far deeper than any record, and far short of overflowing a stack. */
export const MAX_JSON_DEPTH = 32;
/** In a request or a run file. Each number, text, list and object is one value. */
export const MAX_JSON_VALUES = 4_000_000;

export const MAX_IN_RUN = {
  configurations: 5000,
  "transmitters in all": 10_000,
  traces: 20_000,
  screenshots: 20_000,
  "stability rows": 10_000,
  deviations: 10_000,
  "loss paths": 1000,
  antennas: 1000,
} as const;

export const MAX_ARCHIVE_ENTRIES = 500_000;
/** The database holds no larger file. */
export const MAX_ARCHIVE_ENTRY_BYTES = 2 ** 29;
/** A run's record holds its whole history and the results of every revision. */
export const MAX_ARCHIVE_RECORD_VALUES = 20_000_000;

/** An archive may be of any size, but not inflated: traces pack about fivefold, and a zip bomb a thousandfold. */
export const maxArchiveUnpackedBytes = (zipBytes: number): number => 512e6 + 50 * zipBytes;
/** Even a run of 5,000 like configurations packs to only about 3 values a byte. */
export const maxArchiveValues = (zipBytes: number): number => MAX_JSON_VALUES + 5 * zipBytes;

export function overLimit(subject: string, most: number, what: string): InputError {
  return new InputError(`${subject} is over the limit of ${most.toLocaleString("en-CA")} ${what}.`);
}
