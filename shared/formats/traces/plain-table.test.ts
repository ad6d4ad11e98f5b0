import { describe, expect, test } from "vitest";
import { AmbiguousFileError, readTraceFile } from "../index.ts";
import { latin1, POINTS, plain, pointsOf, ROWS, utf8, utf16, utf16be } from "../testing/fixtures.ts";

const clean = plain();
const bare = ROWS.join("\n");
const european = clean.replaceAll(",", ";").replaceAll(".", ",");
const fromRows = (text: string): string => text.replaceAll(" / ", "\n");

describe("reads like the clean file", () => {
  test.each<[string, string | Uint8Array]>([
    ["clean", clean],
    ["tabs", clean.replaceAll(",", "\t")],
    ["spaces", clean.replaceAll(",", "   ")],
    ["one space", clean.replaceAll(",", " ")],
    ["comma and space", clean.replaceAll(",", ", ")],
    ["decimal comma", european],
    ["decimal comma between spaces", european.replaceAll(";", " ")],
    ["quoted decimal comma", european.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ",")],
    ["thousands commas", plain(['"4,925,000,000",-55.347', '"4,965,100,000",3.5', '"5,005,000,000",-60'])],
    [
      "thousands points",
      fromRows("Hz;dBm / 4.925,000E6;-55,347 / 4.965.100.000;3,5 / 5\u202f005\u202f000\u202f000;-60"),
    ],
    ["UTF-8 mark", `\ufeff${clean}`],
    ["UTF-16", utf16(`\ufeff${clean}`)],
    ["UTF-16 big-endian without a mark", utf16be(clean)],
    ["Windows-1252 dash", latin1(`Mesure à 20 °C\n${clean.replaceAll("-", "\x96")}`)],
    ["Unicode minus", clean.replaceAll("-", "−")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["titles and a footer", `21 November 2026\nPoints,3\n\n${clean}\nMax,3.5\nEnd of data\n`],
    ["a title and no header", `Radio 7, port A\nSpan,80\n${bare}`],
    ["empty rows", clean.replaceAll("\n", "\n,\n\n")],
    ["sep line", `sep=;\n${european}`],
    ["no header", bare],
    ["no header, MHz", fromRows("4925 -55.347 / 4965.1 3.5 / 5005 -60")],
    ["no header, GHz, level first", fromRows("-55.347,4.925 / 3.5,4.9651 / -60,5.005")],
    ["no header, counter first", ROWS.map((row, index) => `${index},${row}`).join("\n")],
    ["a row of units", plain(["4925000,-55.347", "4965100,3.5", "5005000,-60"], "Freq,Ampl\nkHz,dBm")],
    ["commented header", plain(["4.925,-55.347", "4.9651,3.5", "5.005,-60"], "# freq_ghz,level_dbm")],
    ["glued units", fromRows("4925 MHz,-55.347 dBm / 4.9651GHz,3.5dBm / 5005000 kHz,-60 dBm")],
    ["units between spaces", fromRows("4925 MHz -55.347 dBm / 4.9651 GHz 3.5 dBm / 5005 MHz -60 dBm")],
    ["units in cells", fromRows("Freq,,Amp,, / 4925,MHz,-55.347,dBm, / 4.9651,GHz,3.5,dBm, / 5005,MHz,-60,dBm,")],
    [
      "wrapped cells",
      plain(
        ROWS.map((row) => `${row},"two\nlines"`),
        '"Frequency\n(Hz)","Level\n(dBm)",Note',
      ),
    ],
    ["a row of units with a gap", plain(ROWS, "Frequency,Level\nHz,-")],
    ["descending", plain(ROWS.toReversed())],
    [
      "extra columns",
      plain(
        ROWS.map((row, index) => `${index + 1},"a, b",${row},-13,30000`),
        "No.,Note,Frequency (Hz),Level (dBm),Limit (dBm),RBW (Hz)",
      ),
    ],
  ])("%s", (_, content) => expect(pointsOf(content)).toEqual(POINTS));
});

test.each([
  ["dBµV", 107, 0.0103],
  ["dB(uV)", 107, 0.0103],
  ["dBmV", 47, 0.0103],
  ["dBW", -3, 27],
  ["W", 0.1, 20],
  ["mW", 100, 20],
  ["V", 1, 13.0103],
])("converts %s at 50 Ω", (unit, value, dbm) => {
  const text = plain([`4925,${value}`, `4926,${value}`], `Frequency (MHz),Level [${unit}]`);
  expect(pointsOf(text).levelsDbm[0]).toBeCloseTo(dbm, 4);
});

