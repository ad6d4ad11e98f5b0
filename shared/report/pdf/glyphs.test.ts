import pdfmake from "pdfmake/build/pdfmake.js";
import { expect, test } from "vitest";
import "./engine.ts";
import { FONT } from "./fonts.ts";
import { hasGlyph } from "./glyphs.ts";

test("the listed characters are those that both weights of the font have", async () => {
  const pdfkit = await pdfmake.createPdf({ content: [] }).getStream();
  const [normal, bold] = [false, true].map((isBold) => pdfkit.provideFont(FONT, isBold, false).font);
  const codes = Array.from({ length: 0x20000 }, (_, code) => code).slice(0x20);
  expect(codes.filter((code) => hasGlyph(String.fromCodePoint(code)))).toEqual(
    codes.filter((code) => normal.hasGlyphForCodePoint(code) && bold.hasGlyphForCodePoint(code)),
  );
});
