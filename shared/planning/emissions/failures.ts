// Which points over the limit fail the radio, as the rules judge them.
import type { MaskLimit } from "../../model/result.ts";
import { doubtAbout } from "../../rules/sweep-proof.ts";
import { pointsOver, type Search, type Sweep } from "../../rules/sweeps.ts";

/** Every other judged point that is over the limit only needs a better measurement. */
export function failuresIn(sweep: Sweep, { mask: maskSweep }: Search, mask: MaskLimit): Set<number> {
  const over = pointsOver(sweep, sweep.judged, mask);
  return new Set(!maskSweep || sweep === maskSweep ? over : over.filter((index) => !doubtAbout(sweep, index, mask)));
}
