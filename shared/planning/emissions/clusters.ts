// Which of a sweep's points belong to one emission.
import { CLEAR_OF_FLOOR_DB, overFloorDb, standsClear } from "../../measurement/noise.ts";
import type { MaskLimit } from "../../model/result.ts";
import { exceeds } from "../../rules/judge.ts";
import { SCATTER_DB } from "../../rules/noise.ts";
import type { Sweep } from "../../rules/sweeps.ts";
import { at, type IndexRange, last } from "../../signal/arrays.ts";

/** Indices of points, ascending. Never empty. */
export type Cluster = number[];

/** Cuts ascending points wherever two neighbours do not belong together. */
export function runsOf(points: readonly number[], together: (lower: number, upper: number) => boolean): Cluster[] {
  const runs: Cluster[] = [];
  for (const index of points) {
    const run = runs.at(-1);
    if (run && together(last(run), index)) run.push(index);
    else runs.push([index]);
  }
  return runs;
}

/**
 * The points of a range that come within `withinDb` of the limit: a peak for each run that stands clear of the floor,
 * with its feet, and one cluster for all the rest.
 */
export function clustersIn(
  { trace, raiseDb }: Sweep,
  [from, upTo]: IndexRange,
  mask: MaskLimit,
  withinDb: number,
): Cluster[] {
  const { frequenciesHz, levelsDbm, settings } = trace;
  const leastDbm = mask.referenceDbm - mask.floorDb - withinDb - raiseDb;
  const gapHz = Math.max(mask.bandwidthMHz * 1e6, 2 * (settings.rbwHz ?? 0));
  const adjoin = (lower: number, upper: number): boolean =>
    upper - lower <= 1 || at(frequenciesHz, upper) - at(frequenciesHz, lower) <= gapHz;
  // A level that hovers about a threshold crosses it again and again, and is still one emission.
  const dips = (lower: number, upper: number): boolean => {
    let sumDb = 0;
    for (let index = lower + 1; index < upper; index++)
      sumDb += Math.min(at(levelsDbm, index) - leastDbm, overFloorDb(trace, index) - CLEAR_OF_FLOOR_DB);
    return sumDb / (upper - lower - 1) < -SCATTER_DB;
  };
  const [clear, low]: [number[], number[]] = [[], []];
  for (let index = from; index < upTo; index++)
    if (!exceeds(at(levelsDbm, index) - leastDbm)) (standsClear(trace, index) ? clear : low).push(index);
  const peaks = runsOf(clear, (lower, upper) => adjoin(lower, upper) || !dips(lower, upper));

  const feet: [peak: Cluster, index: number][] = [];
  const floor: Cluster = [];
  let next = 0;
  for (const index of low) {
    let peak = peaks[next];
    while (peak && !adjoin(last(peak), index)) peak = peaks[++next];
    if (peak && adjoin(index, at(peak, 0))) feet.push([peak, index]);
    else floor.push(index);
  }
  const [floorFirst = Infinity, floorLast = -Infinity] = [floor[0], floor.at(-1)];
  for (const [peak, index] of feet) (index > floorFirst && index < floorLast ? floor : peak).push(index);
  return [...peaks, floor].filter(({ length }) => length > 0).map((cluster) => cluster.sort((a, b) => a - b));
}
