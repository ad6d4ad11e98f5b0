import { imageMeta } from "image-meta";
import { describe, expect, it } from "vitest";
import { figureText, marginText, STATUS_LABELS } from "../../model/format.ts";
import { figureSvg } from "../../plots/svg.ts";
import { evaluate } from "../../rules/evaluate.ts";
import { summarize } from "../../rules/lookup.ts";
import { composeReport } from "../compose.ts";
import type { NamedPicture, ReportDocument } from "../document.ts";
import { writeReport } from "../index.ts";
import { AWKWARD_TEXT, AWKWARD_TEXT_STORED, all, textOf, unpack } from "../testing/office.ts";
import { DEVICE, inputOf, maskRun } from "../testing/runs.ts";
import { withoutClip } from "./plots.ts";
import { rasterize } from "./raster.ts";
import { writeDocx } from "./write.ts";

const BARE: ReportDocument = { title: "T", subtitle: "S", subject: "M", producer: "P", date: "2026-03-04", blocks: [] };
/** 32 by 16 pixels, white with a black top left corner. */
const JPEG =
  "/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDABALDA4MChAODQ4SERATGCgaGBYWGDEjJR0oOjM9PDkzODdASFxOQERXRTc4UG1RV19iZ2hnPk1xeXBkeFxlZ2P/wAALCAAQACABAREA/8QAFgABAQEAAAAAAAAAAAAAAAAAAAcI/8QAFBABAAAAAAAAAAAAAAAAAAAAAP/aAAgBAQAAPwCftAAAP//Z";

function photograph(orientation: number): NamedPicture {
  const plain = Buffer.from(JPEG, "base64");
  const exif = Buffer.from(
    `ffe100224578696600004d4d002a000000080001011200030000000100 0${orientation}000000000000`.replace(" ", ""),
    "hex",
  );
  const [widthPx, heightPx] = orientation > 4 ? [16, 32] : [32, 16];
  const bytes = Buffer.concat([plain.subarray(0, 2), exif, plain.subarray(2)]);
  return { file: "bench.jpg", format: "jpeg", bytes, widthPx, heightPx };
}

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

  it("draws a plot without its clip as it would with it", async () => {
    const [plot] = plotsOf([-47.5]);
    if (!plot) throw new Error("There is no plot.");
    const { figure } = plot;
    const svg = figureSvg(figure, { width: 504, height: 176 }).replace(
      /<g clip-path[^>]*>/,
      '$&<path d="M0 0L504 176" stroke="black"/>',
    );
    const pixels = (markup: string) => rasterize(markup, { zoom: 2, background: "white" }, (image) => image.pixels);
    const [clipped, painted] = [await pixels(svg), await pixels(withoutClip(svg))];
    expect(withoutClip(svg)).not.toContain("clip");
    expect(painted.filter((value, index) => Math.abs(value - (clipped[index] ?? 0)) > 128).length).toBeLessThan(20);
  });

  // EXIF 2.3, Orientation: where the stored top left corner is shown.
  it.each([
    [2, "right", "top"],
    [3, "right", "bottom"],
    [4, "left", "bottom"],
    [5, "left", "top"],
    [6, "right", "top"],
    [7, "right", "bottom"],
    [8, "left", "bottom"],
  ])("sets a photograph of orientation %i upright", async (orientation, across, down) => {
    const picture = photograph(orientation);
    const { widthPx: width, heightPx: height } = picture;
    const { body, media } = read(
      await writeDocx({ ...BARE, blocks: [{ kind: "picture", picture, caption: "Bench" }] }),
    );
    const [extent] = all(body, "wp:extent");
    expect(Number(extent?.getAttribute("cx")) / Number(extent?.getAttribute("cy"))).toBeCloseTo(width / height, 3);
    const href = `data:image/png;base64,${Buffer.from(media(".png")[0] ?? []).toString("base64")}`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><image href="${href}"/></svg>`;
    const pixels = await rasterize(svg, { background: "white" }, (image) => image.pixels);
    const [x, y] = [across === "left" ? 3 : width - 4, down === "top" ? 3 : height - 4];
    expect(pixels[4 * (y * width + x)]).toBeLessThan(50);
  });

  it("names a photograph that it cannot turn", async () => {
    const whole = photograph(6);
    const picture = { ...whole, bytes: whole.bytes.subarray(0, whole.bytes.length - 40) };
    await expect(writeDocx({ ...BARE, blocks: [{ kind: "picture", picture, caption: "" }] })).rejects.toThrow(
      /bench\.jpg/,
    );
  });
});
