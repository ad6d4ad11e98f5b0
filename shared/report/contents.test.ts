import { getDocumentProxy } from "unpdf";
import { describe, expect, it } from "vitest";
import { setupDrawing } from "../example/drawing.ts";
import { imageRef, type Picture, sourceKey } from "../model/evidence.ts";
import { figureText, marginText, STATUS_LABELS } from "../model/format.ts";
import { InputError } from "../model/input-error.ts";
import { evaluate } from "../rules/evaluate.ts";
import { summarize } from "../rules/lookup.ts";
import { copyOfExample } from "../testing/example.ts";
import { readEvidence } from "../testing/files.ts";
import { composeReport } from "./compose.ts";
import type { ReportInput } from "./context.ts";
import { read } from "./testing/pdf.ts";
import { inputOf, maskRun, typed } from "./testing/runs.ts";

const rowsOf = (input: ReportInput, name: string): string[][] =>
  composeReport(input)
    .blocks.flatMap((block) => (block.kind === "table" && block.name === name ? block.rows : []))
    .map(({ cells }) => cells.map(({ text }) => text));

function withPicture(bytes: Uint8Array, format: Picture["format"]): ReportInput {
  const source = { kind: "image", sha256: "", format, bytes, widthPx: 1200, heightPx: 260 } as const;
  return inputOf(
    { report: { photographs: [{ file: "a/bench.pic" }] } },
    new Map([[sourceKey(imageRef("a/bench.pic")), source]]),
  );
}

