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
  const texts = Object.values(files);
  const sources = sourcesOf(run).map((ref) => {
    const text = files[ref.file] ?? "";
    // Like a hash, it is the same only for the same content.
    return [sourceKey(ref), readSource(ref, encoder.encode(text), String(texts.indexOf(text)))] as const;
  });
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

/** The limit that is applied, with a pass on it and none just beyond. `setup` is given 0, then 0.001. */
export function limits(
  check: CheckName,
  figure: number,
  unit: string,
  setup: (over: number) => Setup,
  beyond = "Fail",
): Obtaining {
  return {
    quantity: ["Limit", unit],
    expected: { figure, words: `Pass, then ${beyond}` },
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

/** A further trace and its points. */
export type TraceWithPoints = [use: TraceUse, points: Point[]];

export function evenPoints(fromMHz: number, stepMHz: number, count: number, levelDbm = -150): Point[] {
  return Array.from({ length: count }, (_, index) => [Math.round((fromMHz + index * stepMHz) * 1e6), levelDbm]);
}

export function withLevel(points: Point[], atMHz: number, levelDbm: number): Point[] {
  return points.map(([hz, dbm]) => [hz, hz === atMHz * 1e6 ? levelDbm : dbm]);
}

/** Peak sweeps below and above the mask trace, with one spur at 9930 MHz. */
export function search(spurDbm: number, use: Partial<TraceUse> = {}): [below: TraceWithPoints, above: TraceWithPoints] {
  const sweep = { role: "spurious", rbwHz: 2e5, detector: "peak", ...use } as const;
  return [
    [{ ...sweep, file: "below.csv" }, evenPoints(30, 49, 101)],
    [{ ...sweep, file: "above.csv" }, withLevel(evenPoints(4980, 150, 235), 9930, spurDbm)],
  ];
}

/** Gives the first transmitter more traces. */
export function withTraces(setup: Setup, ...taken: TraceWithPoints[]): Setup {
  const [first = {}, ...others] = setup.transmitters ?? [];
  return {
    ...setup,
    transmitters: [{ ...first, traces: [...(first.traces ?? []), ...taken.map(([use]) => use)] }, ...others],
    files: { ...setup.files, ...Object.fromEntries(taken.map(([{ file }, points]) => [file, tableText(points)])) },
  };
}

export const CASE_NOTES: readonly string[] = [
  "All inputs are synthetic. Unless a case says otherwise, the radio has one transmitter and a 0 dBi antenna, on a 20 MHz channel at 4965 MHz, with no path loss.",
  "The flat signal is a file of 801 points, 100 kHz apart from 4925 to 5005 MHz: 161 at −20 dBm around 4965 MHz and the rest at −150 dBm, with a 200 kHz RBW, a 30 kHz VBW and the RMS detector. Where a case of Table 2 states a power, it is typed in with an OBW of 17.5 MHz, and the trace is given as many dB of path loss as the power has dBm.",
  "The search is two peak sweeps at −150 dBm with a 200 kHz RBW, from 30 to 4930 MHz and from 4980 to 40 080 MHz. Its spur is the point at 9930 MHz. A final is 201 points 100 kHz apart, taken like the flat signal. The thresholds for evidence that does not fit together are Maskbench's own, from no standard.",
  "“Pass, then Fail” is two runs: one exactly on the limit, and one 0.001 dB or 0.001 MHz beyond it. A tolerance is in the unit of its figure, and words must match exactly. Logarithms are to base 10.",
];
