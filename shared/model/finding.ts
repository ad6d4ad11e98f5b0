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
  "conditions-missing": "Stability conditions missing",
  "channels-missing": "Channels not tested",
  "too-few-samples": "Too few samples",
  "sample-rate-too-low": "Sample rate under the channel bandwidth",
  "recording-doubtful": "Recording may be misread",
  clipping: "Recording is clipped",
  "method-not-described": "Radiated method not described",
  "out-of-calibration": "Instrument out of calibration",
  "inside-guard-band": "Inside the guard band",
} as const;

export type FindingCode = keyof typeof FINDING_TITLES;
export const FINDING_CODES = Object.keys(FINDING_TITLES) as [FindingCode, ...FindingCode[]];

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
}

/** The same text for findings that have one cause. */
export function causeKey({ code, cause, fact }: Finding): string {
  return `${code} ${cause ?? fact}`;
}

/** No written reason stands in for a reading or a setting that nobody has, or sets the run's decision rule aside. */
export function canBeLifted(code: FindingCode): boolean {
  return code !== "missing" && code !== "setting-unknown" && code !== "inside-guard-band";
}
