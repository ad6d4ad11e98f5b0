import type { ReadOptions } from "../../model/trace.ts";
import { readTraceFile } from "../index.ts";

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
export const latin1 = (text: string): Uint8Array => Buffer.from(text, "latin1");
export const utf16 = (text: string): Uint8Array => Buffer.from(text, "utf16le");
export const utf16be = (text: string): Uint8Array => Buffer.from(text, "utf16le").swap16();

/** The points that every fixture holds, unless it is given others. */
export const POINTS = { frequenciesHz: [4925e6, 4965.1e6, 5005e6], levelsDbm: [-55.347, 3.5, -60] };
export const ROWS = ["4925000000,-55.347", "4965100000,3.5", "5005000000,-60"];

export function pointsOf(content: string | Uint8Array, options?: ReadOptions, index = 0): typeof POINTS {
  const trace = readTraceFile(typeof content === "string" ? utf8(content) : content, "t.csv", options).traces[index];
  return { frequenciesHz: [...(trace?.frequenciesHz ?? [])], levelsDbm: [...(trace?.levelsDbm ?? [])] };
}

export const plain = (rows = ROWS, header = "Frequency (Hz),Level (dBm)"): string =>
  `${[header, ...rows].join("\n")}\n`;

export function xSeries(changes: Record<string, string> = {}, rows = ROWS, top = "Trace\r\nSwept SA"): string {
  const header = {
    "Number of Points": "3",
    "Sweep Time": "0.25",
    "Start Frequency": "4925000000",
    "Stop Frequency": "5005000000",
    "Average Count": "50",
    "Average Type": "Power(RMS)",
    RBW: "200000",
    "RBW Filter BW": "3dB",
    VBW: "30000",
    Attenuation: "14",
    "Ref Level Offset": "10.5",
    "External Gain": "0",
    "Trace Type": "Average",
    Detector: "Average",
    "Trace Math": "Off",
    Normalize: "Off",
    "Trace Name": "Trace1",
    "X Axis Units": "Hz",
    "Y Axis Units": "dBm",
    ...changes,
  };
  const keys = Object.entries(header).map((entry) => entry.join(","));
  return [top, "A.30.01,N9030B", "508 B40 ,01", ...keys, "DATA", ...rows, ""].join("\r\n");
}

export function rsTrace(opening = "Trace;1;", detector = "RMS", rows = ROWS): string[] {
  const values = rows.map((row) => `${row.replaceAll(",", ";")};`);
  return [opening, "Trace Mode;AVERAGE;", `Detector;${detector};`, "Values;3;", ...values];
}

export function rsAscii(changes: Record<string, string> = {}, body = rsTrace()): string {
  const header = {
    Type: "FSW-8;",
    Date: "05.Feb 26;",
    Mode: "ANALYZER;",
    Transducer: "OFF;",
    Span: "80000000.000000;Hz",
    "Level Offset": "10.500000;dB",
    "Rf Att": "20.000000;dB",
    RBW: "200000.000000;Hz",
    VBW: "30000.000000;Hz",
    SWT: "0.250000;s",
    "Sweep Count": "40;",
    "x-Unit": "Hz;",
    "y-Unit": "dBm;",
    ...changes,
  };
  return [...Object.entries(header).map((entry) => entry.join(";")), ...body, ""].join("\r\n");
}
