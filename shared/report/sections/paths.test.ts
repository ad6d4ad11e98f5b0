import { expect, test } from "vitest";
import type { LossPath } from "../../model/loss.ts";
import { diagramSvg } from "../../plots/diagram.ts";
import { composeBenchSheet } from "../bench-sheet.ts";
import { composeReport } from "../compose.ts";
import type { ReportDocument } from "../document.ts";
import { inputOf, typed } from "../testing/runs.ts";

const MAIN: LossPath = { name: "Main", transmitters: [1], toMHz: 7000, parts: [{ name: "Cable", lossDb: 2 }] };
const HARMONICS: LossPath = {
  name: "Harmonics",
  transmitters: [1],
  fromMHz: 7000,
  toMHz: 18_000,
  parts: [{ name: "Preamp", gainDb: 30, dueOn: "2026-01-31" }],
};
const inputWith = (...paths: LossPath[]) =>
  inputOf({ paths, configurations: [typed("mid", -30)], report: { testedFrom: "2026-03-02" } });
const rowsOf = ({ blocks }: ReportDocument, name: string): string[] =>
  blocks
    .flatMap((block) => (block.kind === "table" && block.name === name ? block.rows : []))
    .map(({ cells }) => cells.map(({ text }) => text).join("|"));

test("the path table has ranges, gains and calibration", () => {
  expect(rowsOf(composeReport(inputWith(MAIN, HARMONICS)), "Loss paths").slice(2)).toEqual([
    "Preamp|Gain of 30 dB|One figure|−30.00|−30.00|−30.00|Out of calibration: due 2026-01-31, testing began 2026-03-02",
    "Harmonics (7000–18000 MHz)|Total, Tx 1|One figure|−30.00|−30.00|−30.00|",
  ]);
});

test("the bench sheet names each sweep's path", () => {
  expect(rowsOf(composeBenchSheet(inputWith(MAIN, HARMONICS)), "Spurious settings")).toContainEqual(
    expect.stringMatching(/^10\|7000\|18000\|.*\|Harmonics$/),
  );
});

test("a radiated report shows each step, says what it rests on, and claims no conducted total", () => {
  const report = composeReport(inputWith({ ...MAIN, radiated: { distanceM: 10, antennaFactorDb: 33 } }));
  expect(rowsOf(report, "Radiated conversion").map((row) => row.split("|").at(-1))).toEqual([
    "2.00",
    "33.00",
    "20.00",
    "2.22",
    "−6.00",
    "51.22",
  ]);
  expect(JSON.stringify(report)).toContain("rest on the antenna gain that the customer states");
  expect(JSON.stringify(report)).not.toContain("conducted total");
  expect(JSON.stringify(composeReport(inputWith(MAIN)))).not.toContain("radiated measurement");
});

test("each path is drawn from the port to the analyzer, with its names as text", () => {
  const radiated = { ...MAIN, parts: [{ name: "<b>&", lossDb: 2 }], radiated: { distanceM: 3, antennaFactorDb: 33 } };
  const drawn = composeReport(inputWith(radiated, HARMONICS)).blocks.flatMap((block) =>
    block.kind === "diagram" ? diagramSvg(block.diagram, 504).svg : [],
  );
  const words = drawn.map((svg) =>
    [...svg.matchAll(/<text[^>]*>([^<]*)/g)]
      .map(([, text]) => text)
      .slice(1)
      .join(" "),
  );
  expect(words).toEqual([
    "Radio port Tx 1 Radio's antenna Distance 3 m Receiving antenna 33.00 dB/m &lt;b&gt;&amp; Loss 2.00 dB Analyzer",
    "Radio port Tx 1 Preamp Gain 30.00 dB Analyzer",
  ]);
});
