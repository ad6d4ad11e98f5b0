import { Document, Paragraph, TextRun } from "docx";
import { layoutDocument } from "docx/layout";
import { expect, test } from "vitest";
import { arialWidth } from "./arial.ts";

const PIXELS_PER_POINT = 96 / 72;
const CHARACTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!%&'()+,-./:;<=>[]°·×–—‘’…−"];

test.each([false, true])("each width is that of the page estimator's own tables (bold: %s)", (bold) => {
  const children = CHARACTERS.map(
    (text) => new Paragraph({ children: [new TextRun({ text, font: "Arial", size: 20, bold })] }),
  );
  const lines = layoutDocument(new Document({ sections: [{ children }] })).pages.flatMap(({ body }) =>
    body.flatMap((block) => block.lines),
  );
  const differing = lines.filter(
    ({ text, textWidth }) => Math.abs(arialWidth(text, { size: 10, bold }) - textWidth / PIXELS_PER_POINT) > 0.05,
  );
  expect(lines).toHaveLength(CHARACTERS.length);
  expect(differing).toEqual([]);
});
