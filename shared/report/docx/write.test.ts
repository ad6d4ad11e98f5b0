import { imageMeta } from "image-meta";
import { describe, expect, it } from "vitest";
import { figureText, marginText, STATUS_LABELS } from "../../model/format.ts";
import { evaluate } from "../../rules/evaluate.ts";
import { summarize } from "../../rules/lookup.ts";
import { composeReport } from "../compose.ts";
import type { ReportDocument } from "../document.ts";
import { writeReport } from "../index.ts";
import { AWKWARD_TEXT, AWKWARD_TEXT_STORED, all, textOf, unpack } from "../testing/office.ts";
import { syntheticPhotograph } from "../testing/photographs.ts";
import { DEVICE, inputOf, maskRun } from "../testing/runs.ts";
import { writeDocx } from "./write.ts";

const BARE: ReportDocument = { title: "T", subtitle: "S", subject: "M", producer: "P", date: "2026-03-04", blocks: [] };

function read({ bytes, warnings }: { bytes: Uint8Array; warnings: string[] }) {
  const { files, part } = unpack(bytes);
  const body = part("word/document.xml");
  const media = (ending: string) =>
    Object.entries(files).flatMap(([name, data]) => (name.endsWith(ending) ? [data] : []));
  const styledAs = (pattern: RegExp) =>
    all(body, "w:p")
      .filter((one) => pattern.test(all(one, "w:pStyle")[0]?.getAttribute("w:val") ?? ""))
      .map((one) => textOf(one, "w:t"));
  return { part, body, media, styledAs, warnings };
}

function plotsOf(spursDbm: number[]) {
  return composeReport(maskRun(spursDbm)).blocks.filter((block) => block.kind === "figure");
}

describe("the Word report", () => {
  it("holds the evaluation's figures in real tables, and each plot twice over", async () => {
    const input = maskRun([-65, -47.5]);
    const steps: number[] = [];
    const { body, media, warnings } = read(
      await writeReport({ ...input, onProgress: (step) => steps.push(step) }, "docx"),
    );
    const rows = all(body, "w:tr").map((row) =>
      all(row, "w:tc")
        .map((cell) => textOf(cell, "w:t"))
        .join("|"),
    );
    for (const { worst, status } of summarize(evaluate(input.run, input.evidence))) {
      const standing = worst.unit && worst.measured === null ? "Not tested (incomplete)" : STATUS_LABELS[status];
      const figures = [figureText(worst, "measured"), figureText(worst, "limit"), marginText(worst.margin, worst.unit)];
      expect(rows).toContainEqual(expect.stringContaining([...figures, standing].join("|")));
    }
    expect(rows).toContainEqual(expect.stringContaining("−2.50 dB|Fail"));
    expect(all(body, "w:cantSplit")).toHaveLength(rows.length);
    expect(all(body, "w:tblHeader").length).toBeGreaterThan(0);
    expect(media(".svg")).toHaveLength(plotsOf([-65, -47.5]).length);
    expect(media(".png").map((png) => imageMeta(png).width)).toEqual(media(".svg").map(() => 3 * 504));
    expect(warnings).toEqual([]);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect([steps.length > 2, steps.at(-1)]).toEqual([true, 1]);
  });

  it("fills in the contents, and marks every page", async () => {
    const blocks: ReportDocument["blocks"] = [
      { kind: "contents", title: "Contents" },
      { kind: "heading", level: 1, text: "First" },
      { kind: "heading", level: 2, text: "Second", newPage: true },
    ];
    const marks = { draft: true, stamp: "Synthetic data", reference: "Report R-12", paper: "a4" } as const;
    const { body, part, styledAs } = read(
      await writeDocx({ ...BARE, ...marks, cover: { labLines: [], blocks: [] }, blocks }),
    );
    expect(styledAs(/^TOC\d/)).toEqual(["First2", "Second3"]);
    expect(styledAs(/^(Title|Heading\d)/)).toEqual(["T", "First", "Second"]);
    expect(all(body, "w:pgSz").map((size) => size.getAttribute("w:w"))).toEqual(["11906", "11906"]);
    for (const section of [1, 2]) {
      expect(textOf(part(`word/header${section}.xml`), "w:t")).toContain("DRAFT · Synthetic data");
      expect(textOf(part(`word/footer${section}.xml`), "w:t")).toContain("Report R-12");
      expect(textOf(part(`word/footer${section}.xml`), "w:instrText")).toBe("PAGENUMPAGES");
    }
  });

  it("keeps users' text as text", async () => {
    const { body } = read(await writeReport(inputOf({ device: { ...DEVICE, model: AWKWARD_TEXT } }), "docx"));
    expect(textOf(body, "w:t")).toContain(AWKWARD_TEXT_STORED);
  });

  it("warns of a glyph that a plot cannot show", async () => {
    const blocks = plotsOf([-65]).map((block) => ({ ...block, figure: { ...block.figure, title: "Ω é 漢" } }));
    expect((await writeDocx({ ...BARE, blocks })).warnings).toEqual([expect.stringMatching(/print 漢 \(U\+6F22\)\./)]);
  });

  it("keeps a photograph in proportion", async () => {
    const bytes = await syntheticPhotograph(32, 16);
    const picture = { file: "bench.jpg", format: "jpeg", bytes, widthPx: 32, heightPx: 16 } as const;
    const { body } = read(await writeDocx({ ...BARE, blocks: [{ kind: "picture", picture, caption: "Bench" }] }));
    const [extent] = all(body, "wp:extent");
    expect(Number(extent?.getAttribute("cx")) / Number(extent?.getAttribute("cy"))).toBeCloseTo(2, 3);
  });
});
