import type { Evidence } from "@maskbench/rules";
import { REPORT_FORMATS, type ReportFormat, type ReportInput } from "@maskbench/rules/report";
import type { WorkerPool } from "./pool.ts";
import type { Watch } from "./progress.ts";
import type { WrittenReport } from "./write-report.ts";

/** Each format's share of the work. */
const SHARES: Record<ReportFormat, number> = { pdf: 0.45, docx: 0.45, xlsx: 0.1 };
/** A larger run's formats are written in turn, so that their peaks of memory do not add. */
const MOST_SIDE_BY_SIDE = { files: 300, bytes: 50e6 };

export interface EveryFormat extends Omit<WrittenReport, "bytes"> {
  files: Record<ReportFormat, Uint8Array>;
}

function fitsSideBySide(evidence: Evidence): boolean {
  const arrays = [...evidence.values()].flatMap((source) => Object.values(source)).filter(ArrayBuffer.isView);
  const bytes = arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  return evidence.size <= MOST_SIDE_BY_SIDE.files && bytes <= MOST_SIDE_BY_SIDE.bytes;
}

/** If one format fails, the others are stopped. */
export async function writeEveryFormat(
  pool: WorkerPool,
  input: ReportInput,
  { signal, onProgress }: Required<Watch>,
): Promise<EveryFormat> {
  const done = { pdf: 0, docx: 0, xlsx: 0 };
  const ended = new AbortController();
  const write = (format: ReportFormat): Promise<WrittenReport> =>
    pool.run(
      "writeReport",
      { input, format },
      {
        signal: AbortSignal.any([signal, ended.signal]),
        onProgress(fraction) {
          done[format] = fraction;
          onProgress(REPORT_FORMATS.reduce((sum, each) => sum + SHARES[each] * done[each], 0));
        },
      },
    );
  const [pdf, docx, xlsx] = fitsSideBySide(input.evidence)
    ? await Promise.all([write("pdf"), write("docx"), write("xlsx")]).finally(() => ended.abort())
    : [await write("pdf"), await write("docx"), await write("xlsx")];
  return {
    files: { pdf: pdf.bytes, docx: docx.bytes, xlsx: xlsx.bytes },
    verdict: pdf.verdict,
    results: pdf.results,
    warnings: [...new Set([pdf, docx, xlsx].flatMap(({ warnings }) => warnings))],
  };
}