test.each([
  ["dBµV/m", /field strength/],
  ["dB(µV/m)", /field strength/],
  ["dBm/Hz", /density/],
  ["dBm/100 kHz", /density/],
  ["dBm / MHz", /density/],
  ["W/Hz", /density/],
  ["dBc", /relative/],
  ["dB", /relative/],
  ["dBµA", /not a unit of conducted power/],
])("refuses levels in %s", (unit, cause) => {
  expect(() => pointsOf(plain(ROWS, `Frequency (Hz),Level (${unit})`))).toThrow(cause);
});

describe.each([
  "F,NaN",
  "F,-inf",
  "F,",
  "F",
  "NaN,-50",
  "abc,-50",
  "#N/A,#N/A",
  "F,-5x",
  "F,1e999",
  "F,9.91e37",
  ",-50",
])("the damaged row %s", (damaged) => {
  const rows = Array.from({ length: 6 }, (_, index) => `${4925e6 + index},-50.5`);
  test.each([0, 3, 5])("is refused as row %i, with or without a header", (index) => {
    const bad = rows.with(index, damaged.replace("F", String(4925e6 + index)));
    expect(() => pointsOf(plain(bad))).toThrow(`t.csv, line ${index + 2}:`);
    expect(() => pointsOf(bad.join("\n"))).toThrow(`t.csv, line ${index + 1}:`);
  });
});

test.each([
  [plain(ROWS.toSpliced(1, 0, "sweep paused")), /line 3: "sweep paused" is not a row/],
  [plain([...ROWS, "5005000000,-61"]), /line 5: the frequency 5005000000 is repeated/],
  [plain([...ROWS, "4000000000,-61"]), /line 5: .* out of order/],
  [clean.replaceAll(".", ","), /line 2: .* more than 2 cells/],
  ["MHz,Level (dBm),Temp\n4925,NaN,20\n4926,NaN,21", /line 2: the level "NaN"/],
  ["MHz,Level (dBm),Unit\n4925,-5,dBm\n4926,-6,dBW", /line 3: .* not in the unit of its column/],
  [plain(ROWS.slice(0, 1)), /at least 2/],
  [plain(ROWS, "Time (s),Level (dBm)"), /no column .* holds the frequency/],
  [plain(Array.from({ length: 20 }, (_, i) => `${4925e6 + i},-55.347`)).slice(0, -6), /line 21: the file ends in/],
])("refuses a table that is not whole (%#)", (text, cause) => expect(() => pointsOf(text)).toThrow(cause));

test.each([
  ["150,-50\n30000,-60", { frequencyUnit: "kHz" }, "--frequency-unit", [150e3, -50]],
  ["Freq (MHz),Level\n4925,20\n4926,30", { levelUnit: "dBW" }, "--level-unit", [4925e6, 50]],
  ["Ref 10 dBW\nFreq (MHz),Level\n4925,-20\n4926,-30", { levelUnit: "dBW" }, "--level-unit", [4925e6, 10]],
  ["MHz;dBm\n4,925;-50\n4,926;-60", { decimal: "point" }, "--decimal", [4925e6, -50]],
  ["MHz,A (dBm),B (dBm)\n4925,-50,-40\n4926,-60,-41", { levelColumn: 3 }, "--level-column", [4925e6, -40]],
  [
    "Start (MHz),Stop (MHz),dBm\n4925,4926,-50\n4926,4927,-60",
    { frequencyColumn: 2 },
    "--frequency-column",
    [4926e6, -50],
  ],
] as const)("asks about %j, and takes the answer", (text, answer, flag, first) => {
  const [option, value] = Object.entries(answer)[0] ?? [];
  expect(() => pointsOf(text)).toThrow(AmbiguousFileError);
  expect(() => pointsOf(text)).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(`${flag} .*"${option}"`),
      question: expect.objectContaining({
        option,
        choices: expect.arrayContaining([expect.objectContaining({ value })]),
        preview: expect.arrayContaining([text.split("\n").at(-1)]),
      }),
    }),
  );
  const { frequenciesHz, levelsDbm } = pointsOf(text, answer);
  expect([frequenciesHz[0], levelsDbm[0]]).toEqual(first);
});

test("an option does not overrule the file", () => {
  expect(() => pointsOf(clean, { frequencyUnit: "MHz" })).toThrow("in Hz, not MHz");
});

test("takes only the settings that are stated", () => {
  const settingsOf = (text: string) => readTraceFile(utf8(text), "t.csv").traces[0]?.settings;
  expect(settingsOf(clean)).toEqual({});
  expect(settingsOf(`# Synthetic OFDM\n# RBW: 200 kHz\nVBW,30\nDetector,RMS\n${clean}`)).toEqual({
    synthetic: true,
    rbwHz: 200e3,
    detector: "rms",
  });
});
