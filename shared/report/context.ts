import type { Evidence } from "../model/evidence.ts";
import type { CheckResult, Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";

export interface ReportInput {
  run: Run;
  evidence: Evidence;
  softwareVersion: string;
  /** ISO day. It dates a draft; an issued report bears its own date. */
  date: string;
  /** The last revision that was issued before this one, as it was frozen. */
  previous?: { revision: number; run: Run; results: CheckResult[] };
  /** From 0 to 1, never falling. */
  onProgress?(fraction: number): void;
}

/** What every section is written from. */
export interface ReportContext extends ReportInput {
  evaluation: Evaluation;
  stamp: string | undefined;
}
