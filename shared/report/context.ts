import type { Evidence } from "../model/evidence.ts";
import type { Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";

export interface ReportInput {
  run: Run;
  evidence: Evidence;
  softwareVersion: string;
  /** ISO day. It dates a draft; an issued report bears its own date. */
  date: string;
  /** From 0 to 1, never falling. */
  onProgress?(fraction: number): void;
}

/** What every section is written from. */
export interface ReportContext extends ReportInput {
  evaluation: Evaluation;
  stamp: string | undefined;
}
