import type { IParagraphStyleOptions, IStylesOptions } from "docx";
import type { Status } from "../../model/result.ts";
import { INK, STATUS_INK } from "../pdf/theme.ts";

/** In points. */
export const PAPERS: Record<"letter" | "a4", { width: number; height: number }> = {
  letter: { width: 612, height: 792 },
  a4: { width: 595.3, height: 841.9 },
};
export const MARGINS: Record<"side" | "top" | "bottom" | "running", number> = {
  side: 54,
  top: 62,
  bottom: 56,
  running: 30,
};

/** Of the tables. */
export const TYPE_POINTS: Record<"usual" | "dense", number> = { usual: 7.5, dense: 7 };

export const twips = (points: number): number => Math.round(points * 20);
export const hex = (colour: string): string => colour.slice(1);

export const STATUS_STYLES: Record<Status, string> = {
  pass: "StatusPass",
  fail: "StatusFail",
  incomplete: "StatusIncomplete",
  "not-applicable": "StatusNotApplicable",
};

type Look = Pick<IParagraphStyleOptions, "run" | "paragraph">;

function spacing(before: number, after: number): { before: number; after: number } {
  return { before: twips(before), after: twips(after) };
}

function style(name: string, look: Look, basedOn = "Normal"): IParagraphStyleOptions {
  return { id: name.replaceAll(" ", ""), name, basedOn, quickFormat: true, ...look };
}

function heading(outlineLevel: number, points: number, before: number): Look {
  return {
    run: { size: 2 * points, bold: true, color: hex(INK.accent) },
    paragraph: { outlineLevel, keepNext: true, keepLines: true, spacing: spacing(before, 4) },
  };
}

/** Sizes of type are in half points. Arial, because every word processor has it or a font as wide. */
export function documentStyles(textWidth: number): IStylesOptions {
  const [accent, color] = [hex(INK.accent), hex(INK.muted)];
  const rule = { style: "single", size: 4, space: 3, color: hex(INK.rule) } as const;
  const running = { rightTabStop: twips(textWidth), spacing: spacing(0, 0) };
  return {
    default: {
      document: { run: { font: "Arial", size: 18, color: hex(INK.text), language: { value: "en-CA" } } },
      title: { run: { size: 48, bold: true, color: accent }, paragraph: { spacing: spacing(36, 4) } },
      heading1: heading(0, 13, 14),
      heading2: heading(1, 10, 10),
      heading3: heading(2, 9, 8),
    },
    paragraphStyles: [
      { id: "Normal", name: "Normal", quickFormat: true, paragraph: { spacing: spacing(0, 4) } },
      style("Subtitle", { run: { size: 22, color }, paragraph: { spacing: spacing(0, 18) } }),
      style("Lab Name", { run: { size: 28, bold: true, color: accent } }),
      style("Lab Address", { run: { color }, paragraph: { spacing: spacing(0, 1) } }),
      style("Caption", { run: { bold: true }, paragraph: { keepLines: true, spacing: spacing(6, 3) } }),
      style("Picture", { paragraph: { spacing: spacing(2, 2) } }),
      style("Small Print", { run: { size: 14, color }, paragraph: { keepLines: true, spacing: spacing(0, 3) } }),
      style("List Title", { run: { size: 16, bold: true }, paragraph: { keepNext: true, spacing: spacing(3, 2) } }),
      style("List Bullet", { paragraph: { keepLines: true, spacing: spacing(0, 3) } }),
      style("List Note", { run: { size: 16, color } }, "ListBullet"),
      style("Table Text", { run: { size: 2 * TYPE_POINTS.usual }, paragraph: { spacing: spacing(2.5, 2.5) } }),
      style("Table Heading", { run: { bold: true, color: accent } }, "TableText"),
      style(
        "Dense Table Text",
        { run: { size: 2 * TYPE_POINTS.dense }, paragraph: { spacing: spacing(0.8, 0.8) } },
        "TableText",
      ),
      style("Dense Table Heading", { run: { bold: true, color: accent } }, "DenseTableText"),
      style("Fact", { run: { size: 17 } }, "TableText"),
      style("Verdict", { run: { size: 34, bold: true }, paragraph: { spacing: spacing(0, 6) } }),
      // Word joins two tables that have no paragraph between them.
      style("Table Gap", { run: { size: 8 }, paragraph: { spacing: { after: 0, line: twips(6), lineRule: "exact" } } }),
      style("Report End", { run: { bold: true, color }, paragraph: { alignment: "center", spacing: spacing(12, 0) } }),
      style("TOC Heading", { run: heading(0, 13, 0).run, paragraph: { keepNext: true, spacing: spacing(14, 4) } }),
      style("TOC 1", { run: { bold: true }, paragraph: { spacing: spacing(4, 1) } }),
      style("TOC 2", { paragraph: { indent: { left: twips(12) }, spacing: spacing(0, 1) } }),
      style("Header", { run: { size: 14, color }, paragraph: { ...running, border: { bottom: rule } } }),
      style("Footer", { run: { size: 14, color }, paragraph: { ...running, border: { top: rule } } }),
    ],
    characterStyles: (Object.keys(STATUS_STYLES) as Status[]).map((status) => ({
      id: STATUS_STYLES[status],
      name: `Status ${status}`,
      run: { bold: status !== "not-applicable", color: hex(STATUS_INK[status].color) },
    })),
  };
}
