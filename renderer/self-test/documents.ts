import { strFromU8, unzipSync } from "fflate";
import { getDocument, PDFWorker } from "pdfjs-dist/legacy/build/pdf.mjs";
import workerUrl from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";
import { insist } from "./expect.ts";

/** The first page's text. The worker is started here, since pdf.js would quietly do without one that fails. */
export async function pdfText(data: Uint8Array): Promise<string> {
  const port = new Worker(workerUrl, { type: "module" });
  const { promise: failed, reject } = Promise.withResolvers<never>();
  port.addEventListener("error", () => reject(new Error("The PDF reader's worker could not be started.")));
  const read = async (): Promise<string> => {
    const pdf = await getDocument({ data, useWasm: false, worker: PDFWorker.create({ port }) }).promise;
    const { items } = await (await pdf.getPage(1)).getTextContent();
    return items.map((item) => ("str" in item ? item.str : "")).join("");
  };
  return Promise.race([read(), failed]).finally(() => port.terminate());
}

/** The text of a Word or Excel file, which must have `mainPart` and only well-formed XML. */
export function officeText(bytes: Uint8Array, mainPart: string): string {
  const parts = unzipSync(bytes, { filter: ({ name }) => name.endsWith(".xml") });
  insist(mainPart in parts, `The file has no ${mainPart}.`);
  const texts = Object.entries(parts).map(([name, part]) => {
    const xml = strFromU8(part);
    const parsed = new DOMParser().parseFromString(xml, "application/xml");
    insist(!parsed.querySelector("parsererror"), `Its ${name} is not well-formed.`);
    return parsed.documentElement.textContent;
  });
  return texts.join(" ");
}
