import { composeBenchSheet } from "./bench-sheet.ts";
import { composeReport } from "./compose.ts";
import type { ReportInput } from "./context.ts";

export type { ReportInput };

export const REPORT_FORMATS = ["pdf"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

// A writer and its fonts are large, so each loads when it is first needed.
const WRITERS = { pdf: async () => (await import("./pdf/write.ts")).writePdf } satisfies Record<ReportFormat, unknown>;

/** Judges the run and writes its report. A warning tells of something that could not be printed as it was given. */
export async function writeReport(
  input: ReportInput,
  format: ReportFormat,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const write = await WRITERS[format]();
  return write(composeReport(input));
}

/** The run's analyzer settings and blanks for its readings, as a PDF to print. */
export async function writeBenchSheet(input: ReportInput): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const write = await WRITERS.pdf();
  return write(composeBenchSheet(input));
}
