// 5.5 and Table 2, measured as 4.3 asks.

import { offsetPercent, pointsWithin } from "../../measurement/channel.ts";
import { traceWithRole } from "../../measurement/traces.ts";
import type { Finding } from "../../model/finding.ts";
import { EPSILON, fixed, hertz } from "../../model/format.ts";
import type { CorrectedTrace, JudgedPoint, MaskLimit, SegmentWorst, TransmitterReadings } from "../../model/result.ts";
import { floatAt, leastBy, oncePer } from "../../signal/arrays.ts";
import { type BandwidthGroup, type Campaign, provisionalClassNotes } from "../campaign.ts";
import { THRESHOLDS } from "../cross-checks/thresholds.ts";
import { missing, when } from "../findings.ts";
import { exceeds, type Outcome, placeOf } from "../judge.ts";
import { segmentAttenuationDb } from "../mask-limit.ts";
import {
  levelFindings,
  notAveraged,
  offChannel,
  rbwTooNarrow,
  rbwTooWide,
  spanTooNarrow,
} from "../readings/trace-findings.ts";
import {
  floorAttenuationDb,
  MASK_FLOOR_PERCENT,
  MASK_RBW_PERCENT_OF_OBW,
  MASK_VBW_HZ,
  type MaskSegment,
  TABLE_2,
} from "../standard.ts";
import { distanceToOtherClassDb, maskOf } from "../transmitter-mask.ts";

const VBW_TOLERANCE = 0.01;
const SIDES = ["lower", "upper"] as const;

/** 4.3 asks for an RBW "as close as possible" to 1 %: every analyzer has the 1-3-10 steps, so the next of those is the most. */
export function mostMaskRbwHz(obwMHz: number): number {
  const leastHz = obwMHz * 1e4 * MASK_RBW_PERCENT_OF_OBW * (1 - EPSILON);
  const decadeHz = 10 ** Math.floor(Math.log10(leastHz));
  return decadeHz * ([1, 3].find((step) => step * decadeHz >= leastHz) ?? 10);
}

/** Kept with the readings, as an edit elsewhere in the run leaves them. */
const methodFindings = oncePer(({ traces, configuration, obw }: TransmitterReadings): Finding[] => {
  const trace = traceWithRole(traces, "mask");
  if (!trace) return [];
  const { vbwHz = MASK_VBW_HZ } = trace.settings;
  return [
    ...levelFindings(trace, ["rbwHz", "vbwHz", "detector"]),
    ...notAveraged(trace),
    ...(obw.value === null
      ? obw.findings
      : [
          ...rbwTooNarrow(trace, obw.value, MASK_RBW_PERCENT_OF_OBW),
          ...rbwTooWide(trace, obw.value, mostMaskRbwHz(obw.value)),
        ]),
    ...when(
      Math.abs(vbwHz / MASK_VBW_HZ - 1) > VBW_TOLERANCE + EPSILON,
      "vbw-not-30khz",
      () => [`${trace.name} has a VBW of ${hertz(vbwHz)}.`, `Measure again with ${hertz(MASK_VBW_HZ)}, as 4.3 asks.`],
      { traces: [trace] },
    ),
    ...spanTooNarrow(trace, configuration, MASK_FLOOR_PERCENT),
  ];
});

/** With no segment, the points are those beyond 150 %. */
function worstPoint(
  trace: CorrectedTrace,
  mask: MaskLimit,
  segment: MaskSegment | undefined,
  from: number,
  to: number,
): JudgedPoint | undefined {
  const { frequenciesHz, levelsDbm } = trace;
  let worst: JudgedPoint | undefined;
  for (let index = from; index < to; index++) {
    const frequencyHz = floatAt(frequenciesHz, index);
    const levelDbm = floatAt(levelsDbm, index);
    const limitDbm =
      mask.referenceDbm -
      (segment ? segmentAttenuationDb(segment, mask.class, offsetPercent(mask, frequencyHz)) : mask.floorDb);
    if (!worst || limitDbm - levelDbm < worst.marginDb)
      worst = { atMHz: frequencyHz / 1e6, levelDbm, limitDbm, marginDb: limitDbm - levelDbm };
  }
  return worst;
}

/** Every point beyond 45 % is judged. */
function worstBySegment(trace: CorrectedTrace, mask: MaskLimit): SegmentWorst[] {
  return [...TABLE_2, undefined]
    .flatMap((segment) => {
      const { fromPercent, toPercent } = segment ?? { fromPercent: MASK_FLOOR_PERCENT, toPercent: null };
      const [innerFrom, innerTo] = pointsWithin(mask, trace.frequenciesHz, fromPercent);
      const [outerFrom, outerTo] = pointsWithin(mask, trace.frequenciesHz, toPercent ?? Number.POSITIVE_INFINITY);
      return SIDES.flatMap((side) => {
        const worst =
          side === "lower"
            ? worstPoint(trace, mask, segment, outerFrom, innerFrom)
            : worstPoint(trace, mask, segment, innerTo, outerTo);
        return worst ? [{ side, fromPercent, toPercent, ...worst }] : [];
      });
    })
    .sort((a, b) => a.atMHz - b.atMHz);
}

