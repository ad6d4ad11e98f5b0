import type { Evidence } from "../model/evidence.ts";
import { InputError } from "../model/input-error.ts";
import type { Run } from "../model/run.ts";

export const REPORT_FORMATS = ["pdf"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface ReportInput {
  run: Run;
  evidence: Evidence;
  softwareVersion: string;
  /** ISO day. */
  date: string;
}

export async function writeReport(
  _input: ReportInput,
  format: ReportFormat,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  throw new InputError(`The ${format} report is not available yet.`);
}
