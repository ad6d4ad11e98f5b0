import { describe, expect, test } from "vitest";
import type { TraceSettings } from "../../model/trace.ts";
import { readTraceFile } from "../index.ts";
import { ANRITSU_SPA, ESA, FIELDFOX, FPH, N934X, RIGOL_DSA, RIGOL_RSA, TEKTRONIX } from "../testing/families.ts";
import { POINTS, pointsOf, ROWS, rsAscii, rsTrace, utf8, xSeries } from "../testing/fixtures.ts";

const DBM = { levelUnit: "dBm" } as const;
const settingsOf = (text: string): TraceSettings[] =>
  readTraceFile(utf8(text), "t", DBM).traces.map(({ settings }) => settings);
const linesOf = (text: string): string[] => text.replace("\ufeff", "").trimEnd().split("\r\n");
const fileOf = (lines: string[]): string => `${lines.join("\r\n")}\r\n`;

/** Each fixture, what stands before a key and between it and its value, and a line in the midst of its header. */
const LAYOUTS: [string, string, string, string, RegExp][] = [
  ["X-Series", xSeries(), "", ",", /^Trace Name/],
  ["R&S", rsAscii(), "", ";", /^Values/],
  ["ESA", ESA, "", ",", /^Num Points/],
  ["N934xC", N934X, "", ",", /^Trace Name/],
  ["FieldFox", FIELDFOX, "! ", " ", /^BEGIN/],
  ["FPH", FPH, "", ";", /^Span/],
  ["Anritsu", ANRITSU_SPA, "", "=", /^UI_DATA/],
  ["Tektronix", TEKTRONIX.slice(0, TEKTRONIX.lastIndexOf("[Trace]")), "", ",", /^NumberPoints/],
  ["Rigol DSA", RIGOL_DSA, "", ",", /^Freq/],
  ["Rigol RSA", RIGOL_RSA, "", ",", /^DATA/],
];
const CAUTIONS: [string, string, TraceSettings][] = [
  ["Trace Mode", "Max Hold", { traceMode: "max-hold" }],
  ["TRACE_TYPE", "MINH", { traceMode: "min-hold" }],
  ["Max Hold", "On", { traceMode: "max-hold" }],
  ["Average Type", "Log", { averaging: "log" }],
  ["Ext Gain", "-20", { externalGainDb: -20 }],
  ["Transducer", "PAD", { transducer: "PAD" }],
  ["Pre-Amplifier", "On", { preamplifier: true }],
];

describe.each(LAYOUTS)("%s", (_, text, prefix, mark, middle) => {
  const lines = linesOf(text);
  const at = lines.findIndex((line) => middle.test(line));
  const notes = Array.from({ length: 300 }, (_, index) => `${prefix}Note ${index}${mark}none`);
  const places: Record<string, (line: string) => string[]> = {
    "in the header": (line) => lines.toSpliced(at, 0, line),
    "below the rows": (line) => [...lines, line],
    "at the end of a long footer": (line) => [...lines, ...notes, line],
  };

  describe.each(Object.entries(places))("%s", (_place, put) => {
    const stating = (key: string, value: string): string => fileOf(put(`${prefix}${key}${mark}${value}`));
    test.each(CAUTIONS)("keeps %s %s", (key, value, expected) => {
      expect(settingsOf(stating(key, value))[0]).toMatchObject(expected);
      expect(pointsOf(stating(key, value), DBM)).toEqual(POINTS);
    });
    test("refuses smoothing that is on", () => {
      expect(() => settingsOf(stating("Smoothing", "ON"))).toThrow(/line \d+: Smoothing is on/);
      expect(settingsOf(stating("Smoothing", "OFF"))).toEqual(settingsOf(text));
    });
  });

  const movable =
    /^(RBW|VBW|Resolution B|Video Bandwidth:|(Trace )?Detector|Trace (Mode|Type)|(Ref )?(Level )?Offset|Sweep Count)/;
  test("reads the same with its own settings moved below the rows, one by one and together", () => {
    const stated = lines.filter((line) => movable.test(line));
    for (const moved of [...stated.map((line) => [line]), stated]) {
      const rest = lines.filter((line) => !moved.includes(line));
      expect(settingsOf(fileOf([...rest, ...moved])), moved.join()).toEqual(settingsOf(text));
    }
  });
});

test("reads a header longer than the head by which a file is recognised", () => {
  const notes = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`Note ${index}`, "none"]));
  expect(settingsOf(xSeries({ ...notes, "Max Hold": "On" }))[0]).toMatchObject({ traceMode: "max-hold", rbwHz: 200e3 });
});

