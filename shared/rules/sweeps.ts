// Labs search with a peak detector (a prescan), then measure what they find as 4.3 asks (a final).
import type { CorrectedTrace, JudgedPoint, MaskLimit, TransmitterReadings } from "../model/result.ts";
import type { Trace } from "../model/trace.ts";
import {
  at,
  countBelow,
  type IndexRange,
  keptIndexOfHighest,
  last,
  leastBy,
  oncePer,
  rangesWithout,
} from "../signal/arrays.ts";
import { cellEdgesHz, joinedHz, type RangeHz, ROUNDING_HZ, searchedRuns } from "../signal/cells.ts";
import { toDb } from "../signal/decibels.ts";
import { THRESHOLDS } from "./doubts/thresholds.ts";
import { exceeds } from "./judge.ts";
import { type Channel, offsetHz, pointsWithin } from "./mask-limit.ts";
import { averages, isHeld, isLogAveraged } from "./readings/detection.ts";
import { tooSparse } from "./readings/trace-findings.ts";
import { traceWithRole } from "./readings/transmitter.ts";
import { MASK_FLOOR_PERCENT } from "./standard.ts";

export interface Sweep {
  trace: CorrectedTrace;
  final: boolean;
  /** Added to its levels before they are judged: for a narrower RBW, and `dutyDb`. */
  raiseDb: number;
  dutyDb: number;
  /** The points whose cells overlap the channel. */
  onChannel: IndexRange;
  /** Points beyond 150 %. */
  judged: IndexRange[];
  /** Points beyond 150 % that give way to a final. */
  setAside: IndexRange[];
  coveredHz: RangeHz[];
}

export interface Search {
  /** Its points are judged by the mask check. */
  mask?: Sweep;
  sweeps: Sweep[];
  /** What the finals cover between them. */
  finalsHz: RangeHz[];
}

export function spuriousTraces({ traces }: TransmitterReadings): CorrectedTrace[] {
  return traces.filter(({ use }) => use.role === "spurious");
}

/** From the first point to the last, or as far into their cells as the file says that the sweep went. */
export function sweptHz({ frequenciesHz, settings }: Trace): RangeHz {
  const edgesHz = cellEdgesHz(frequenciesHz);
  const [firstHz, lastHz] = [at(frequenciesHz, 0), last(frequenciesHz)];
  const { sweptFromHz = firstHz, sweptToHz = lastHz } = settings;
  return [
    sweptFromHz >= at(edgesHz, 0) - ROUNDING_HZ ? Math.min(sweptFromHz, firstHz) : firstHz,
    sweptToHz <= last(edgesHz) + ROUNDING_HZ ? Math.max(sweptToHz, lastHz) : lastHz,
  ];
}

/** A point's cell, cut at the ends of its sweep. */
export function cellHz(trace: Trace, index: number): RangeHz {
  const edgesHz = cellEdgesHz(trace.frequenciesHz);
  const [fromHz, toHz] = sweptHz(trace);
  const inner = Math.min(Math.max(index, 0), edgesHz.length - 2);
  return [Math.max(at(edgesHz, inner), fromHz), Math.min(at(edgesHz, inner + 1), toHz)];
}

export function spansCentre({ trace }: Sweep, { centreMHz }: Channel): boolean {
  const [fromHz, toHz] = sweptHz(trace);
  return fromHz <= centreMHz * 1e6 && centreMHz * 1e6 <= toHz;
}

export function pointsOverlapping(trace: Trace, [fromHz, toHz]: RangeHz): IndexRange {
  const [startHz, stopHz] = sweptHz(trace);
  if (stopHz <= fromHz || startHz >= toHz) return [0, 0];
  const innerEdgesHz = cellEdgesHz(trace.frequenciesHz).subarray(1, -1);
  return [countBelow(innerEdgesHz, fromHz + ROUNDING_HZ), countBelow(innerEdgesHz, toHz - ROUNDING_HZ) + 1];
}

function pointsWhollyIn(trace: Trace, [fromHz, toHz]: RangeHz): IndexRange {
  const [from, upTo] = pointsOverlapping(trace, [fromHz, toHz]);
  return [
    cellHz(trace, from)[0] < fromHz - ROUNDING_HZ ? from + 1 : from,
    cellHz(trace, upTo - 1)[1] > toHz + ROUNDING_HZ ? upTo - 1 : upTo,
  ];
}

function coveredWithout(trace: Trace, ...holes: IndexRange[]): RangeHz[] {
  const { frequenciesHz } = trace;
  return searchedRuns(frequenciesHz).flatMap((run) => {
    // Beside a jump, a cell stops at its own point.
    const fromHz = run[0] === 0 ? -Infinity : at(frequenciesHz, run[0]);
    const toHz = run[1] === frequenciesHz.length ? Infinity : at(frequenciesHz, run[1] - 1);
    return rangesWithout([run], ...holes).map(
      ([from, upTo]): RangeHz => [Math.max(fromHz, cellHz(trace, from)[0]), Math.min(toHz, cellHz(trace, upTo - 1)[1])],
    );
  });
}

