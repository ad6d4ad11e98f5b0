// Levels that are read off a corrected trace.
import { EPSILON } from "../model/format.ts";
import type { CorrectedTrace } from "../model/result.ts";
import { at, indexOfHighest } from "../signal/arrays.ts";
import type { RangeHz } from "../signal/cells.ts";
import { toDb } from "../signal/decibels.ts";
import { bandPowerDbm, occupiedEdgesHz, strongestWindow } from "../signal/spectrum.ts";

export interface Density {
  levelDbm: number;
  windowHz: RangeHz;
  /** Where the RBW fills the window: the highest point, and what is added for a narrower noise bandwidth. */
  point?: { atHz: number; raiseDb: number };
}

/** The most power in any window of the given width. */
export function highestDensity(trace: CorrectedTrace, rbwHz: number, widthHz: number): Density {
  const noiseHz = rbwHz * trace.settings.noiseBandwidthFactor;
  if (rbwHz < widthHz * (1 - EPSILON)) {
    const { powerDbm, windowHz } = strongestWindow(trace, widthHz, noiseHz);
    return { levelDbm: powerDbm, windowHz };
  }
  const peak = indexOfHighest(trace.levelsDbm);
  const atHz = at(trace.frequenciesHz, peak);
  // A 6 dB filter as wide as the window passes less noise than the window holds.
  const raiseDb = Math.max(0, toDb(widthHz / noiseHz));
  return {
    levelDbm: at(trace.levelsDbm, peak) + raiseDb,
    windowHz: [atHz - rbwHz / 2, atHz + rbwHz / 2],
    point: { atHz, raiseDb },
  };
}

/** The mean power of the points in the middle `fraction` of the trace's occupied bandwidth. */
export function plateauDbm(trace: CorrectedTrace, fraction: number): number {
  const [lowerHz, upperHz] = occupiedEdgesHz(trace);
  const [middleHz, widthHz] = [(lowerHz + upperHz) / 2, fraction * (upperHz - lowerHz)];
  return bandPowerDbm(trace, [middleHz - widthHz / 2, middleHz + widthHz / 2], widthHz);
}
