import { describe, expect, test } from "vitest";
import { readTraceFile } from "../index.ts";
import { latin1, POINTS, pointsOf, ROWS, rsAscii, rsTrace, utf8, utf16, xSeries } from "../testing/fixtures.ts";

const settingsOf = (text: string) => readTraceFile(utf8(text), "t.csv").traces.map(({ settings }) => settings);
const COMMON = { rbwHz: 200e3, vbwHz: 30e3, detector: "rms", traceMode: "average", referenceOffsetDb: 10.5 };

describe.each([
  ["X-Series", xSeries(), ","],
  ["R&S", rsAscii(), ";"],
])("%s saved again", (_, original, separator) => {
  const saved = (join: string, cell = (text: string) => text): string =>
    original.replace(/[^\r\n]+/g, (line) => line.split(separator).map(cell).join(join));
  const withComma = (text: string): string => text.replace(/^(-?\d+)\./, "$1,");
  test.each([
    ["untouched", utf8(original)],
    ["quoted", utf8(saved(",", (text) => `"${text}"`))],
    ["padded", utf8(saved(",").replaceAll("\r\n", ",,,\n"))],
    ["with decimal commas", utf8(`sep=;\n${saved(";", withComma)}`)],
    ["as UTF-16 with tabs", utf16(`\ufeff${saved("\t")}`)],
  ])("%s", (_how, bytes) => {
    expect(pointsOf(bytes)).toEqual(POINTS);
    expect(readTraceFile(bytes, "t.csv").traces[0]?.settings).toMatchObject({ ...COMMON, sweepTimeS: 0.25 });
  });
});

describe("Keysight X-Series", () => {
  test("states its settings", () => {
    expect(settingsOf(xSeries({ Synthetic: "OFDM" }))).toEqual([
      {
        ...COMMON,
        name: "Trace1",
        sweptFromHz: 4925e6,
        sweptToHz: 5005e6,
        averaging: "power",
        averageCount: 50,
        rbwFilter: "3dB",
        // The file does not say that the filter is Gaussian.
        noiseBandwidthFactor: 1,
        externalGainDb: 0,
        attenuationDb: 14,
        sweepTimeS: 0.25,
        model: "N9030B",
        synthetic: true,
      },
    ]);
  });

  test.each([
    ["Average", "LogPower(Video)", "average"],
    ["Average", "Voltage", "average"],
    ["EMI Average", "Power(RMS)", "average"],
    ["Sample", "Power(RMS)", "sample"],
    ["Unheard of", "Power(RMS)", undefined],
  ])("%s with %s is %s", (Detector, type, detector) => {
    expect(settingsOf(xSeries({ Detector, "Average Type": type }))[0]?.detector).toBe(detector);
  });

  test("AllTrace gives each trace its own settings, and skips blank ones in any unit", () => {
    const changes = {
      "Trace Name": "Trace1,Trace2,Trace3",
      Detector: "Peak,Normal,Average",
      "Trace Math": "Off,Power Diff,Off",
      "Y Axis Units": "dBuV",
    };
    const rows = ["1", "2", "3"].map((step) => `492${step}000000,50,-893.0103,107`);
    const text = xSeries(changes, rows, "AllTrace\nSwept SA");
    expect(settingsOf(text)).toMatchObject([
      { name: "Trace1", detector: "peak" },
      { name: "Trace3", detector: "rms" },
    ]);
    expect(pointsOf(text, {}, 1).levelsDbm[0]).toBeCloseTo(0.0103, 4);
  });

  test.each([
    [xSeries({}, ROWS, "Trace\nLog Plot"), /line 2: the measurement is "Log Plot"/],
    [xSeries({}, ROWS, "MeasResult\nSwept SA"), /line 1: .*markers/],
    [xSeries({ "X Axis Units": "s" }), /zero-span/],
    [xSeries({ "Stop Frequency": "4925000000" }), /zero-span/],
    [xSeries({ "Trace Math": "Log Diff" }), /Trace Math is on for Trace1/],
    [xSeries({ Normalize: "On" }), /Normalize is on/],
    [xSeries({ "Y Axis Units": "dBuV/m" }), /field strength/],
    [xSeries({ "Ref Level Offset": "1O" }), /Ref Level Offset is "1O"/],
    [xSeries({}, ROWS.slice(0, 2)), /line 5: the file declares 3 points but has 2 rows/],
    [xSeries({}, ["1,-1000", "2,-1000", "3,-1000"]), /no trace that is not blank/],
    [xSeries({}, ["1,-50", "2,-50", "3,-1000"]), /no reading at 3 Hz/],
  ])("refuses what is not a measured spectrum (%#)", (text, cause) => expect(() => pointsOf(text)).toThrow(cause));
});

