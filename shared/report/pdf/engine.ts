/// <reference path="./pdfmake.d.ts" />
// pdfmake's self-contained build: it has no file system, and unlike its Node build it survives bundling as a module.
import pdfmake, { type Definition } from "pdfmake/build/pdfmake.js";
import fonts from "pdfmake/build/vfs_fonts.js";

export const FONT = "Roboto";

pdfmake.addVirtualFileSystem(fonts);
pdfmake.setUrlAccessPolicy(() => false);
// This build has the policy, but no setter for it.
pdfmake.localAccessPolicy = () => false;

export async function render(definition: Definition): Promise<Uint8Array> {
  return new Uint8Array(await pdfmake.createPdf(definition).getBuffer());
}

/** Tells whether both weights of the font can print a character. */
export async function glyphTest(): Promise<(character: string) => boolean> {
  const stream = await pdfmake.createPdf({ content: [] }).getStream();
  const weights = [false, true].map((bold) => stream.provideFont(FONT, bold, false).font);
  return (character) => weights.every((font) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}
