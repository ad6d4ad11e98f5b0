import type { TraceRole } from "./trace.ts";

/** Every finding's code, with a short title. */
export const FINDING_TITLES = {
  missing: "Reading missing",
  "setting-unknown": "Analyzer setting unknown",
  "setting-overridden": "Setting differs from the file",
  "detector-not-average": "Detector does not average",
  "detector-not-peak": "Peaks are not held",
  "log-average": "Log or voltage averaging",
  "points-too-sparse": "Points too far apart",
  "rbw-too-narrow": "RBW too narrow",
  "rbw-too-wide": "RBW too wide",
  "vbw-not-30khz": "VBW is not 30 kHz",
  "span-too-narrow": "Span too narrow",
  "off-channel": "Signal is not on the channel",
  "loss-twice": "Loss may be counted twice",
  "loss-not-covered": "Path loss missing",
  "readings-disagree": "Readings disagree",
  "same-evidence": "One file serves two measurements",
  "averaging-unknown": "Type of averaging unknown",
  "reference-not-average": "Reference does not average",
  "carrier-absent": "No carrier in a sweep",
  "duty-not-stated": "Duty cycle not stated",
  "class-doubtful": "Class in doubt",
  "mode-not-tested": "A mode is not tested",
  implausible: "Implausible value",
  "transmitters-differ": "Fewer transmitters than elsewhere",
  "class-below-range": "Declared high power, measured low",
  "gain-needs-sp4940": "Antenna gain needs SP 4940 MHz",
  "antenna-not-covered": "An antenna is not covered",
  "range-not-covered": "Spurious range not covered",
  "final-needed": "A final measurement is needed",
  "near-field": "Measured in the near field",
  "covered-elsewhere": "Not tested in this configuration",
  "conditions-missing": "Stability conditions missing",
  "channels-missing": "Channels not tested",
  "too-few-samples": "Too few samples",
  "sample-rate-too-low": "Sample rate under the channel bandwidth",
  "recording-doubtful": "Recording may be misread",
  clipping: "Recording is clipped",
  "method-not-described": "Radiated method not described",
  "out-of-calibration": "Instrument out of calibration",
  "other-firmware": "Taken on other firmware",
  "inside-guard-band": "Inside the guard band",
} as const;

export type FindingCode = keyof typeof FINDING_TITLES;
export const FINDING_CODES = Object.keys(FINDING_TITLES) as [FindingCode, ...FindingCode[]];

/** Which cause, for the two codes that have two. */
export type FindingKind = "loss-falls-short" | "loss-left-out" | "bandwidth-not-swept" | "gap";

/** The settings that an engineer may give for a trace. */
export type TraceSettingName = "rbwHz" | "vbwHz" | "detector" | "averaging" | "traceMode";

export interface MeasureRemedy {
  action: "measure";
  role: TraceRole;
  /** Where it is to be taken, if not in the result's own configuration. */
  configuration?: string;
  /** Of a spurious sweep, where it is less than the whole search. */
  rangesHz?: [fromHz: number, toHz: number][];
  /** With the mask trace's settings, and not as a prescan. */
  final?: true;
  /** Over the bursts only. */
  gated?: true;
  /** It must take the place of the finding's first trace, which would otherwise still be judged. */
  replaces?: true;
}

/** What would close a finding. */
export type Remedy =
  | MeasureRemedy
  | { action: "state"; setting: TraceSettingName }
  | { action: "enter"; subject: "reading" | "loss" | "duty-cycle" | "papr" | "stability" | "device" | "report" }
  | { action: "plan" }
  | { action: "deviation" };

/** One of a transmitter's traces. */
export interface TraceKey {
  role: TraceRole;
  file: string;
  trace?: number;
}

/** The evidence is absent, does not fit together, or was not taken as the standard asks. */
export interface Finding {
  code: FindingCode;
  /** The fact, then what to do next. */
  message: string;
  /** What a report prints. */
  fact: string;
  /** Shared by findings whose facts differ, but which one thing would mend. */
  cause?: string;
  /** The term of a summed power or PSD that it is about. */
  transmitter?: number;
  kind?: FindingKind;
  /** Of `other-firmware`: what the readings were taken on, and what the device declares. */
  firmware?: string;
  fvin?: string;
  /** The traces that it is about, the one to mend first. */
  traces?: TraceKey[];
  /** Absent only from results that were frozen under rules before revision 3. */
  remedy?: Remedy;
}

/** The same text for findings that have one cause. */
export function causeKey({ code, cause, fact }: Finding): string {
  return `${code} ${cause ?? fact}`;
}

const NEVER_LIFTED: readonly FindingCode[] = ["missing", "setting-unknown", "final-needed", "inside-guard-band"];

/** No written reason stands in for a reading or a setting that nobody has, or sets the run's decision rule aside. */
export function canBeLifted(code: FindingCode): boolean {
  return !NEVER_LIFTED.includes(code);
}