export function meetsMask(trace: CorrectedTrace, mask: MaskLimit): boolean {
  return !worstBySegment(trace, mask).some(({ marginDb }) => exceeds(marginDb));
}

const lastSearch = oncePer<Float64Array, { key?: string; frequenciesHz?: Float64Array; segments?: SegmentWorst[] }>(
  () => ({}),
);

/** An edit elsewhere in the run leaves a trace's levels and limit as they were, and need not search it again. */
function keptWorstBySegment(trace: CorrectedTrace, mask: MaskLimit): SegmentWorst[] {
  const kept = lastSearch(trace.levelsDbm);
  const key = JSON.stringify(mask);
  if (!kept.segments || kept.key !== key || kept.frequenciesHz !== trace.frequenciesHz) {
    kept.key = key;
    kept.frequenciesHz = trace.frequenciesHz;
    kept.segments = worstBySegment(trace, mask);
  }
  return kept.segments;
}

/** The figures and the last step of the working, for a check whose result is its worst point. */
export function atWorstPoint(
  worst: JudgedPoint,
  mask: MaskLimit,
): Pick<Outcome, "measured" | "limit" | "margin" | "atMHz" | "limitBasis"> {
  const percent = offsetPercent(mask, worst.atMHz * 1e6);
  const where = percent > MASK_FLOOR_PERCENT + 1e-6 ? `beyond ${MASK_FLOOR_PERCENT} %` : `at ${fixed(percent, 1)} %`;
  return {
    measured: worst.levelDbm,
    limit: worst.limitDbm,
    margin: worst.marginDb,
    atMHz: worst.atMHz,
    limitBasis: `Reference ${fixed(mask.referenceDbm)} dBm less ${fixed(mask.referenceDbm - worst.limitDbm)} dB, Table 2 ${where}, ${mask.class} power`,
  };
}

/** A transmitter that is tipped into a class by a hair may fail for no more than that. */
function otherClassNotes(
  trace: CorrectedTrace,
  mask: MaskLimit,
  readings: TransmitterReadings,
  group: BandwidthGroup,
): string[] {
  const distanceDb = distanceToOtherClassDb(readings, group);
  if (distanceDb === undefined || exceeds(THRESHOLDS.classDb - distanceDb)) return [];
  const other = mask.class === "low" ? "high" : "low";
  const floorDb = floorAttenuationDb(other, readings.power.value ?? Infinity);
  if (!meetsMask(trace, { ...mask, class: other, floorDb })) return [];
  return [
    `This trace would meet the ${other}-power mask, and the transmitter is only ${fixed(distanceDb)} dB from that class. Confirm its power with a meter.`,
  ];
}

function checkOne(campaign: Campaign, group: BandwidthGroup, readings: TransmitterReadings): Outcome {
  const { trace, limit, class: powerClass, working, findings } = maskOf(readings, group);
  const outcome: Outcome = {
    check: "mask",
    ...placeOf(readings),
    class: powerClass,
    unit: "dBm",
    limitBasis: "Table 2, below the highest level in the channel",
    findings: [...findings, ...methodFindings(readings)],
    notes: (trace ? offChannel(trace, readings.configuration) : []).map(({ fact }) => fact),
  };
  if (!trace || !limit) return outcome;
  const segments = keptWorstBySegment(trace, limit);
  const worst = leastBy(segments, ({ marginDb }) => marginDb);
  const unjudged = SIDES.filter((side) => !segments.some((segment) => segment.side === side)).map((side) =>
    missing(`${trace.name} has no point beyond 45 % on the ${side} side.`, "Measure again with a wider span.", {
      traces: [trace],
    }),
  );
  return {
    ...outcome,
    ...(worst && atWorstPoint(worst, limit)),
    maskLimit: limit,
    segments,
    working: worst
      ? [...working, `The worst point is ${fixed(worst.levelDbm)} dBm at ${fixed(worst.atMHz, 3)} MHz.`]
      : working,
    findings: [...(outcome.findings ?? []), ...unjudged],
    notes: [
      ...(outcome.notes ?? []),
      ...(powerClass === "low" ? provisionalClassNotes(campaign, group) : []),
      ...(worst && exceeds(worst.marginDb) ? otherClassNotes(trace, limit, readings, group) : []),
    ],
  };
}

export function checkMask(campaign: Campaign): Outcome[] {
  return campaign.members.flatMap(({ measured, group }) =>
    measured.transmitters.map((readings) => checkOne(campaign, group, readings)),
  );
}