describe("R&S ASCII export", () => {
  test("states its settings", () => {
    expect(settingsOf(rsAscii({ Transducer: "PAD10;" }))).toEqual([
      {
        ...COMMON,
        name: "Trace 1",
        averageCount: 40,
        attenuationDb: 20,
        sweepTimeS: 0.25,
        model: "FSW-8",
        date: "2026-02-05",
        transducer: "PAD10",
      },
    ]);
  });

  test("reads each way of opening a trace, skips blank ones, and takes auto peak's maximum", () => {
    const withMinima = ROWS.map((row) => `${row},-99`);
    const body = [
      ...rsTrace("Trace 1;;", "AUTOPEAK", withMinima),
      "TRACE 2:",
      "Trace Mode;BLANK;",
      ...rsTrace("TRACE 3:"),
    ];
    expect(settingsOf(rsAscii({}, body))).toMatchObject([
      { name: "Trace 1", detector: "peak" },
      { name: "Trace 3", detector: "rms" },
    ]);
    expect(pointsOf(rsAscii({}, body))).toEqual(POINTS);
  });

  const bare = (number: number): string[] => [`Trace ${number}:;;`, ...rsTrace().slice(3)];
  const detection = (text: string) => settingsOf(text).map(({ traceMode, detector }) => [traceMode, detector]);

  test("gives a trace what is written above its Trace line, and a later one only a hold", () => {
    const body = [...bare(1), ...bare(2), ...rsTrace("Trace 3:")];
    expect(detection(rsAscii({ "Trace Mode": "MAXHOLD;", Detector: "RMS;" }, body))).toEqual([
      ["max-hold", "rms"],
      ["max-hold", undefined],
      ["average", "rms"],
    ]);
    expect(detection(rsAscii({ "Trace Mode": "AVERAGE;", Detector: "RMS;" }, body)).slice(0, 2)).toEqual([
      ["average", "rms"],
      [undefined, undefined],
    ]);
  });

  test("gives what is written between two traces to the second, unless the first is blank", () => {
    const between = ["Trace Mode;MAXHOLD;", "Detector;SAMPLE;"];
    expect(detection(rsAscii({}, [...rsTrace(), ...between, ...bare(2)]))[1]).toEqual(["max-hold", "sample"]);
    const blank = ["Trace 1:", "Trace Mode;BLANK;", "Detector;RMS;"];
    expect(detection(rsAscii({}, [...blank, ...bare(2)]))).toEqual([[undefined, undefined]]);
  });

  test("states the sweep's ends only where they fit its points", () => {
    // The points are about 40 MHz apart, from 4925 to 5005 MHz.
    const [fitting] = settingsOf(rsAscii({ Start: "4905000000;Hz", Stop: "5.025;GHz" }));
    expect(fitting).toMatchObject({ sweptFromHz: 4905e6, sweptToHz: 5025e6 });
    for (const Start of ["30000000;Hz", "4930000000;Hz", "auto;"])
      expect(settingsOf(rsAscii({ Start }))[0]).not.toHaveProperty("sweptFromHz");
  });

  test("reads a Latin-1 micro sign", () => {
    expect(pointsOf(latin1(rsAscii({ "y-Unit": "dBµV;" }))).levelsDbm[2]).toBeCloseTo(-166.9897, 4);
  });

  test("states no RBW where scan ranges differ in it", () => {
    const ranges = ["Scan 1:", "RBW;9000;Hz", "Scan 2:", "RBW;120000;Hz"];
    expect(settingsOf(rsAscii({}, [...ranges, ...rsTrace()]))[0]).not.toHaveProperty("rbwHz");
  });

  test("asks for the unit when the header was left out", () => {
    const text = rsTrace().join("\n");
    expect(() => pointsOf(text)).toThrow("--level-unit");
    expect(pointsOf(text, { levelUnit: "dBm" })).toEqual(POINTS);
  });

  test.each([
    [rsAscii({ "x-Unit": "s;" }), /zero-span/],
    [rsAscii({ "x-Unit": "dB;" }), /not a spectrum/],
    [rsAscii({ Mode: "PHASE NOISE;" }), /not a spectrum/],
    [rsAscii({ Frames: "2;" }), /spectrogram/],
    [rsAscii({}, rsTrace().slice(0, -1)), /declares 3 points but has 2 rows/],
    [rsAscii({}, [...rsTrace(), "5006000000;-60"]), /declares 3 points but has 4 rows/],
    [rsAscii({}, [...rsTrace(), "note", "5006000000;-60"]), /under no Values line/],
    [rsAscii({}, [...rsTrace(), "Trace;2;", "Trace Mode;AVERAGE;"]), /Trace 2 has no Values/],
  ])("refuses what is not a whole spectrum (%#)", (text, cause) => expect(() => pointsOf(text)).toThrow(cause));
});
