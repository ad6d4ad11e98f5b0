import { extractText } from "unpdf";
import { composeReport } from "../compose.ts";
import type { ReportInput } from "../context.ts";
import { writePdf } from "../pdf/write.ts";

/** Writes the PDF and reads its text back. */
export async function read(
  input: ReportInput,
): Promise<{ bytes: Uint8Array; warnings: string[]; pages: string[]; text: string }> {
  const { bytes, warnings } = await writePdf(composeReport(input), input.onProgress);
  const { text: pages } = await extractText(bytes.slice());
  return { bytes, warnings, pages, text: pages.join(" ").replace(/\s+/g, " ") };
}