/** A narrower RBW than the reference's would flatter noise. A wider one can only overstate, and is left as it is. */
export function rbwRaiseDb(trace: CorrectedTrace, maskTrace: CorrectedTrace): number {
  const { rbwHz } = trace.settings;
  const maskRbwHz = maskTrace.settings.rbwHz;
  return rbwHz !== undefined && maskRbwHz !== undefined && rbwHz < maskRbwHz ? toDb(maskRbwHz / rbwHz) : 0;
}

function isFinal(trace: CorrectedTrace, maskTrace: CorrectedTrace): boolean {
  const ratio = (trace.settings.rbwHz ?? Number.NaN) / (maskTrace.settings.rbwHz ?? Number.NaN);
  const sameRbw = !exceeds(THRESHOLDS.finalRbwFraction - Math.abs(ratio - 1));
  return sameRbw && averages(trace) && !isLogAveraged(trace) && tooSparse(trace).length === 0;
}

/** The reference shows the bursts, while this sweep averages the gaps in. */
export function readsBelowBursts(trace: CorrectedTrace, maskTrace: CorrectedTrace): boolean {
  return (maskTrace.use.gated === true || isHeld(maskTrace.settings)) && !trace.use.gated && averages(trace);
}

function sweepOf(trace: CorrectedTrace, maskTrace: CorrectedTrace | undefined, readings: TransmitterReadings): Sweep {
  const { frequenciesHz } = trace;
  const channel = readings.configuration;
  const dutyDb = maskTrace && readsBelowBursts(trace, maskTrace) ? readings.dutyDb : 0;
  const onChannel = pointsOverlapping(trace, [offsetHz(channel, -50), offsetHz(channel, 50)]);
  // In a sweep, a point that holds the carrier says nothing of what lies beside it.
  const blind = trace === maskTrace ? [] : [onChannel];
  return {
    trace,
    final: maskTrace !== undefined && isFinal(trace, maskTrace),
    raiseDb: (maskTrace ? rbwRaiseDb(trace, maskTrace) : 0) + dutyDb,
    dutyDb,
    onChannel,
    judged: rangesWithout(
      [[0, frequenciesHz.length]],
      pointsWithin(channel, frequenciesHz, MASK_FLOOR_PERCENT),
      ...blind,
    ),
    setAside: [],
    coveredHz: coveredWithout(trace, ...blind),
  };
}

/** A prescan's point is set aside if its cell lies wholly within what the finals cover. */
export const searchOf: (readings: TransmitterReadings) => Search = oncePer((readings) => {
  const maskTrace = traceWithRole(readings.traces, "mask");
  const mask = maskTrace && sweepOf(maskTrace, maskTrace, readings);
  const all = spuriousTraces(readings).map((trace) => sweepOf(trace, maskTrace, readings));
  const finalsHz = joinedHz([mask, ...all].flatMap((sweep) => (sweep?.final ? sweep.coveredHz : [])));
  const sweeps = all.map((sweep) => {
    if (sweep.final) return sweep;
    const judged = rangesWithout(sweep.judged, ...finalsHz.map((rangeHz) => pointsWhollyIn(sweep.trace, rangeHz)));
    return { ...sweep, judged, setAside: rangesWithout(sweep.judged, ...judged) };
  });
  return { mask, sweeps, finalsHz };
});

export type SpuriousPoint = JudgedPoint & Pick<Sweep, "trace" | "raiseDb" | "dutyDb" | "final"> & { index: number };

export function pointOf({ trace, raiseDb, dutyDb, final }: Sweep, index: number, mask: MaskLimit): SpuriousPoint {
  const levelDbm = at(trace.levelsDbm, index) + raiseDb;
  const limitDbm = mask.referenceDbm - mask.floorDb;
  const atMHz = at(trace.frequenciesHz, index) / 1e6;
  return { trace, raiseDb, dutyDb, final, index, atMHz, levelDbm, limitDbm, marginDb: limitDbm - levelDbm };
}

/** The highest of some of a sweep's points, against Table 2's last row. */
export function highestOf(sweep: Sweep, ranges: readonly IndexRange[], mask: MaskLimit): SpuriousPoint | undefined {
  return leastBy(
    rangesWithout(ranges).map((range) => pointOf(sweep, keptIndexOfHighest(sweep.trace.levelsDbm, range), mask)),
    ({ marginDb }) => marginDb,
  );
}

/** What a sweep covers, less a cell that reaches beyond 150 % from a point inside it that is over the limit there. */
export function clearedHz(sweep: Sweep, mask: MaskLimit): RangeHz[] {
  const [from, upTo] = pointsWithin(mask, sweep.trace.frequenciesHz, MASK_FLOOR_PERCENT);
  const unjudged = (from < upTo ? [from, upTo - 1] : [])
    .filter((index) => exceeds(pointOf(sweep, index, mask).marginDb))
    .map((index): IndexRange => [index, index + 1]);
  return coveredWithout(sweep.trace, sweep.onChannel, ...unjudged);
}
