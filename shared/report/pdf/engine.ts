/// <reference path="./pdfmake.d.ts" />
// pdfmake's self-contained build: it has no file system, and unlike its Node build it survives bundling as a module.
import pdfmake, { type Content, type Definition, type Rectangle } from "pdfmake/build/pdfmake.js";
import fonts from "pdfmake/build/vfs_fonts.js";

export const FONT = "Roboto";

pdfmake.addVirtualFileSystem(fonts);
pdfmake.setUrlAccessPolicy(() => false);
// This build has the policy, but no setter for it.
pdfmake.localAccessPolicy = () => false;

/** Room in the layout that `draw` fills once it has its place. pdfmake's own SVG route takes several times as long. */
export function drawing(width: number, height: number, draw: Rectangle["draw"], left = 0): Content {
  return { canvas: [{ type: "rect", x: left, y: 0, w: width, h: height, color: "#ffffff", draw }] };
}

/** The share of the time that has gone when the text is laid out, and when the drawings are done. */
const PROGRESS = { laidOut: 0.55, drawn: 0.9 };

export async function render(definition: Definition, onProgress?: (fraction: number) => void): Promise<Uint8Array> {
  const pdf = pdfmake.createPdf(definition, { bufferPages: true });
  const canvas = await pdf.getStream();
  const pages = canvas._pdfMakePages;
  for (const [index, { items }] of pages.entries()) {
    onProgress?.(PROGRESS.laidOut + ((PROGRESS.drawn - PROGRESS.laidOut) * index) / pages.length);
    canvas.switchToPage(index);
    for (const { item } of items) item?.draw?.(canvas, item.x ?? 0, item.y ?? 0);
  }
  const bytes = new Uint8Array(await pdf.getBuffer());
  onProgress?.(1);
  return bytes;
}

/** Tells whether both weights of the font can print a character. */
export async function glyphTest(): Promise<(character: string) => boolean> {
  const stream = await pdfmake.createPdf({ content: [] }).getStream();
  const weights = [false, true].map((bold) => stream.provideFont(FONT, bold, false).font);
  return (character) => weights.every((font) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}
