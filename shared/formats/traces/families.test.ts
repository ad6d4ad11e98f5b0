import { describe, expect, test } from "vitest";
import type { ReadOptions, TraceSettings } from "../../model/trace.ts";
import { AmbiguousFileError, readLossFile, readTraceFile } from "../index.ts";
import {
  ANRITSU_CSV,
  ANRITSU_SPA,
  ESA,
  FIELDFOX,
  FIELDFOX_S21,
  FPH,
  N934X,
  RIGOL_DSA,
  RIGOL_RSA,
  TEKTRONIX,
  TEKTRONIX_EMC,
  TOUCHSTONE,
} from "../testing/families.ts";
import { POINTS, pointsOf, utf8, utf16 } from "../testing/fixtures.ts";

const BANDWIDTHS = { rbwHz: 200e3, vbwHz: 30e3 };
const DBM: ReadOptions = { levelUnit: "dBm" };
const ANRITSU = { name: "Trace A", ...BANDWIDTHS, model: "MS2720T", serial: "1000004", date: "2026-02-05" };
const TEK = { rbwHz: 200e3, date: "2/5/2026 09:30:00" };

const SWEPT = { sweptFromHz: 4925e6, sweptToHz: 5005e6 };
const settingsOf = (text: string, options?: ReadOptions): TraceSettings[] =>
  readTraceFile(utf8(text), "t", options).traces.map(({ settings }) => settings);

describe.each<[string, string, TraceSettings[], ReadOptions?]>([
  ["ESA", ESA, [{ name: "Trace 2", ...BANDWIDTHS, model: "E4440A", serial: "MY0001", date: "02/05/26 09:30:00" }]],
  [
    "N934xC",
    N934X,
    [
      {
        name: "Trace1",
        ...SWEPT,
        ...BANDWIDTHS,
        detector: "rms",
        averaging: "power",
        traceMode: "write",
        referenceOffsetDb: 10.5,
        model: "N9342C",
        serial: "CN0001",
      },
    ],
  ],
  ["FieldFox", FIELDFOX, [{ name: "Trace 2", traceMode: "max-hold", model: "N9917A", serial: "MY0002" }]],
  [
    "FPH",
    FPH,
    [
      {
        name: "Sweep (T1)",
        ...BANDWIDTHS,
        detector: "peak",
        traceMode: "write",
        referenceOffsetDb: 10.5,
        sweepTimeS: 0.02,
        model: "FPH",
        serial: "100003",
      },
    ],
  ],
  ["Anritsu .spa", ANRITSU_SPA, [{ ...ANRITSU, ...SWEPT }]],
  ["Anritsu .csv", ANRITSU_CSV, [{ ...ANRITSU, ...SWEPT }]],
  [
    "Tektronix",
    TEKTRONIX,
    [
      { name: "Trace 1", ...TEK, ...SWEPT, detector: "rms", traceMode: "write", noiseBandwidthFactor: 1.05 },
      {
        name: "Trace 2",
        ...TEK,
        ...SWEPT,
        detector: "negative-peak",
        traceMode: "max-hold",
        noiseBandwidthFactor: 1.05,
      },
    ],
  ],
  ["Tektronix EMC", TEKTRONIX_EMC, [{ name: "Scan1", ...TEK, vbwHz: 30e3, detector: "peak", rbwFilter: "6dB" }]],
  ["Rigol DSA", RIGOL_DSA, [{ name: "Trace1" }]],
  ["Rigol RSA", RIGOL_RSA, [{ ...BANDWIDTHS, ...SWEPT }], DBM],
])("%s", (_, text, settings, options) => {
  test("gives its points and only the settings that it states", () => {
    expect(pointsOf(text, options)).toEqual(POINTS);
    expect(settingsOf(text, options)).toEqual(settings);
  });

  test("reads the same as UTF-16 with tabs", () => {
    const saved = text.includes("=") ? text : text.replaceAll(text.includes(";") ? ";" : ",", "\t");
    expect(pointsOf(utf16(`\ufeff${saved}`), options)).toEqual(POINTS);
  });

  test("refuses a lost level", () => {
    expect(() => pointsOf(text.replace(/-55[.,]3470*/, "NaN"), options)).toThrow(/line \d+: the level "NaN"/);
  });

  test("is not taken for a loss", () =>
    expect(() => readLossFile(utf8(text), "t")).toThrow(/spectrum, not a path loss/));
});

