import { extractImages } from "unpdf";
import { expect, it } from "vitest";
import { readSource } from "../formats/source.ts";
import { imageRef, sourceKey } from "../model/evidence.ts";
import type { ReportFacts } from "../model/reporting.ts";
import { runSchema } from "../model/run.ts";
import { addScreenshot, screenshotsOf } from "../model/screenshots.ts";
import { copyPlan } from "../planning/plan.ts";
import { evaluate } from "../rules/evaluate.ts";
import { analyzerScreen } from "../testing/bmp.ts";
import { composeReport } from "./compose.ts";
import type { ReportInput } from "./context.ts";
import { writeDocx } from "./docx/write.ts";
import { all, textOf, unpack } from "./testing/office.ts";
import { read } from "./testing/pdf.ts";
import { maskRun, typed } from "./testing/runs.ts";

const SHOTS = [
  ["case-1", 1, "mask", "Marker <1> & spur"],
  ["typed", 2, "power"],
  ["typed", 2, "papr"],
  ["typed", 1, "stability"],
] as const;

function withScreenshots(report: ReportFacts = {}): ReportInput {
  const input = maskRun([-60, -61], { report });
  const evidence = new Map(input.evidence);
  input.run.configurations.push(typed("typed", 10, 11));
  SHOTS.forEach(([configuration, transmitter, check, caption], index) => {
    const ref = imageRef(`${check}.bmp`);
    evidence.set(sourceKey(ref), readSource(ref, analyzerScreen(index), String(index).repeat(64)));
    addScreenshot(input.run, { configuration, transmitter, check }, ref.file, caption);
  });
  return { ...input, run: runSchema.parse(input.run), evidence };
}

const IN_ORDER = new RegExp(
  [
    "Emission mask \\(RSS",
    "mask-1\\.csv · ",
    "Annex 1\\. Further plots",
    "mask-2\\.csv · ",
    "Annex 2\\. Analyzer screens",
    "Picture 1\\. Analyzer screen: Transmit power, typed, Tx 2 \\(10 MHz channel at 4965 MHz\\)",
    "Picture 2\\. Analyzer screen: Peak-to-average power ratio, typed, Tx 2",
    "Picture 3\\. Analyzer screen: Emission mask, case-1, Tx 1 \\(10 MHz channel at 4965 MHz\\)\\. Marker <1> & spur",
    "Picture 4\\. Analyzer screen: Frequency stability, typed, Tx 1",
    `power\\.bmp ?BMP ?${"1".repeat(64)}`,
  ].join(".*?"),
  "s",
);

it("prints each screenshot in an annex of the PDF, pixel for pixel", async () => {
  const { bytes, pages, text } = await read(withScreenshots());
  expect(text).toMatch(IN_ORDER);
  const [image] = await extractImages(bytes.slice(), 1 + pages.findIndex((page) => page.includes("Picture 1.")));
  expect(image).toMatchObject({ width: 640, height: 480 });
  // The graticule's first line is grey, and one pixel wide.
  const data = image?.data ?? [];
  expect([data[0], data[data.length / (640 * 480)]]).toEqual([110, 0]);
});

it("prints them in the Word file", async () => {
  const { bytes } = await writeDocx(composeReport(withScreenshots({ figures: "screenshots" })));
  const body = unpack(bytes).part("word/document.xml");
  expect(textOf(body, "w:t")).toMatch(IN_ORDER);
  expect(all(body, "w:drawing")).toHaveLength(SHOTS.length);
});

it.each([
  [undefined, true, 4],
  ["plots", true, 0],
  ["screenshots", false, 4],
] as const)("prints what figures: %s asks for", (figures, plots, screenshots) => {
  const kinds = composeReport(withScreenshots({ figures })).blocks.map(({ kind }) => kind);
  expect(kinds.includes("figure")).toBe(plots);
  expect(kinds.filter((kind) => kind === "picture")).toHaveLength(screenshots);
});

it("neither judges them nor copies them into a retest", () => {
  const { run, evidence } = withScreenshots();
  const bare = structuredClone(run);
  for (const transmitter of bare.configurations.flatMap(({ transmitters }) => transmitters))
    delete transmitter.screenshots;
  expect(evaluate(run, evidence).checks).toEqual(evaluate(bare, evidence).checks);
  expect(screenshotsOf(copyPlan(run))).toEqual([]);
});
