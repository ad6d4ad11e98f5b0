import { describe, expect, test } from "vitest";
import type { ReadOptions, TraceSettings } from "../model/trace.ts";
import { AmbiguousFileError, readLossFile, readTraceFile } from "./index.ts";
import { LOSS_FORMATS, TRACE_FORMATS } from "./read.ts";
import * as families from "./testing/families.ts";
import { POINTS, plain, pointsOf, ROWS, rsAscii, utf8, xSeries } from "./testing/fixtures.ts";
import { openText } from "./text/lines.ts";

const { HANDHELD_S21, LOSSES, N9340, SIGLENT, TTI_PSA, TX_RX_CABLE } = families;
const SWEPT = { sweptFromHz: 4925e6, sweptToHz: 5005e6, rbwHz: 200e3 };

const settingsOf = (text: string): TraceSettings[] =>
  readTraceFile(utf8(text), "t").traces.map(({ settings }) => settings);

function lossesOf(text: string, options?: ReadOptions): typeof LOSSES {
  const { frequenciesHz, lossesDb } = readLossFile(utf8(text), "t", options);
  return { frequenciesHz: [...frequenciesHz], lossesDb: [...lossesDb] };
}

function claimants(text: string): string[] {
  const file = openText(utf8(text), "t", {});
  return [...TRACE_FORMATS, ...LOSS_FORMATS].filter(({ recognises }) => recognises(file)).map(({ name }) => name);
}

describe("a reader claims only its own maker's files", () => {
  const FIELDFOX = ["Keysight FieldFox CSV", "Keysight FieldFox S21"];
  test.each<[string | string[], string]>([
    ["Keysight X-Series CSV", xSeries()],
    ["R&S ASCII export", rsAscii()],
    ["Agilent ESA or PSA CSV", families.ESA],
    ["Keysight N934xC CSV", families.N934X],
    [FIELDFOX, families.FIELDFOX],
    [FIELDFOX, families.FIELDFOX_S21],
    ["R&S FPH or FSH CSV", families.FPH],
    ["Anritsu Spectrum Master", families.ANRITSU_SPA],
    ["Anritsu Spectrum Master", families.ANRITSU_CSV],
    ["Tektronix RSA or SignalVu CSV", families.TEKTRONIX],
    ["Tektronix RSA or SignalVu CSV", families.TEKTRONIX_EMC],
    ["Rigol DSA CSV", families.RIGOL_DSA],
    ["Rigol RSA CSV", families.RIGOL_RSA],
    ["Siglent SSA or SVA CSV", SIGLENT],
    ["Agilent N9340 CSV", N9340],
    ["Aim-TTi PSA CSV", TTI_PSA],
    ["Touchstone", families.TOUCHSTONE],
    ["Touchstone", families.TOUCHSTONE_2],
    ["Keysight amplitude correction", families.CORRECTION],
    ["R&S transducer factor", families.TRANSDUCER],
    ["R&S handheld network measurement", HANDHELD_S21],
    ["Cable file with Tx and Rx tables", TX_RX_CABLE],
  ])("%s (%#)", (names, text) => expect(claimants(text)).toEqual([names].flat()));

  test.each([
    "Machine Module,XSA1075,1.2.3",
    "Model:,E4440A",
    "Model:,SA44B\nNum Points:,3\n,Trace 1",
    "Type,Peak scan\nValues,3",
    "Name,Sweep 3\nInstrument,Acme - 12\nFrequency [Hz],Level [dBm]",
    "Instrument,FSH8",
    "Model Type: SA-2000",
    "FileType,1",
    "[Traces]",
    "[Tx]",
  ])("none takes a table under %j", (title) => expect(claimants(plain(ROWS, title))).toEqual([]));

  test("a firmware version is not a serial number", () => {
    expect(settingsOf(families.N934X.replace("CN0001", "3.2.2"))[0]).not.toHaveProperty("serial");
  });
});

describe("Siglent", () => {
  const common = { ...SWEPT, vbwHz: 30e3, averaging: "power", model: "SSA5085A" };

  test("each trace has its own mode and detector", () => {
    expect(settingsOf(SIGLENT)).toEqual([
      { ...common, name: "Trace A", traceMode: "max-hold", detector: "peak" },
      { ...common, name: "Trace C", traceMode: "average", detector: "rms" },
    ]);
    expect(settingsOf(SIGLENT.replace("Trace Detector,Average\r\n", ""))[1]).not.toHaveProperty("detector");
    expect(pointsOf(SIGLENT, {}, 1)).toEqual(POINTS);
  });

  test.each(["Blank\r\nTrace Data", ["Blank", "Trace Data", ...ROWS].join("\r\n")])("skips %j", (blank) => {
    expect(settingsOf(SIGLENT.replaceAll("Blank", blank)).map(({ name }) => name)).toEqual(["Trace A", "Trace C"]);
  });

  test("takes a sweep time only with its unit", () => {
    expect(settingsOf(SIGLENT.replace("Time,250000.0", "Time(s),0.25"))[0]?.sweepTimeS).toBe(0.25);
  });
});

