import { describe, expect, test } from "vitest";
import type { ReadOptions } from "../../model/trace.ts";
import { isLayoutRefusal, previewTable, readLossFile, readTraceFile } from "../index.ts";
import { POINTS, plain, pointsOf, ROWS, utf8, xSeries } from "../testing/fixtures.ts";

const text = (...lines: (string | string[])[]): string => `${lines.flat().join("\n")}\n`;
const settingsOf = (content: string, read?: ReadOptions) =>
  readTraceFile(utf8(content), "t.csv", read).traces[0]?.settings;
const OTHER = ["4925000000,-1", "4965100000,-2", "5005000000,-3"];
const TWO = text("RBW,30 kHz", "Trace mode,Max Hold", OTHER, "Second", "Trace mode,Average", ROWS);

describe("a table that is pointed at", () => {
  test.each<[string, string, ReadOptions]>([
    ["numbers in the header", text("ACME 9", "3,1", "Gain,20", ROWS), { firstRow: 4 }],
    ["a very long header", text(Array(12_000).fill("7;8"), ROWS), { firstRow: 12_001 }],
    ["numbers in the footer", text(ROWS, "Checksum,77", "1,2"), { lastRow: 3 }],
    ["the second of two", TWO, { firstRow: 8 }],
    ["the first of two", text(ROWS, "Second", OTHER), { firstRow: 1 }],
    ["the first of two that touch", text(ROWS, OTHER), { firstRow: 1, lastRow: 3 }],
    ["an unknown analyzer", text("Y Axis Unit,dBm", ROWS), { firstRow: 2, separator: "comma" }],
  ])("%s", (_, content, read) => {
    expect(() => pointsOf(content)).toThrow(expect.toSatisfy((error: Error) => isLayoutRefusal(error.message)));
    expect(pointsOf(content, read)).toEqual(POINTS);
  });

  test.each<[string, ReadOptions, RegExp]>([
    [text(ROWS.slice(0, 2), "paused", ROWS.slice(2)), { firstRow: 1 }, /goes on after it/],
    [text(ROWS, "5006000000,NaN"), { firstRow: 1 }, /line 4: the level "NaN"/],
    [plain(), { firstRow: 1 }, /line 1: found no row/],
    [plain(), { firstRow: 2, lastRow: 9 }, /ends at line 4/],
    [text("Smoothing: On", ROWS), { firstRow: 2 }, /smoothed/],
    [text("Span,0,Hz", ROWS), { firstRow: 2 }, /zero-span/],
    [plain(ROWS, "Time (s),Level (dBm)"), { firstRow: 2, frequencyColumn: 1 }, /zero-span/],
    [text("Y Axis Unit,dBm/Hz", ROWS), { firstRow: 2 }, /density/],
    [xSeries({ "Trace Math": "Power Diff" }), { firstRow: 25 }, /not measured/],
    [xSeries({ "Trace Math": "Power Diff" }).replace("DATA", "ROWS"), { firstRow: 25 }, /not measured/],
    [xSeries({ "Number of Points": "4" }), { firstRow: 25 }, /declares 4 points/],
  ])("is still refused for what protects (%#)", (content, read, cause) => {
    expect(() => pointsOf(content, read)).toThrow(cause);
  });

  test("keeps a hold that a maker's refused layout states", () => {
    const content = xSeries({ "Trace Type": "Maxhold" }).replace("DATA", "ROWS");
    expect(settingsOf(content, { firstRow: 25 })?.traceMode).toBe("max-hold");
  });

  test("has its own settings, not its neighbour's", () => {
    expect(settingsOf(TWO, { firstRow: 3 })).toEqual({ rbwHz: 30e3, traceMode: "max-hold" });
    expect(settingsOf(TWO, { firstRow: 8 })).toEqual({ rbwHz: 30e3, traceMode: "average" });
  });

  test("can be a loss, and names the choice", () => {
    const table = readLossFile(utf8(text("9,9", "Cable", "4900,1.5", "5000,2")), "c.txt", { firstRow: 3 });
    expect([table.format, ...table.lossesDb]).toEqual(["Table chosen by hand, from line 3", 1.5, 2]);
  });

  test("shares a layout only with a file whose header is as long", () => {
    const layoutOf = (...header: string[]): string =>
      previewTable({ kind: "trace", file: "t", read: { firstRow: 3 } }, utf8(text(header, ROWS))).layout;
    expect(layoutOf("Unit 7", "Gain,20")).toBe(layoutOf("Radio B", "Gain,-3.5"));
    expect(layoutOf("Gain,20")).not.toBe(layoutOf("Unit 7", "Gain,20"));
  });
});

test("a unit in a footer is not passed over", () => {
  expect(() => pointsOf(text(ROWS, "Level unit: dBW"))).toThrow("--level-unit");
});

test("the user can overrule a title's frequency unit, and not its level unit", () => {
  expect(pointsOf(text("Frequency unit: MHz", ROWS), { frequencyUnit: "Hz" })).toEqual(POINTS);
  expect(() => pointsOf(text("Level unit: dBW", ROWS), { levelUnit: "dBm" })).toThrow("in dBW, not dBm");
});

test("a header's numbers are not taken for a row", () => {
  expect(() => pointsOf(text("4,1", "4925e6,-5", "4926e6,-5", "4927e6,-5"))).toThrow("may be a header line");
});

test.each([
  "% Sweep; freq/time units: KHZ; amplitude units: DBW",
  "Frequency in kHz, levels in dBW",
  "Units: kHz, dBW",
  "Ref level in dBm: 10\nX unit=kHz\nY unit=dBW",
  "Spectrum of power [dBW] against frequency [kHz]",
])("takes the units from %j", (title) => {
  expect(pointsOf(text(title, "100\t-40", "200\t-50"))).toEqual({ frequenciesHz: [1e5, 2e5], levelsDbm: [-10, -20] });
});

test.each([
  ["# RBW=30 kHz; VBW=1.5 MHz; Detector=RMS", { rbwHz: 30e3, vbwHz: 1.5e6, detector: "rms" }],
  ["# Resolution bandwidth (Hz),100000", { rbwHz: 1e5 }],
  ["# RBW 30 kHz VBW 100 kHz", { rbwHz: 30e3, vbwHz: 1e5 }],
  ["Ref level offset,-10.5,dB\nTrace mode: Max Hold", { referenceOffsetDb: -10.5, traceMode: "max-hold" }],
  ["# Max hold: off\n# Limit RBW 1 MHz\n# Freq offset 10 Hz\n# VBW 30,000 Hz\n# Trace math: off", {}],
  ["# Average type: Log\n# Ext gain: -3 dB", { averaging: "log", externalGainDb: -3 }],
  ["# RBW 30 kHz\n# RBW 100 kHz", {}],
])("keeps what %j states, above or below the rows", (lines, settings) => {
  expect(settingsOf(`${lines}\n${plain()}`)).toEqual(settings);
  expect(settingsOf(`${plain()}${lines}\n`)).toEqual(settings);
});
