import { DEVIATIONS, PATHS, SMALL } from "./bounds.ts";
import { ENTRIES, LOSSES } from "./entering.ts";
import { RADIO_STATES, SETTINGS } from "./measuring.ts";
import type { Slip } from "./slip.ts";

export type { Slip };
export const SLIPS: readonly Slip[] = [
  ...LOSSES,
  ...RADIO_STATES,
  ...SETTINGS,
  ...ENTRIES,
  ...SMALL,
  ...PATHS,
  ...DEVIATIONS,
];
