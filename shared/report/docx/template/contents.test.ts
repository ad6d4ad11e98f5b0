import { expect, test } from "vitest";
import { SECTION_NAMES } from "../../../formats/word/placeholders.ts";
import { composeReport } from "../../compose.ts";
import type { Block } from "../../document.ts";
import { maskRun } from "../../testing/runs.ts";
import { annexesLast, sectionsOf } from "./contents.ts";

const headingsOf = (blocks: Block[]) => blocks.flatMap((block) => (block.kind === "heading" ? block.text : []));

test("{{results}} takes the annex of plots, and {{body}} keeps the PDF's order", () => {
  const report = composeReport(maskRun([-60, -61]));
  const sections = sectionsOf(report);
  expect(headingsOf(sections.results)).toContain("Annex 1. Further plots");
  expect(headingsOf(annexesLast(SECTION_NAMES.flatMap((name) => sections[name])))).toEqual(headingsOf(report.blocks));
});
