// How the list, the plot and the report name what is done to a sweep's levels.
import { fixed } from "../../model/format.ts";
import type { Raise } from "../../model/result.ts";

export const RAISE_NAMES: Record<Raise["cause"], string> = { rbw: "the RBW", "duty-cycle": "the duty cycle" };

/** Such as "10.00 dB for the RBW and 3.01 dB for the duty cycle". */
export function raisesText(raises: readonly Raise[]): string {
  return raises.map(({ cause, db }) => `${fixed(db)} dB for ${RAISE_NAMES[cause]}`).join(" and ");
}