test.each([ESA.replaceAll("dBm", "   "), ANRITSU_SPA.replace("UNITS=0", "UNITS=3"), RIGOL_RSA])(
  "asks for a blank or coded unit (%#)",
  (text) => {
    expect(() => pointsOf(text)).toThrow(AmbiguousFileError);
    // 1 W is 30 dBm.
    expect(pointsOf(text, { levelUnit: "dBW" }).levelsDbm[1]).toBe(33.5);
  },
);

test.each([
  [ESA.replace("80000000", "0"), /zero-span/],
  [ESA.replace("0003", "0004"), /declares 4 points but has 3/],
  [N934X.replace("+5.005e", "+4.925e"), /zero-span/],
  [N934X.replace("dBm", "dBuV").replace("Impedance,50", "Impedance,75"), /75 Ω/],
  [N934X.replace("Corrections,OFF", "Corrections,ON").replace("Unit,OFF", "Unit,dBuV/m"), /field strength/],
  [FIELDFOX.replace("END", ""), /no END line/],
  [FIELDFOX.replace("Freq,", "Time,"), /not a spectrum/],
  [FIELDFOX_S21, /network analyzer/],
  [FPH.replace("80000000", "200000000"), /not whole/],
  [FPH.replace("Math;Off", "Math;Trace - Memory"), /not measured levels/],
  [FPH.replaceAll("[dBm]", "[dBµV/m]"), /field strength/],
  [FPH.replace("Frequency [Hz]", "Time [s]"), /zero-span/],
  [`${FPH}Timestamp (Relative);0;1`, /spectrogram/],
  [ANRITSU_SPA.replace("SPAN=80", "SPAN=0"), /zero-span/],
  [ANRITSU_SPA.replace(/P_1.*\r\n/, ""), /declares 3 points but has 2/],
  [ANRITSU_SPA.replace("# Begin TRACE A Data", ""), /in no trace's data/],
  [ANRITSU_SPA.replaceAll("TRACE A", "TRACE C").replace("STATUS=7", `STATUS=${0x20_0000_0007}`), /difference/],
  [TEKTRONIX.replace("Spectrum 1", "Phase Noise"), /"Phase Noise", not a spectrum/],
  [TEKTRONIX.slice(0, TEKTRONIX.lastIndexOf("-55.347")), /no rows/],
  [TEKTRONIX_EMC.replace(",,dBm", ",,dBuV/m"), /field strength/],
  [RIGOL_DSA.replace("Freq", "Time").replaceAll("Hz", "s"), /zero-span/],
  [TOUCHSTONE, /Touchstone.*path loss, not a spectrum/],
])("refuses with the cause (%#: $1)", (text, cause) => expect(() => pointsOf(text)).toThrow(cause));

test("takes neither an RBW that differs between ranges nor an unlikely noise bandwidth", () => {
  expect(settingsOf(TEKTRONIX_EMC.replace("200000", "9000"))[0]).not.toHaveProperty("rbwHz");
  expect(settingsOf(TEKTRONIX.replace("210000", "400000"))[0]).not.toHaveProperty("noiseBandwidthFactor");
});

test("reads traces that stand side by side or one under another", () => {
  const beside = FPH.replace(/[^\r\n]+/g, (line) => `${line};${line.replace("\ufeff", "").replace("RBW;2", "RBW;3")}`);
  expect(settingsOf(beside).map(({ rbwHz }) => rbwHz)).toEqual([200e3, 300e3]);
  expect(pointsOf(RIGOL_DSA.replace("3.5", "9") + RIGOL_DSA.replace("Trace1", "Trace2"), {}, 1)).toEqual(POINTS);
});

test("reads N934xC traces that each have a column of frequencies", () => {
  const paired = [
    ...["Machine Module,N9342C", "Y Axis Unit,dBm", "Trace Name,Trace A,Trace Name,Trace B"],
    ...["Trace Detector,Sample,Trace Detector,Pos Peak", "Trace Data,,Trace Data,", "1,-1,3,-3", "2,-2,4,-4"],
  ].join("\n");
  expect(pointsOf(paired, {}, 1)).toEqual({ frequenciesHz: [3, 4], levelsDbm: [-3, -4] });
  expect(settingsOf(paired).map(({ detector }) => detector)).toEqual(["sample", "peak"]);
});

test.each([FIELDFOX, TEKTRONIX])("passes over a title that a user has added (%#)", (text) => {
  expect(pointsOf(`Bench 2\r\n${text}`)).toEqual(POINTS);
});