describe("a report's contents", () => {
  it("hold the example's figures, with true page numbers and bookmarks", async () => {
    const { run, files } = copyOfExample();
    const progress: number[] = [];
    const input = {
      ...inputOf(run),
      evidence: readEvidence(run, files),
      onProgress: (done: number) => progress.push(done),
    };
    const { bytes, pages, text, warnings } = await read(input);
    expect(warnings).toEqual([]);
    expect(pages[0]).toMatch(/Fail.*Failed: Emission mask\..*Approved by.*relate only to the items tested/s);
    for (const { worst, results } of summarize(evaluate(run, input.evidence))) {
      if (worst.margin === null || worst.check === "bandwidth") continue;
      const [measured, limit] = [figureText(worst, "measured"), figureText(worst, "limit")];
      expect(text).toContain(
        `${measured} against a limit of ${limit}, a margin of ${marginText(worst.margin, worst.unit)}`,
      );
      for (const result of results) {
        const figures = [
          figureText(result, "measured"),
          figureText(result, "limit"),
          marginText(result.margin, result.unit),
        ];
        const [value, ...rest] = figures.map((figure) => figure.split(" ")[0]);
        // A configuration's row has one status, and each port's OBW and edge without its own margin.
        if (["obw", "band", "stability"].includes(result.check)) expect(text).toContain(` ${value} `);
        else if (result.check === "power" || result.check === "psd") expect(text).toContain([value, ...rest].join(" "));
        else expect(text).toContain([value, ...rest, STATUS_LABELS[result.status]].join(" "));
      }
    }
    const headings = composeReport(input).blocks.filter((block) => block.kind === "heading");
    for (const heading of headings) {
      const page = pages.findIndex((one) => one.split("\n").includes(heading.text)) + 1;
      expect(pages[1]?.split("\n")).toContain(`${heading.text} ${page}`);
    }
    const outline = await (await getDocumentProxy(bytes.slice())).getOutline();
    const bookmarks = outline.flatMap(({ title, items }) => [title, ...items.map((item) => item.title)]);
    expect(bookmarks).toEqual(["Contents", ...headings.map((heading) => heading.text)]);
    for (const page of pages) expect(page).toMatch(/DRAFT.*Report EXAMPLE-0001, revision 1/s);
    expect(pages.at(-1)).toContain("End of report");
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  it("are the same bytes on any day once issued, and a draft again under an undated revision", async () => {
    const revisions = [{ issuedOn: "2026-01-05" }, { issuedOn: "2026-02-06", reason: "Modèle corrigé" }];
    const input = inputOf({ report: { number: "R-7", paper: "a4", revisions } });
    const [first, later] = [await read(input), await read({ ...input, date: "2031-01-01" })];
    expect(Buffer.from(first.bytes).equals(later.bytes)).toBe(true);
    expect(first.text).not.toContain("DRAFT");
    expect(first.text).toContain("2, which replaces revision 1 Date of issue 2026-02-06");
    expect(first.text).toContain("2 2026-02-06 Modèle corrigé");
    expect(Buffer.from(first.bytes).toString("latin1")).toContain("/MediaBox [0 0 595.28 841.89]");
    expect(composeReport(inputOf({ report: { revisions: [...revisions, {}] } })).draft).toBe(true);
  });

  it("give the application watts from whole totals only", () => {
    const configurations = [typed("a", 20, 20), { ...typed("b", 27), centreMHz: 4945 }, typed("part", 0, undefined)];
    const [row] = rowsOf(inputOf({ configurations }), "Application figures");
    expect(row?.slice(0, 5)).toEqual(["10", "4945 to 4965", "High", "0.200", "0.501"]);
  });

  it("flag a lapsed instrument, and an analyzer that is not listed", () => {
    const run = {
      instruments: [{ model: "PM", serial: "P1", dueOn: "2026-01-01" }],
      report: { testedFrom: "2026-02-01" },
    };
    const rows = rowsOf(maskRun([-65, -65], run, { model: "N9030B", serial: "X1" }), "Instruments");
    expect(rows.map((row) => [row[2], row[5]])).toEqual([
      ["P1", "Out of calibration: due 2026-01-01, testing began 2026-02-01"],
      ["X1", "Not checked: not among the listed instruments"],
    ]);
  });

  it("keep the worst plot and every failure, and say the settings once", () => {
    const masks = (plots: "all" | "worst", spursDbm: number[]) =>
      composeReport(maskRun(spursDbm, { report: { plots } })).blocks.flatMap((block) =>
        block.kind === "figure" ? (/Emission mask: case-(\d)/.exec(block.caption)?.[1] ?? []) : [],
      );
    expect(masks("all", [-65, -49, -45])).toEqual(["2", "3", "1"]);
    expect(masks("worst", [-65, -49, -45])).toEqual(["2", "3"]);
    expect(masks("worst", [-55, -51, -60])).toEqual(["2"]);
    expect(rowsOf(maskRun([-65, -49, -45]), "Analyzer settings, Emission mask")).toEqual([
      ["10 MHz", "Not stated", "50 MHz", "100 kHz", "30 kHz", "RMS", "Not stated", "Not stated", "1001", "3"],
    ]);
  });

  it("work the mask from the file's own level, and name the decision rule", async () => {
    const paths = [
      {
        name: "Bench",
        transmitters: [1],
        parts: [
          { name: "Pad", lossDb: 3 },
          { name: "Cable", lossDb: 1.5 },
        ],
      },
    ];
    const { text } = await read(maskRun([-47.5], { paths, decisionRule: "guard-band", uncertainty: { maskDb: 0.7 } }));
    expect(text).toContain("reads −47.50 dBm; with 4.50 dB of path loss that is −43.00 dBm");
    expect(text).toContain("Bench Total, Tx 1 One figure 4.50 4.50 4.50");
    expect(text).toContain("Decision rule Guard band");
    expect(text).toContain("Mask level, relative 0.7 dB Spurious level, relative Not stated");
  });

  it("refuse a damaged picture by name", () => {
    const png = setupDrawing();
    expect(() => composeReport(withPicture(png, "png"))).not.toThrow();
    const damaged = [
      withPicture(png.subarray(0, png.length - 200), "png"),
      withPicture(png.slice().fill(0xff, 200, 400), "png"),
      withPicture(png.with(23, 9), "png"),
      withPicture(Uint8Array.of(0xff, 0xd8, 0xff, 0xda, 0, 2, 1, 2, 3), "jpeg"),
    ];
    for (const input of damaged) {
      expect(() => composeReport(input)).toThrow(InputError);
      expect(() => composeReport(input)).toThrow("bench.pic is damaged");
    }
  });
});
