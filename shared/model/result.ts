import type { CheckName } from "./checks.ts";
import type { PowerClass } from "./device.ts";
import type { Evidence } from "./evidence.ts";
import type { Finding, FindingCode, TraceKey } from "./finding.ts";
import type { LossPath } from "./loss.ts";
import type { Configuration, TraceUse, Transmitter } from "./run.ts";
import type { LossTable, Trace, TraceSettings } from "./trace.ts";

export type Verdict = "pass" | "fail" | "incomplete";
export type Status = Verdict | "not-applicable";

export { CHECK_NAMES, type CheckName } from "./checks.ts";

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

/** A known error of the way of measuring, by which a result could be worse than it reads. */
export interface Allowance {
  /** The finding that it raises where it could change the result. */
  code: FindingCode;
  /** Such as "unstated averaging". */
  label: string;
  couldHideDb: number;
}

/** What is added to a sweep's levels before they are judged. */
export interface Raise {
  /** `rbw`: it is narrower than the mask trace's. `duty-cycle`: the sweep averages over gaps and the reference does not. */
  cause: "rbw" | "duty-cycle";
  db: number;
}

/** How one spurious sweep was judged. */
export interface SweepResult {
  trace: TraceKey;
  /** It averages power with no gaps between its points, and so sets aside sweeps that overstate by more. */
  final: boolean;
  raises: Raise[];
  /** The most by which it could read above the level that is judged; null while an RBW is unknown. */
  overstatesDb: number | null;
  /** Its highest judged point, if it has any. */
  worst?: JudgedPoint;
  /** That point's margin, less the sweep's allowances. */
  leastMarginDb?: number;
  /** A point of it proves that the radio is over the limit. */
  fails: boolean;
}

export interface AntennaInUse {
  gainDbi: number;
  directional: boolean;
}

/** The antenna that sets a configuration's limit. */
export interface GoverningAntenna extends AntennaInUse {
  /** Absent for a gain that is not one of the device's listed antennas. */
  name?: string;
  /** What its gain takes off the limit. */
  cutDb: number;
}

export interface CheckResult extends Place {
  check: CheckName;
  clause: string;
  status: Status;
  measured: number | null;
  limit: number | null;
  /** Positive inside the limit; in MHz where the unit is MHz, else in dB. */
  margin: number | null;
  /** The margin less the allowances. Absent only from results that were frozen under rules before revision 3. */
  leastMargin?: number | null;
  /** Those that no deviation lifts. On `spurious` they are those of the sweep with the least margin after them. */
  allowances?: Allowance[];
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
  /** spurious: in the order of the transmitter's traces. */
  sweeps?: SweepResult[];
  /** power, or psd outside Table 1. */
  antenna?: GoverningAntenna;
  /** A level that it rests on came through a radiated path. */
  radiated?: true;
  /** The configurations whose plots stand for a reading that was not taken here. */
  coveredBy?: string[];
  /** Those that its readings were taken on, as far as they are recorded. */
  firmwares?: string[];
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
  /** Where its loss must be known. Absent for a sweep that lies outside the search range. */
  lossNeededHz?: [fromHz: number, toHz: number];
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

export interface Total {
  /** The sum of the terms that there are; null if there is none. */
  valueDbm: number | null;
  whole: boolean;
  working: string[];
  findings: Finding[];
}

/** A configuration's readings, and their sums over its transmitters. */
export interface Measured {
  configuration: Configuration;
  transmitters: TransmitterReadings[];
  power: Total;
  psd: Total;
}

export interface BandwidthClass {
  bandwidthMHz: number;
  /** The highest total of the quantity that decides the class. */
  highestDbm: number | null;
  /** What the readings so far give; undefined while there is none. */
  measured: PowerClass | undefined;
  /** The class whose limits apply: the declared one, else the measured one. */
  applied: PowerClass | undefined;
}

/** How one antenna that the radio is sold with stands at one bandwidth. */
export interface AntennaStanding extends GoverningAntenna {
  bandwidthMHz: number;
  powerSetting?: string;
  /** The ids of the configurations that stand for it. None, if nothing was measured at its setting. */
  configurations: string[];
  /** Of those, the one with the highest total of the quantity that its gain limits, and its totals. */
  highest?: { configuration: string; powerDbm: number | null; psdDbm: number | null };
  /** On the power, or on the PSD outside Table 1. Null with no class yet. */
  limitDbm: number | null;
  /** The limit less that highest total. */
  marginDb: number | null;
  /** False where it raises `antenna-not-covered`. */
  covered: boolean;
}

export interface Evaluation {
  verdict: Verdict;
  checks: CheckResult[];
  /** Each transmitter of each configuration, in the run's order. */
  readings: TransmitterReadings[];
  /** Each configuration, in the run's order. */
  totals: Measured[];
  /** Each tested bandwidth, narrowest first. */
  classes: BandwidthClass[];
  /** By bandwidth: the listed antennas, then the device's own gain unless a listed one has as much. */
  antennas: AntennaStanding[];
  /** What was judged with the run, so that a changed run can be judged again. */
  evidence: Evidence;
}
