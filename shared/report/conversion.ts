// Section 4's alternative method, term by term: from the level at the analyzer to that at the radio's port.

import { stepAtDb } from "../measurement/path-loss.ts";
import type { AppliedLoss, CheckName, TransmitterReadings } from "../model/result.ts";
import { lossOfSource, sourcesRead } from "../rules/readings/sources.ts";

export const RADIATED_BASIS =
  "Levels at the antenna port are derived from a radiated measurement. They rest on the antenna gain that the customer states: each dB by which it is overstated lowers them by 1 dB.";

export interface Conversion {
  path: string;
  atMHz: number;
  steps: { name: string; meaning: string; db: number }[];
  totalDb: number;
}

const MEANINGS = { loss: "Loss", amplifier: "Amplifier's gain", "antenna-factor": "Voltage to field strength" };
/** In the order of a radiated path's exact steps. */
const EXACT_MEANINGS = [
  "Distance",
  "Field strength to e.i.r.p., from 50 Ω",
  "E.i.r.p. to the port; the customer's figure",
];

function conversionAt({ label, steps, atHz }: AppliedLoss, atMHz: number, fieldStrength: boolean): Conversion {
  const firstExact = steps.findIndex(({ kind }) => kind === "conversion");
  const rows = steps.map((step, index) => ({
    name: step.name,
    meaning: step.kind === "conversion" ? (EXACT_MEANINGS[index - firstExact] ?? "") : MEANINGS[step.kind],
    db: stepAtDb(step, atMHz * 1e6),
  }));
  if (fieldStrength)
    rows.splice(firstExact, 0, {
      name: "Antenna factor",
      meaning: "Already in the trace, read as dBµV/m − 106.99",
      db: 0,
    });
  return { path: label, atMHz, steps: rows, totalDb: atHz(atMHz * 1e6) };
}

/** The distinct conversions behind these checks: at `atMHz` in the traces that hold it, or else at the channel's centre. */
export function conversionsOf(
  all: readonly TransmitterReadings[],
  checks: readonly CheckName[],
  atMHz?: number,
): Conversion[] {
  const found = all.flatMap((readings) =>
    checks
      .flatMap((check) => sourcesRead(check, readings))
      .flatMap((source) => {
        const loss = lossOfSource(source, readings);
        if (!loss?.path?.radiated) return [];
        const { centreMHz } = readings.configuration;
        if (source === "typed") return [conversionAt(loss, centreMHz, false)];
        const [fromMHz = 0, toMHz = 0] = [0, -1].map((end) => (source.frequenciesHz.at(end) ?? 0) / 1e6);
        const holds = (mhz: number): boolean => mhz >= fromMHz && mhz <= toMHz;
        if (atMHz !== undefined && !holds(atMHz)) return [];
        const shownMHz = atMHz ?? (holds(centreMHz) ? centreMHz : Math.round((fromMHz + toMHz) / 2));
        return [conversionAt(loss, shownMHz, source.settings.fieldStrength === true)];
      }),
  );
  return [...new Map(found.map((conversion) => [JSON.stringify(conversion), conversion])).values()];
}

export const CONVERTED_CHECKS: readonly CheckName[] = ["power", "psd", "mask", "spurious"];

export function anyRadiated(
  all: readonly TransmitterReadings[],
  checks: readonly CheckName[] = CONVERTED_CHECKS,
): boolean {
  return conversionsOf(all, checks).length > 0;
}
