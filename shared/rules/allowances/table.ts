// What each way of measuring could hide, in dB. The figures are Maskbench's own, from no standard.
import { pointsFurtherApart, sweptHz } from "../../measurement/cells.ts";
import { averages, detectionText, hidesAveraging } from "../../measurement/detection.ts";
import { plateauDbm } from "../../measurement/levels.ts";
import { traceWithRole } from "../../measurement/traces.ts";
import type { Device } from "../../model/device.ts";
import type { FindingCode } from "../../model/finding.ts";
import { fixed, hertz, trimmed } from "../../model/format.ts";
import type { CheckName, CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { widestStepHz } from "../../signal/cells.ts";
import { ratioRiseDb } from "../checks/papr.ts";
import type { Subject } from "../cross-checks/cross-check.ts";
import { measuredTooClose } from "../cross-checks/near-field.ts";
import { sweptBelowStrongest } from "../cross-checks/setting-not-swept.ts";
import { THRESHOLDS } from "../cross-checks/thresholds.ts";
import { type Details, enter, retake, type Wording } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { denserPointsText } from "../readings/trace-findings.ts";

export const ALLOWANCES = {
  /** The most that log averaging takes off a noise-like signal. */
  logAverageDb: 2.51,
  /** What an aperture's gain falls short by at half its far-field distance. */
  nearFieldDb: 1,
  /** A tone on the boundary between two points' buckets is shared by them. */
  betweenPointsDb: 3,
  maskPointsRbws: 0.85,
  sweepPointsRbws: 0.505,
  /** The reference may stand this far above the mean of this middle part of the OBW. */
  referenceOverPlateauDb: 1.5,
  plateauFraction: 0.8,
  /** What a cable is taken to lose at the harmonics, from this many times the centre, over its loss in the band. */
  offsetAtHarmonicsDb: 6,
  harmonicsFromCentres: 1.9,
  /** A third-order product grows by 3 dB for each dB of the carrier. */
  harmonicDbPerDb: 3,
} as const;

/** One transmitter's part in a result. */
interface Scope {
  device: Device;
  subject: Subject;
  readings: TransmitterReadings;
  /** The trace whose levels are held against the limit, if it is one: on `spurious`, each sweep in turn. */
  trace: CorrectedTrace | undefined;
}

interface Hidden {
  couldHideDb: number;
  wording: Wording;
  details: Details;
}

export interface AllowanceRow {
  on: readonly CheckName[];
  code: FindingCode;
  label: string;
  /** Undefined where it does not apply. */
  find(scope: Scope): Hidden | undefined;
}

/** Points over one RBW apart have a finding at any margin. */
const betweenPoints =
  (most: "maskPointsRbws" | "sweepPointsRbws"): AllowanceRow["find"] =>
  ({ trace }) => {
    if (!trace || !averages(trace) || !pointsFurtherApart(trace, ALLOWANCES[most]) || pointsFurtherApart(trace, 1))
      return undefined;
    const apart = hertz(Math.round(widestStepHz(trace.frequenciesHz)));
    return {
      couldHideDb: ALLOWANCES.betweenPointsDb,
      wording: [
        `${trace.name} has points ${apart} apart in an RBW of ${hertz(trace.settings.rbwHz ?? 0)}, so a tone between two of them reads low.`,
        denserPointsText(trace),
      ],
      details: { traces: [trace], remedy: { ...retake(trace), ...(trace.use.role === "spurious" && { final: true }) } },
    };
  };

export const ALLOWANCE_TABLE: readonly AllowanceRow[] = [
  {
    on: ["power", "psd", "spurious"],
    code: "averaging-unknown",
    label: "unstated averaging",
    find: ({ trace }) =>
      trace && hidesAveraging(trace.settings)
        ? {
            couldHideDb: ALLOWANCES.logAverageDb,
            wording: [
              `${trace.name} does not state its type of averaging, and log averaging reads low.`,
              "Enter the type that was used, or measure again with power averaging.",
            ],
            details: { cause: trace.name, traces: [trace], remedy: { action: "state", setting: "averaging" } },
          }
        : undefined,
  },
  {
    on: ["power", "psd"],
    code: "near-field",
    label: "the near field",
    find({ device, subject, readings }) {
      const close = measuredTooClose(device, subject.check, readings);
      return close && !close.atAnyMargin ? { ...close, couldHideDb: ALLOWANCES.nearFieldDb } : undefined;
    },
  },
  {
    on: ["papr"],
    code: "readings-disagree",
    label: "a PSD that may read high",
    find({ readings, trace }) {
      const { value: psdDbm, others = [] } = readings.psd;
      const mask = others.find((other) => other.trace.use.role === "mask" && averages(other.trace));
      if (!trace || !mask || psdDbm === null || !exceeds(mask.value + THRESHOLDS.traceAboveLevelDb - psdDbm))
        return undefined;
      return {
        couldHideDb: ratioRiseDb(readings, psdDbm - mask.value),
        wording: [
          `The peaks in ${trace.name} are held against a PSD of ${fixed(psdDbm)} dBm/MHz, but ${mask.trace.name} gives ${fixed(mask.value)} dBm/MHz.`,
          "Measure the PSD again, with the RMS detector and an RBW of at most 1 MHz.",
        ],
        details: {
          traces: [traceWithRole(readings.traces, "psd") ?? mask.trace],
          remedy: { action: "measure", role: "psd" },
        },
      };
    },
  },
  {
    on: ["mask"],
    code: "points-too-sparse",
    label: "the spacing of the points",
    find: betweenPoints("maskPointsRbws"),
  },
  {
    on: ["spurious"],
    code: "reference-not-average",
    label: "a reference that does not average",
    find({ readings }) {
      const mask = traceWithRole(readings.traces, "mask");
      if (!mask || averages(mask)) return undefined;
      return {
        couldHideDb: THRESHOLDS.peakOverMeanDb,
        wording: [
          `The reference comes from ${mask.name}, taken ${detectionText(mask.settings)}, which lifts the limit.`,
          "Measure the mask again with the RMS detector and power averaging.",
        ],
        details: { traces: [mask] },
      };
    },
  },
  {
    on: ["spurious"],
    code: "reference-not-average",
    label: "a reference above the signal's mean",
    find({ readings, subject: { maskLimit } }) {
      const mask = traceWithRole(readings.traces, "mask");
      if (!mask || !maskLimit || !averages(mask) || mask.settings.traceMode === "average") return undefined;
      const aboveDb = maskLimit.referenceDbm - plateauDbm(mask, ALLOWANCES.plateauFraction);
      if (!exceeds(ALLOWANCES.referenceOverPlateauDb - aboveDb)) return undefined;
      return {
        couldHideDb: aboveDb,
        wording: [
          `The reference in ${mask.name} stands ${fixed(aboveDb)} dB above the signal's mean level, so it may ride on bursts or scatter.`,
          "Measure the mask again, as a power average of many sweeps.",
        ],
        details: { traces: [mask] },
      };
    },
  },
  {
    on: ["spurious"],
    code: "points-too-sparse",
    label: "the spacing of the points",
    find: betweenPoints("sweepPointsRbws"),
  },
  {
    on: ["spurious"],
    code: "loss-not-covered",
    label: "an offset that holds only in the band",
    find({ trace, readings: { traces, configuration } }) {
      if (!trace || sweptHz(trace)[1] <= ALLOWANCES.harmonicsFromCentres * configuration.centreMHz * 1e6)
        return undefined;
      const { referenceOffsetDb, externalGainDb, transducer } = trace.settings;
      const otherwiseCorrected = externalGainDb || transducer || trace.lossRangeDb.some((lossDb) => lossDb !== 0);
      const maskOffsetDb = traceWithRole(traces, "mask")?.settings.referenceOffsetDb;
      if (!referenceOffsetDb || otherwiseCorrected || referenceOffsetDb !== maskOffsetDb) return undefined;
      return {
        couldHideDb: ALLOWANCES.offsetAtHarmonicsDb,
        wording: [
          `${trace.name} reaches ${hertz(sweptHz(trace)[1])} with only the mask trace's offset of ${trimmed(referenceOffsetDb)} dB, but a cable loses more at the harmonics.`,
          "Sweep again with no offset and give the path its loss table, or record why the offset holds there.",
        ],
        details: { kind: "loss-falls-short", traces: [trace], remedy: enter("loss") },
      };
    },
  },
  {
    on: ["spurious"],
    code: "antenna-not-covered",
    label: "a search below the highest power",
    find({ device, subject: { group }, readings }) {
      const short = group && sweptBelowStrongest(device, group, readings.number);
      return short && !short.atAnyMargin
        ? { ...short, couldHideDb: ALLOWANCES.harmonicDbPerDb * short.shortDb }
        : undefined;
    },
  },
];
