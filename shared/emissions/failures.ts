// Which points over the limit fail the radio, as the rules judge them.
import type { MaskLimit } from "../model/result.ts";
import { proofOf } from "../rules/sweep-proof.ts";
import { pointsOver, type Search, type Sweep } from "../rules/sweeps.ts";
import { at, last, rangesWithout } from "../signal/arrays.ts";

/** Every other judged point that is over the limit only needs a better measurement. */
export function failuresIn(sweep: Sweep, { mask: maskSweep }: Search, mask: MaskLimit): Set<number> {
  const over = pointsOver(sweep, sweep.judged, mask);
  if (!maskSweep || sweep === maskSweep) return new Set(over);
  // A proof is of a whole range, so one that holds both kinds of point is halved.
  const among = (points: number[]): number[] => {
    if (points.length === 0) return [];
    const judged = rangesWithout(sweep.judged, [0, at(points, 0)], [last(points) + 1, sweep.trace.levelsDbm.length]);
    const { failure, findings } = proofOf({ ...sweep, judged }, mask, maskSweep.trace);
    if (!failure) return [];
    if (findings.length === 0 || points.length === 1) return points;
    const half = points.length >> 1;
    return among(points.slice(0, half)).concat(among(points.slice(half)));
  };
  return new Set(among(over));
}
