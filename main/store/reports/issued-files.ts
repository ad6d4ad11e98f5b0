// The files of an issued report. The command line uses this too, so it loads no SQLite.
import type { ReportFormat } from "@maskbench/rules/report";

export interface IssuedHashes {
  /** The PDF's. */
  sha256: string;
  /** A report that was issued as a PDF alone has neither. */
  docxSha256?: string;
  xlsxSha256?: string;
}

/** The hash of each format that was stored. */
export function issuedFiles({ sha256, docxSha256, xlsxSha256 }: IssuedHashes): Map<ReportFormat, string> {
  const files = new Map<ReportFormat, string>([["pdf", sha256]]);
  if (docxSha256) files.set("docx", docxSha256);
  if (xlsxSha256) files.set("xlsx", xlsxSha256);
  return files;
}
