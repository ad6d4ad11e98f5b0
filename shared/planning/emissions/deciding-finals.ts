// How a final stands to the prescan that led to it.
import { pointsOverlapping, sweptHz } from "../../measurement/cells.ts";
import { harmonicWidthHz } from "../../measurement/noise.ts";
import type { MaskLimit } from "../../model/result.ts";
import { exceeds } from "../../rules/judge.ts";
import { highestOf, type Search, type SpuriousPoint, type Sweep } from "../../rules/sweeps.ts";
import { leastBy, rangesWithout } from "../../signal/arrays.ts";
import type { RangeHz } from "../../signal/cells.ts";

/** The highest point, judged or set aside, of the prescans' cells that reach into a range. */
function prescanIn({ sweeps }: Search, rangeHz: RangeHz, mask: MaskLimit): SpuriousPoint | undefined {
  const points = sweeps
    .filter(({ final }) => !final)
    .flatMap((sweep) => {
      const [from, upTo] = pointsOverlapping(sweep.trace, rangeHz);
      const beyond = [...sweep.judged, ...sweep.setAside];
      return highestOf(sweep, rangesWithout(beyond, [0, from], [upTo, sweep.trace.levelsDbm.length]), mask) ?? [];
    });
  return leastBy(points, ({ marginDb }) => marginDb);
}

/** What the prescan showed of the emission that a final's point measures: within its width, and within that final. */
export function prescanBeside(point: SpuriousPoint, search: Search, mask: MaskLimit): SpuriousPoint | undefined {
  if (!point.final) return undefined;
  const atHz = point.atMHz * 1e6;
  const halfHz = harmonicWidthHz(mask, atHz) / 2;
  const [startHz, stopHz] = sweptHz(point.trace);
  return prescanIn(search, [Math.max(startHz, atHz - halfHz), Math.min(stopHz, atHz + halfHz)], mask);
}

export interface DecidingFinal {
  sweep: Sweep;
  highest: SpuriousPoint;
}

/** The finals that hold the worst point, exceed the limit, or replace a prescan that does. The least margin comes first. */
export function decidingFinals(search: Search, mask: MaskLimit): DecidingFinal[] {
  return search.sweeps
    .flatMap((sweep) => {
      const highest = highestOf(sweep, sweep.judged, mask);
      return highest ? { sweep, highest } : [];
    })
    .sort((a, b) => a.highest.marginDb - b.highest.marginDb)
    .filter(({ sweep, highest }, rank) => {
      if (!sweep.final) return false;
      const prescanDb = prescanIn(search, sweptHz(sweep.trace), mask)?.marginDb ?? 0;
      return rank === 0 || exceeds(highest.marginDb) || exceeds(prescanDb);
    });
}
