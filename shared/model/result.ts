import type { CheckName } from "./checks.ts";
import type { PowerClass } from "./device.ts";
import type { Finding } from "./finding.ts";
import type { LossPath } from "./loss.ts";
import type { Configuration, TraceUse, Transmitter } from "./run.ts";
import type { LossTable, Trace, TraceSettings } from "./trace.ts";

export type Verdict = "pass" | "fail" | "incomplete";
export type Status = Verdict | "not-applicable";

export { CHECK_NAMES, CHECKS, type CheckName } from "./checks.ts";

export type Unit = "dBm" | "dBm/MHz" | "dB" | "MHz";

/** Where a check applies. Transmitters count from 1. */
export interface Place {
  configuration?: string;
  transmitter?: number;
  bandwidthMHz?: number;
}

export interface JudgedPoint {
  atMHz: number;
  levelDbm: number;
  limitDbm: number;
  marginDb: number;
}

export interface SegmentWorst extends JudgedPoint {
  side: "lower" | "upper";
  /** Percent of the channel bandwidth: `fromPercent` < offset ≤ `toPercent`, which is null for the last segment. */
  fromPercent: number;
  toPercent: number | null;
}

/** All that fixes a transmitter's limit line. */
export interface MaskLimit {
  centreMHz: number;
  bandwidthMHz: number;
  class: PowerClass;
  referenceDbm: number;
  /** The attenuation beyond 150 %. */
  floorDb: number;
}

/** A stability row with the OBW edges that it gives. */
export interface StabilityPoint {
  /** Index into the run's `stability`. */
  row: number;
  lowerEdgeMHz: number;
  upperEdgeMHz: number;
  marginMHz: number;
}

export interface CheckResult extends Place {
  check: CheckName;
  clause: string;
  status: Status;
  measured: number | null;
  limit: number | null;
  /** Positive inside the limit; in MHz where the unit is MHz, else in dB. */
  margin: number | null;
  unit: Unit | null;
  class?: PowerClass;
  atMHz?: number;
  /** Open findings only. */
  findings: Finding[];
  /** Findings that a deviation lifted. Deviations are numbered from 1, in the run's order. */
  lifted: (Finding & { reason: string; deviation: number })[];
  notes: string[];
  /** Where the limit came from, such as "20 dBm, Table 1, less 3 dB for 12 dBi". */
  limitBasis: string;
  /** The steps from the raw reading to the measured value. */
  working: string[];
  /** mask and spurious. */
  maskLimit?: MaskLimit;
  /** mask: the worst point of each segment on each side, by frequency. */
  segments?: SegmentWorst[];
  stabilityPoints?: StabilityPoint[];
}

export interface LossStep {
  name: string;
  /** `conversion` is exact at every frequency; the others are measured. */
  kind: "loss" | "amplifier" | "antenna-factor" | "conversion";
  term: number | LossTable;
}

/** The path loss that applies to a reading. */
export interface AppliedLoss {
  /** Such as "10.6 dB" or "cable.s2p". */
  label: string;
  /** The figures in dB and the tables that add up to it. */
  terms: readonly (number | LossTable)[];
  /** A single figure, with no dependence on frequency. */
  flat: boolean;
  /** Each term with its name. On a radiated path, the steps of the conversion follow the parts. */
  steps: readonly LossStep[];
  /** Other ports have a path, and this one has neither a path nor a loss of its own. */
  forgotten?: boolean;
  /** The path that it comes from. */
  path?: LossPath;
  /** The port's paths, where it has several and none holds the reading. The least of their losses is applied. */
  undecided?: readonly LossPath[];
  /** A stated 0 dB counts. */
  stated: boolean;
  atHz(frequencyHz: number): number;
  /** The frequencies for which the loss is known; outside them its end value is held. */
  fromHz: number;
  toHz: number;
}

/** A trace as it is judged: path loss added, and the user's settings laid over the file's. */
export interface CorrectedTrace extends Trace {
  use: TraceUse;
  /** The file's name without its folder. */
  name: string;
  /** As the file has it. */
  raw: Trace;
  settings: TraceSettings & { noiseBandwidthFactor: number };
  loss: AppliedLoss;
  /** The least and most loss that was added to a point. */
  lossRangeDb: [number, number];
}

export interface Reading {
  /** Corrected; null where it is absent or cannot be worked out. */
  value: number | null;
  /** Null where there is nothing to read. */
  source: "typed" | CorrectedTrace | null;
  /** What the transmitter's other traces give for the same quantity, corrected alike. Never judged. */
  others?: { trace: CorrectedTrace; value: number }[];
  working: string[];
  findings: Finding[];
}

export interface Interval {
  lowerMHz: number;
  upperMHz: number;
}

export interface TransmitterReadings {
  configuration: Configuration;
  transmitter: Transmitter;
  number: number;
  traces: CorrectedTrace[];
  /** That of typed values, at the channel's centre. */
  loss: AppliedLoss;
  /** Undefined if nobody has stated one, and transmission is taken as continuous. */
  dutyCycle: number | undefined;
  /** What the duty cycle adds to a power or PSD that is not gated. */
  dutyDb: number;
  power: Reading;
  /** `window` is where the highest PSD of a trace lies. */
  psd: Reading & { window?: Interval };
  obw: Reading & { edges?: Interval };
  /** Footnote 1, from a trace with that role. */
  peakExcursion?: Reading & { peak?: { atMHz: number; levelDbm: number } };
}

export interface Evaluation {
  verdict: Verdict;
  checks: CheckResult[];
  /** Each transmitter of each configuration, in the run's order. */
  readings: TransmitterReadings[];
}
