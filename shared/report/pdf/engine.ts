/// <reference path="./pdfmake.d.ts" />
// pdfmake's self-contained build: it has no file system, and unlike its Node build it survives bundling as a module.
import pdfmake, { type Definition } from "pdfmake/build/pdfmake.js";
import { FONT, FONT_FILES } from "./fonts.ts";

pdfmake.setFonts({ [FONT]: FONT_FILES });
pdfmake.setUrlAccessPolicy(() => false);
// This build has the policy, but no setter for it.
pdfmake.localAccessPolicy = () => false;

/** pdfmake tells nothing of its progress until the layout is done, which is about this share of the time. */
const LAID_OUT = 0.4;

export async function render(
  definition: Partial<Definition>,
  onProgress?: (fraction: number) => void,
): Promise<Uint8Array> {
  let told = 0;
  // Called for every line, so only each new hundredth is passed on.
  pdfmake.setProgressCallback((drawn) => {
    const percent = Math.floor(100 * (LAID_OUT + (1 - LAID_OUT) * drawn));
    if (percent > told) onProgress?.(percent / 100);
    told = percent;
  });
  const pdf = pdfmake.createPdf(definition);
  pdfmake.setProgressCallback(undefined);
  return new Uint8Array(await pdf.getBuffer());
}
