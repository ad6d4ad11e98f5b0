// Labs search quickly (a prescan), then measure what they find as 4.3 asks (a final). Which sweep's points are judged?
import {
  coveredWithout,
  overlapHz,
  pointsFurtherApart,
  pointsOverlapping,
  pointsWhollyIn,
  sweptHz,
} from "../measurement/cells.ts";
import { offsetHz, pointsWithin } from "../measurement/channel.ts";
import { averages, isHeld, isLogAveraged } from "../measurement/detection.ts";
import { spuriousTraces, traceWithRole } from "../measurement/traces.ts";
import type { CorrectedTrace, JudgedPoint, MaskLimit, Raise, TransmitterReadings } from "../model/result.ts";
import { at, floatAt, type IndexRange, keptIndexOfHighest, leastBy, oncePer, rangesWithout } from "../signal/arrays.ts";
import { joinedHz, type RangeHz } from "../signal/cells.ts";
import { toDb } from "../signal/decibels.ts";
import { THRESHOLDS } from "./cross-checks/thresholds.ts";
import { exceeds } from "./judge.ts";
import { MASK_FLOOR_PERCENT } from "./standard.ts";

/** The most by which a sweep can read above the level that 4.3's method would give, by cause. */
interface Overstatement {
  /** Infinite while either RBW is unknown. */
  rbwDb: number;
  detectorDb: number;
  /** The reference averages the gaps in, and so reads low against anything that shows the bursts. */
  referenceDb: number;
}

export interface Sweep {
  trace: CorrectedTrace;
  /** It averages power and leaves no gap between its points, so it can settle what another sweep left open. */
  final: boolean;
  raises: Raise[];
  /** The sum of `raises`, which is added to its levels before they are judged. */
  raiseDb: number;
  /** The part of that which is for the duty cycle. */
  dutyDb: number;
  overstates: Overstatement;
  overstatesDb: number;
  /** The points whose cells overlap the channel. */
  onChannel: IndexRange;
  /** Points beyond 150 %. */
  judged: IndexRange[];
  /** Points beyond 150 % that give way to a final. */
  setAside: IndexRange[];
  /** The finals that set those aside. The mask trace may be one. */
  givesWayTo: Sweep[];
  coveredHz: RangeHz[];
}

export interface Search {
  /** Its points are judged by the mask check. */
  mask?: Sweep;
  sweeps: Sweep[];
}

/** The reference shows the bursts themselves. */
const showsBursts = ({ use, settings }: CorrectedTrace): boolean => use.gated === true || isHeld(settings);

/** The reference shows the bursts, while this sweep averages the gaps in. */
export function readsBelowBursts(trace: CorrectedTrace, maskTrace: CorrectedTrace): boolean {
  return showsBursts(maskTrace) && !trace.use.gated && averages(trace);
}

/** A narrower RBW than the reference's would flatter noise. A wider one can only overstate, and is left as it is. */
function raisesOf(trace: CorrectedTrace, maskTrace: CorrectedTrace, dutyDb: number): Raise[] {
  const rbwDb = toDb((maskTrace.settings.rbwHz ?? Number.NaN) / (trace.settings.rbwHz ?? Number.NaN));
  const raises: Raise[] = [
    { cause: "rbw", db: rbwDb },
    { cause: "duty-cycle", db: readsBelowBursts(trace, maskTrace) ? dutyDb : 0 },
  ];
  return raises.filter(({ db }) => db > 0);
}

/** A wider RBW overstates noise, and the raise for a narrower one overstates a tone. */
function overstatementOf(trace: CorrectedTrace, maskTrace: CorrectedTrace | undefined, dutyDb: number): Overstatement {
  const ratio = (trace.settings.rbwHz ?? Number.NaN) / (maskTrace?.settings.rbwHz ?? Number.NaN);
  const same = !exceeds(THRESHOLDS.sameRbwFraction - Math.abs(ratio - 1));
  return {
    rbwDb: Number.isNaN(ratio) ? Infinity : same ? 0 : Math.abs(toDb(ratio)),
    detectorDb: averages(trace) ? 0 : THRESHOLDS.peakOverMeanDb,
    referenceDb: maskTrace && showsBursts(maskTrace) ? 0 : dutyDb,
  };
}

