/// <reference path="./pdfmake.d.ts" />
// pdfmake's self-contained build: it has no file system, and unlike its Node build it survives bundling as a module.
import pdfmake, { type Content, type Definition, type Rectangle } from "pdfmake/build/pdfmake.js";
import fonts from "pdfmake/build/vfs_fonts.js";
import { layOut, type Overflows } from "./layout.ts";

export const FONT = "Roboto";

pdfmake.addVirtualFileSystem(fonts);
pdfmake.setUrlAccessPolicy(() => false);
// This build has the policy, but no setter for it.
pdfmake.localAccessPolicy = () => false;

/** Room in the layout that `draw` fills once it has its place. pdfmake's own SVG route takes several times as long. */
export function drawing(width: number, height: number, draw: Rectangle["draw"], left = 0): Content {
  return { canvas: [{ type: "rect", x: left, y: 0, w: width, h: height, color: "#ffffff", draw }] };
}

/** The share of the time that has gone when the pages are drawn, and only compression is left. */
const DRAWN = 0.85;

/** Layout uses a definition up, so `define` makes one for each pass. One pass is enough unless a block overflows a page. */
export async function render(define: () => Definition, onProgress?: (fraction: number) => void): Promise<Uint8Array> {
  const overflows: Overflows = { parts: new Set(), blocks: new Map() };
  let furthest = 0;
  const advance = (fraction: number): void => {
    furthest = Math.max(furthest, fraction);
    onProgress?.(DRAWN * furthest);
  };
  for (;;) {
    const definition = define();
    const blank = { ...definition, content: [], header: undefined, footer: undefined };
    const pdf = pdfmake.createPdf(blank, { bufferPages: true });
    if (!layOut(await pdf.getStream(), definition, overflows, advance)) continue;
    const bytes = new Uint8Array(await pdf.getBuffer());
    onProgress?.(1);
    return bytes;
  }
}

/** Tells whether both weights of the font can print a character. */
export async function glyphTest(): Promise<(character: string) => boolean> {
  const stream = await pdfmake.createPdf({ content: [] }).getStream();
  const weights = [false, true].map((bold) => stream.provideFont(FONT, bold, false).font);
  return (character) => weights.every((font) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}
