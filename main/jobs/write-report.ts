import { type CheckResult, differencesSinceIssue, InputError, type Verdict } from "@maskbench/rules";
import { type ReportFormat, type ReportInput, writeReport } from "@maskbench/rules/report";

export interface ReportTask {
  input: ReportInput;
  format: ReportFormat;
  /** The results of the issued report that this is a copy of. */
  mustShow?: CheckResult[];
  coverOnly?: boolean;
}

export interface WrittenReport {
  bytes: Uint8Array;
  warnings: string[];
  verdict: Verdict;
  results: CheckResult[];
}

export async function judgeAndWrite(
  { input, format, mustShow, coverOnly }: ReportTask,
  onProgress?: (fraction: number) => void,
): Promise<WrittenReport> {
  const written = await writeReport({ ...input, onProgress }, format, { coverOnly });
  if (mustShow && differencesSinceIssue(mustShow, written.results).length > 0) {
    throw new InputError(
      "This version of Maskbench judges the run differently from its issued report. The issued PDF stands; open a new revision to write another.",
    );
  }
  return written;
}
