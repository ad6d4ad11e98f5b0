// Writes a case's synthetic run and files as text, and has them read and judged as a user's would be.
import { readRunFile, readSource } from "../formats/index.ts";
import type { Device } from "../model/device.ts";
import { sourceKey, sourcesOf } from "../model/evidence.ts";
import { STATUS_LABELS } from "../model/format.ts";
import type { CheckName, CheckResult, Evaluation } from "../model/result.ts";
import type { Run, TraceUse, Transmitter } from "../model/run.ts";
import { evaluate } from "../rules/evaluate.ts";
import type { Answer, KnownAnswer } from "./known-answer.ts";

/** A run of one configuration: 20 MHz wide at 4965 MHz with a 0 dBi antenna, unless it says otherwise. */
export interface Setup {
  bandwidthMHz?: number;
  centreMHz?: number;
  device?: Partial<Device>;
  transmitters?: Transmitter[];
  run?: Partial<Run>;
  /** The text of each file, by name. */
  files?: Record<string, string>;
}

export function judge(setup: Setup): Evaluation {
  const { bandwidthMHz = 20, centreMHz = 4965, device, transmitters = [{}], files = {} } = setup;
  const runText = JSON.stringify({
    format: 1,
    device: { model: "Synthetic", modulation: "digital", operation: "other", antennaGainDbi: 0, ...device },
    configurations: [{ id: "case", bandwidthMHz, centreMHz, transmitters }],
    ...setup.run,
  });
  const encoder = new TextEncoder();
  const run = readRunFile(encoder.encode(runText), "case.json");
  const sources = sourcesOf(run).map(
    (ref) => [sourceKey(ref), readSource(ref, encoder.encode(files[ref.file]), "")] as const,
  );
  return evaluate(run, new Map(sources));
}

export function resultOf(check: CheckName, setup: Setup): CheckResult {
  const result = judge(setup).checks.find((candidate) => candidate.check === check);
  if (!result) throw new Error(`The run has no ${check} check.`);
  return result;
}

type Obtaining = Pick<KnownAnswer, "quantity" | "expected" | "obtain">;

/** A figure of one check. */
export function reads(check: CheckName, figure: number, unit: string, setup: () => Setup): Obtaining {
  return {
    quantity: ["Reading", unit],
    expected: { figure },
    obtain: () => ({ figure: resultOf(check, setup()).measured }),
  };
}

/** The limit that is applied, with a pass on it and a failure just beyond. `setup` is given 0, then 0.001. */
export function limits(check: CheckName, figure: number, unit: string, setup: (over: number) => Setup): Obtaining {
  return {
    quantity: ["Limit", unit],
    expected: { figure, words: "Pass, then Fail" },
    obtain() {
      const [on, over] = [resultOf(check, setup(0)), resultOf(check, setup(0.001))];
      return { figure: on.limit, words: `${STATUS_LABELS[on.status]}, then ${STATUS_LABELS[over.status]}` };
    },
  };
}

function statusText({ status, findings }: CheckResult): string {
  const codes = [...new Set(findings.map(({ code }) => code))];
  return codes.length > 0 ? `${STATUS_LABELS[status]} (${codes.join(", ")})` : STATUS_LABELS[status];
}

/** The status and the findings of one check in each run in turn. */
export function judges(check: CheckName, words: string, setups: () => Setup[]): Obtaining {
  const obtain = (): Answer => ({
    words: setups()
      .map((setup) => statusText(resultOf(check, setup)))
      .join(", then "),
  });
  return { expected: { words }, obtain };
}

export type Point = [frequencyHz: number, levelDbm: number];

/** 4925 to 5005 MHz in steps of 100 kHz: −20 dBm within 8 MHz of 4965 MHz, else −150 dBm, but for `extra`. */
export function flatSignal(...extra: Point[]): Point[] {
  const grid = Array.from(
    { length: 801 },
    (_, index): Point => [4925e6 + index * 1e5, Math.abs(index - 400) <= 80 ? -20 : -150],
  );
  return [...new Map([...grid, ...extra])].sort(([a], [b]) => a - b);
}

export function tableText(points: readonly Point[], heading = "Frequency (Hz),Level (dBm)"): string {
  return `${heading}\n${points.join("\n")}\n`;
}

/** One transmitter whose mask trace is `text`, taken as 4.3 asks unless `use` says otherwise. */
export function traced(text: string, typed: Transmitter = {}, use: Partial<TraceUse> = {}): Setup {
  const mask: TraceUse = { role: "mask", file: "mask.csv", rbwHz: 2e5, vbwHz: 3e4, detector: "rms", ...use };
  return { transmitters: [{ ...typed, traces: [mask, ...(typed.traces ?? [])] }], files: { "mask.csv": text } };
}

export const CASE_NOTES: readonly string[] = [
  "All inputs are synthetic. Unless a case says otherwise, the radio has one transmitter and a 0 dBi antenna, on a 20 MHz channel at 4965 MHz, with no path loss.",
  "The flat signal is a file of 801 points, 100 kHz apart from 4925 to 5005 MHz: 161 at −20 dBm around 4965 MHz and the rest at −150 dBm, with a 200 kHz RBW, a 30 kHz VBW and the RMS detector. Where a case of Table 2 states a power, it is typed in; so is an OBW of 20 MHz.",
  "“Pass, then Fail” is two runs: one exactly on the limit, and one 0.001 dB or 0.001 MHz beyond it. A tolerance is in the unit of its figure, and words must match exactly. Logarithms are to base 10.",
];