test.each([
  ["Siglent", SIGLENT],
  ["N9340", N9340.replace("MAXH", "VIEW")],
])("%s: a setting below the rows counts", (_, text) => {
  const [settings] = settingsOf(`${text}Ext Gain,-20\r\nMax Hold,On\r\n`).slice(-1);
  expect(settings).toMatchObject({ externalGainDb: -20, traceMode: "max-hold" });
});

test("N9340: cells that end in NUL are text, and a line holds several settings", () => {
  expect(pointsOf(N9340)).toEqual(POINTS);
  const stated = { vbwHz: 30e3, referenceOffsetDb: 10.5, attenuationDb: 20, sweepTimeS: 0.25 };
  expect(settingsOf(N9340)).toEqual([{ ...SWEPT, ...stated, name: "Trace2", traceMode: "max-hold" }]);
  expect(pointsOf(N9340.replace("(Unit:dBm)", "(Unit:dBuV)")).levelsDbm[1]).toBeCloseTo(3.5 - 106.99, 2);
});

test("Aim-TTi: an offset counts only when it is on, and a setting wherever it stands", () => {
  expect(pointsOf(TTI_PSA)).toEqual(POINTS);
  expect(settingsOf(TTI_PSA)).toEqual([{ ...SWEPT, name: "Live", model: "PSA6005" }]);
  expect(settingsOf(`${TTI_PSA.replace("Off,", "On,")}Sweep Mode: Peak Hold,\r\n`)).toMatchObject([
    { referenceOffsetDb: 10.5, traceMode: "max-hold" },
  ]);
  expect(() => pointsOf(TTI_PSA.replace("+10dBm", "117dBuV"))).toThrow(AmbiguousFileError);
});

test.each([
  [SIGLENT.replace("SSA5085A,1.1.2.1", "SVA1075X\r\nMode,VNA"), /"VNA", not a spectrum/],
  [SIGLENT.replace("Math,OFF", "Math,X-Y+Ref"), /not measured levels/],
  [SIGLENT.replace("+5.005E", "+4.925E"), /zero-span/],
  [SIGLENT.replace("Points,3", "Points,4"), /declares 4 points/],
  [SIGLENT.replace("Type,Blank", "Type,View"), /"Trace B" has no Trace Data/],
  [SIGLENT.replace("dBm", "dBuV").replace("Impedance,50", "Impedance,75"), /75 Ω/],
  [N9340.replace("OFF", "ON"), /density/],
  [N9340.replace("5005000000", "5205000000"), /not whole/],
  [TTI_PSA.replace("Stop Frequency: 5005", "Stop Frequency: 5205"), /not whole/],
  [TTI_PSA.replace("5005.0000,", "Note: moved\r\n5005.0000,"), /rows go on after/],
  [TTI_PSA.replace("Absolute", "Relative"), /set Trace CSV to Absolute/],
  ["Machine Module,SVA1032X\nPoints,201\n", /Spectrum Analyzer mode/],
  [HANDHELD_S21, /path loss, not a spectrum/],
  [TX_RX_CABLE, /path loss, not a spectrum/],
])("refuses as a spectrum (%#)", (text, cause) => expect(() => pointsOf(text)).toThrow(cause));

test("an R&S handheld's S21 is a loss", () => expect(lossesOf(HANDHELD_S21)).toEqual(LOSSES));

test("so is a plain table's magnitude under a title of S21", () => {
  expect(lossesOf("Measured,S21\nMagnitude [dB],Frequency [MHz]\n-0.5,30\n-20,6000\n")).toEqual(LOSSES);
});

test.each([
  [HANDHELD_S21.replace("S21", "S11"), /needs S21 in dB, and the file holds "S11"/],
  [HANDHELD_S21.replace("Offset;0", "Offset;3"), /reference offset/],
  [HANDHELD_S21.replace("Math;Off", "Math;Trace - Memory"), /not measured/],
  [families.FPH, /spectrum, not a path loss/],
  [TX_RX_CABLE.replace("[Rx]", "[Tx]"), /twice/],
  [TX_RX_CABLE.replace("[Rx]", "[Spare]"), /neither/],
])("refuses as a loss (%#)", (text, cause) => expect(() => lossesOf(text)).toThrow(cause));

test("a cable's two tables are read when they agree, and otherwise asked about", () => {
  expect(lossesOf(TX_RX_CABLE)).toEqual(LOSSES);
  const differing = TX_RX_CABLE.replace("6000,20", "6000,21");
  expect(() => lossesOf(differing)).toThrow(/--direction \(tx, rx\)/);
  expect(lossesOf(differing, { direction: "tx" }).lossesDb).toEqual([0.5, 21]);
  expect(lossesOf(differing, { direction: "rx" })).toEqual(LOSSES);
});
