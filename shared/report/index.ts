import { findSource, templateRef } from "../model/evidence.ts";
import type { CheckResult, Evaluation, Verdict } from "../model/result.ts";
import { evaluate } from "../rules/evaluate.ts";
import { composeBenchSheet } from "./bench-sheet.ts";
import { composeReport } from "./compose.ts";
import type { ReportInput } from "./context.ts";
import type { ReportDocument } from "./document.ts";
import { withPrintCopies } from "./print/copies.ts";

export type { ReportInput };

export const REPORT_FORMATS = ["pdf", "docx", "xlsx"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** The pictures' share of the work. */
const COPYING = 0.5;

/** A warning tells of something that could not be printed as it was given. */
interface Written {
  bytes: Uint8Array;
  warnings: string[];
}

// A writer and its fonts are large, so each loads when it is first needed.
const WRITERS: Record<"pdf" | "docx", (report: ReportDocument, input: ReportInput) => Promise<Written>> = {
  pdf: async (report, { onProgress }) => (await import("./pdf/write.ts")).writePdf(report, onProgress),
  docx: async (report, { run, evidence, onProgress }) => {
    const file = run.lab?.wordTemplate;
    if (!file) return (await import("./docx/write.ts")).writeDocx(report, onProgress);
    const { bytes } = findSource(evidence, templateRef(file));
    return (await import("./docx/template/write.ts")).writeIntoTemplate(report, run, { file, bytes }, onProgress);
  },
};

async function written(
  report: ReportDocument,
  input: ReportInput,
  format: ReportFormat,
  evaluation: Evaluation,
): Promise<Written> {
  if (format === "xlsx")
    return (await import("./xlsx/write.ts")).writeXlsx(report, input.run, evaluation, input.onProgress);
  const share = report.blocks.some(({ kind }) => kind === "picture") ? COPYING : 0;
  const printed = await withPrintCopies(report, (done) => input.onProgress?.(share * done));
  return WRITERS[format](printed, { ...input, onProgress: (done) => input.onProgress?.(share + (1 - share) * done) });
}

/**
 * Judges the run and writes its report, and gives the verdict and the results that it shows. `coverOnly` is for a PDF
 * to show while the whole one is written.
 */
export async function writeReport(
  input: ReportInput,
  format: ReportFormat,
  { coverOnly = false } = {},
): Promise<Written & { verdict: Verdict; results: CheckResult[] }> {
  const evaluation = evaluate(input.run, input.evidence);
  const report = composeReport(input, { evaluation, coverOnly });
  const file = await written(report, input, format, evaluation);
  return { ...file, verdict: evaluation.verdict, results: evaluation.checks };
}

/** A Word template that uses every placeholder, for a lab to make its own. */
export async function writeStarterTemplate(): Promise<Uint8Array> {
  return (await import("./docx/template/starter.ts")).writeStarter();
}

/** Throws unless each WebAssembly module that the reports use works here. */
export async function checkCodecs(): Promise<void> {
  await (await import("./print/codec-check.ts")).checkCodecs();
}

/** The run's analyzer settings and blanks for its readings, as a PDF to print. */
export async function writeBenchSheet(input: ReportInput): Promise<Written> {
  return WRITERS.pdf(composeBenchSheet(input), input);
}
