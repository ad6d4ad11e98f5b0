// Phrases that several rules use in their working and findings.
import { fixed, trimmed } from "../model/format.ts";
import type { LossPath } from "../model/loss.ts";
import type { CorrectedTrace } from "../model/result.ts";
import type { RangeHz } from "../signal/cells.ts";

const MOST_NAMED = 4;

export function nameSome(names: readonly string[]): string {
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + rest;
}

export function megahertzRange([fromHz, toHz]: RangeHz): string {
  if (toHz === Infinity) return `${trimmed(fromHz / 1e6, 3)} MHz and above`;
  return `${trimmed(fromHz / 1e6, 3)}–${trimmed(toHz / 1e6, 3)} MHz`;
}

/** Such as "Harmonics (7000–40000 MHz)". */
export function pathText({ name, fromMHz = 0, toMHz = Infinity }: LossPath): string {
  return fromMHz === 0 && toMHz === Infinity ? name : `${name} (${megahertzRange([fromMHz * 1e6, toMHz * 1e6])})`;
}

export function lossText({ loss, lossRangeDb: [leastDb, mostDb] }: CorrectedTrace): string {
  if (!loss.stated) return "no stated path loss";
  if (loss.flat && leastDb === 0) return "no path loss";
  const amount = fixed(leastDb) === fixed(mostDb) ? fixed(leastDb) : `${fixed(leastDb)} to ${fixed(mostDb)}`;
  return `${amount} dB of ${loss.path?.radiated ? "radiated conversion" : "path loss"}${loss.label.endsWith(" dB") ? "" : ` (${loss.label})`}`;
}