function sweepOf(trace: CorrectedTrace, maskTrace: CorrectedTrace | undefined, readings: TransmitterReadings): Sweep {
  const { frequenciesHz } = trace;
  const channel = readings.configuration;
  const raises = maskTrace ? raisesOf(trace, maskTrace, readings.dutyDb) : [];
  const overstates = overstatementOf(trace, maskTrace, readings.dutyDb);
  const overstatesDb = overstates.rbwDb + overstates.detectorDb + overstates.referenceDb;
  const onChannel = pointsOverlapping(trace, [offsetHz(channel, -50), offsetHz(channel, 50)]);
  // In a sweep, a point that holds the carrier says nothing of what lies beside it.
  const blind = trace === maskTrace ? [] : [onChannel];
  return {
    trace,
    final: overstatesDb < Infinity && averages(trace) && !isLogAveraged(trace) && !pointsFurtherApart(trace, 1),
    raises,
    raiseDb: raises.reduce((sum, { db }) => sum + db, 0),
    dutyDb: raises.find(({ cause }) => cause === "duty-cycle")?.db ?? 0,
    overstates,
    overstatesDb,
    onChannel,
    judged: rangesWithout(
      [[0, frequenciesHz.length]],
      pointsWithin(channel, frequenciesHz, MASK_FLOOR_PERCENT),
      ...blind,
    ),
    setAside: [],
    givesWayTo: [],
    coveredHz: coveredWithout(trace, ...blind),
  };
}

function outranks(final: Sweep, other: Sweep): boolean {
  if (!final.final) return false;
  const lessDb = other.overstatesDb - final.overstatesDb;
  return other.final ? exceeds(-lessDb) : !exceeds(lessDb);
}

/** A point is set aside if its cell lies wholly within what the finals that outrank its sweep cover. */
function givingWay(sweep: Sweep, all: readonly Sweep[]): Sweep {
  const { trace } = sweep;
  const finals = all.filter((final) => outranks(final, sweep) && overlapHz(sweptHz(final.trace), sweptHz(trace)));
  const finalsHz = joinedHz(finals.flatMap(({ coveredHz }) => coveredHz));
  const judged = rangesWithout(sweep.judged, ...finalsHz.map((rangeHz) => pointsWhollyIn(trace, rangeHz)));
  const setAside = rangesWithout(sweep.judged, ...judged);
  const givesWayTo = finals.filter((final) => {
    const [from, upTo] = pointsOverlapping(trace, sweptHz(final.trace));
    return setAside.some((range) => range[0] < upTo && range[1] > from);
  });
  return { ...sweep, judged, setAside, givesWayTo };
}

export const searchOf: (readings: TransmitterReadings) => Search = oncePer((readings) => {
  const maskTrace = traceWithRole(readings.traces, "mask");
  const mask = maskTrace && sweepOf(maskTrace, maskTrace, readings);
  const sweeps = spuriousTraces(readings).map((trace) => sweepOf(trace, maskTrace, readings));
  return { mask, sweeps: sweeps.map((sweep) => givingWay(sweep, mask ? [mask, ...sweeps] : sweeps)) };
});

export type SpuriousPoint = JudgedPoint &
  Pick<Sweep, "trace" | "raises" | "raiseDb" | "dutyDb" | "final"> & { index: number };

export function pointOf(
  { trace, raises, raiseDb, dutyDb, final }: Sweep,
  index: number,
  mask: MaskLimit,
): SpuriousPoint {
  const levelDbm = at(trace.levelsDbm, index) + raiseDb;
  const limitDbm = mask.referenceDbm - mask.floorDb;
  const atMHz = at(trace.frequenciesHz, index) / 1e6;
  return { trace, raises, raiseDb, dutyDb, final, index, atMHz, levelDbm, limitDbm, marginDb: limitDbm - levelDbm };
}

/** The indices, among some of a sweep's points, of those that are over Table 2's last row. */
export function pointsOver(sweep: Sweep, ranges: readonly IndexRange[], mask: MaskLimit): number[] {
  const { levelsDbm } = sweep.trace;
  const limitDbm = mask.referenceDbm - mask.floorDb;
  const found: number[] = [];
  for (const range of ranges) {
    // The highest point is kept between edits, and spares most sweeps this pass.
    if (!exceeds(highestOf(sweep, [range], mask)?.marginDb ?? 0)) continue;
    for (let index = range[0]; index < range[1]; index++)
      if (exceeds(limitDbm - (floatAt(levelsDbm, index) + sweep.raiseDb))) found.push(index);
  }
  return found;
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
