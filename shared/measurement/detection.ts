// What a trace's detector, mode and averaging make of a noise-like signal.
import type { CorrectedTrace } from "../model/result.ts";
import type { Trace, TraceSettings } from "../model/trace.ts";

/** Under this many RBWs, the video filter smooths the samples on the analyzer's averaging scale. */
const LEAST_VBW_OVER_RBW = 3;

export function isHeld({ traceMode }: TraceSettings): boolean {
  return traceMode === "max-hold" || traceMode === "min-hold";
}

function detectorAverages({ detector }: TraceSettings): boolean {
  return detector === "rms" || detector === "sample" || detector === "average";
}

/** The trace shows average power. */
export function averages({ settings }: Pick<Trace, "settings">): boolean {
  return detectorAverages(settings) && !isHeld(settings);
}

/** As `averages`, but an unknown detector, which has a finding of its own, is given the benefit of the doubt. */
export function mayAverage({ settings }: Pick<Trace, "settings">): boolean {
  return (settings.detector === undefined || detectorAverages(settings)) && !isHeld(settings);
}

/** Such as "in max-hold" or "with the peak detector". */
export function detectionText(settings: TraceSettings): string {
  if (isHeld(settings) && (settings.detector === undefined || detectorAverages(settings)))
    return `in ${settings.traceMode}`;
  return settings.detector ? `with the ${settings.detector} detector` : "with an unstated detector";
}

/** Whether the levels depend on the analyzer's type of averaging. */
function usesAveraging({ traceMode, detector, rbwHz, vbwHz }: TraceSettings): boolean {
  const smoothed = rbwHz !== undefined && vbwHz !== undefined && vbwHz < LEAST_VBW_OVER_RBW * rbwHz * (1 - 1e-9);
  return traceMode === "average" || (detector === "sample" && smoothed);
}

export function isLogAveraged({ settings, raw, use }: CorrectedTrace): boolean {
  // A file states a type whether or not it was in use. An engineer who gives one for a hidden mode means that it was.
  const inUse =
    usesAveraging(settings) ||
    raw.settings.detector === "average" ||
    (use.averaging !== undefined && settings.traceMode === undefined);
  return (
    settings.detector === "average" || (inUse && (settings.averaging === "log" || settings.averaging === "voltage"))
  );
}

/** The trace could be a hold trace, and nothing else marks it as one that reads peaks. */
export function hidesTraceMode(settings: TraceSettings): boolean {
  return settings.traceMode === undefined && mayAverage({ settings });
}

export function hidesAveraging(settings: TraceSettings): boolean {
  return settings.averaging === undefined && usesAveraging(settings);
}