test("reads a second pair of columns, and a unit in a key", () => {
  const text = ESA.replace("0003", "0003,,Trace Type,Max Hold,Ref Offset (dB),6").replace(
    "Video Bandwidth:  ,30000,Hz",
    "VBW (kHz),10",
  );
  expect(settingsOf(text)[0]).toMatchObject({ traceMode: "max-hold", referenceOffsetDb: 6, vbwHz: 10e3 });
  expect(settingsOf(rsAscii({ Span: "80000000;Hz;Ext Gain;3;dB" }))[0]).toMatchObject({ externalGainDb: 3 });
});

test("does not take a trace's mode for a key", () => {
  const changes = { "Trace Name": "A,B,C", "Trace Type": "Maxhold,Clearwrite,Maxhold" };
  const rows = ROWS.map((row) => `${row},-70,-80`);
  expect(settingsOf(xSeries(changes, rows)).map(({ traceMode }) => traceMode)).toEqual([
    "max-hold",
    "write",
    "max-hold",
  ]);
});

test("keeps an R&S transducer that is stated as off further down", () => {
  const body = rsTrace().toSpliced(1, 0, "Transducer;OFF;");
  expect(settingsOf(rsAscii({ Transducer: "PAD;" }, body))[0]?.transducer).toBe("PAD");
});

test("gives each trace its own number where a line has one for each", () => {
  const changes = { "Trace Name": "Trace1,Trace2", RBW: "200000,100000", "Ref Level Offset": "0,20" };
  const rows = ROWS.map((row) => `${row},-70`);
  expect(settingsOf(xSeries(changes, rows))).toMatchObject([
    { rbwHz: 200e3, referenceOffsetDb: 0 },
    { rbwHz: 100e3, referenceOffsetDb: 20 },
  ]);
});

test.each([
  [`${xSeries()}RBW,100000\nDetector,Sample\nRef Level Offset,0\n`],
  [`${rsAscii()}RBW;100000;Hz\nDetector;SAMPLE\nLevel Offset;0;dB\n`],
])("leaves unknown what is stated two ways, but keeps an offset (%#)", (text) => {
  const [{ rbwHz, detector, referenceOffsetDb } = {}] = settingsOf(text);
  expect([rbwHz, detector, referenceOffsetDb]).toEqual([undefined, undefined, 10.5]);
});

test("refuses rows below a footer, and trace maths in one", () => {
  expect(() => settingsOf(xSeries() + xSeries())).toThrow(/"Trace" stands among the rows/);
  expect(() => settingsOf(`${xSeries({ Normalize: "On" })}Normalize,Off\n`)).toThrow(/Normalize is on/);
  expect(() => settingsOf(`${rsAscii()}Trace Math;ON\n`)).toThrow(/Trace Math is on/);
});

test("gives an R&S footer's offset and hold to every trace, but its detector to the last alone", () => {
  const bare = (number: number): string[] => [`Trace ${number}:`, ...rsTrace().slice(3)];
  const footer = ["Trace Mode;MAXHOLD;", "Detector;RMS;", "Level Offset;30;dB"];
  const found = settingsOf(rsAscii({ "Level Offset": "0;dB" }, [...bare(1), ...bare(2), ...footer]));
  expect(found.map((each) => [each.traceMode, each.detector, each.referenceOffsetDb])).toEqual([
    ["max-hold", undefined, 30],
    ["max-hold", "rms", 30],
  ]);
});

test("adds R&S's electronic attenuation to the mechanical", () => {
  expect(settingsOf(rsAscii({ "El Att": "5.000000;dB" }))[0]?.attenuationDb).toBe(25);
});

test("gives an Anritsu trace with no setup of its own Trace A's offset, but not its RBW", () => {
  const text = ANRITSU_SPA.replace("UNITS=", "REF_LEVEL_OFFSET=20\r\nUNITS=").replace("P_1=0.0", "P_1=1.0");
  const [, { name, referenceOffsetDb, rbwHz } = {}] = settingsOf(text);
  expect([name, referenceOffsetDb, rbwHz]).toEqual(["Trace B", 20, undefined]);
});

test("reads Tektronix parameters that follow the traces", () => {
  const [from, to] = [TEKTRONIX.indexOf("[Trace Parameters]"), TEKTRONIX.indexOf("[Traces]")];
  const moved = TEKTRONIX.slice(0, from) + TEKTRONIX.slice(to) + TEKTRONIX.slice(from, to);
  expect(settingsOf(moved)).toEqual(settingsOf(TEKTRONIX));
});

test("refuses an X-Series measurement's results, and says how to save the trace", () => {
  const text = "MeasResult\nSA:OBW\nA.30.01,N9030B\nSpan,80000000\nMeasResult1,MeasResult2\n9000000,-55\n,3.5\n,-60\n";
  expect(() => settingsOf(text)).toThrow(/Swept SA measurement, save Measurement Data/);
});
