// What a file does not say about its averaging or its trace mode.
import { marginText } from "../../model/format.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { hidesAveraging, hidesTraceMode } from "../readings/detection.ts";
import { tracesRead } from "../readings/sources.ts";
import { highestOf, searchOf } from "../sweeps.ts";
import { nameSome } from "../wording.ts";
import { type Doubt, isSum, perTransmitter, type Subject } from "./doubt.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** Each trace that would flatter the check by reading low, with the margin that it has. */
function marginsOf({ check, margin, maskLimit }: Subject, readings: TransmitterReadings): [CorrectedTrace, number][] {
  if (isSum(check) && typeof margin === "number") return tracesRead(check, readings).map((trace) => [trace, margin]);
  if (check !== "spurious" || !maskLimit) return [];
  return searchOf(readings).sweeps.map((sweep) => [
    sweep.trace,
    highestOf(sweep, sweep.judged, maskLimit)?.marginDb ?? Infinity,
  ]);
}

export const averagingUnknown: Doubt = () => (subject) =>
  perTransmitter(subject, (readings) =>
    marginsOf(subject, readings).flatMap(([{ name, settings }, marginDb]) =>
      when(
        hidesAveraging(settings) && exceeds(marginDb - THRESHOLDS.logAverageDb),
        "averaging-unknown",
        () => [
          `${name} does not state its type of averaging. Log averaging would read up to ${THRESHOLDS.logAverageDb} dB low, and the margin is ${marginText(marginDb)}.`,
          "Enter the type that was used, or measure again with power averaging.",
        ],
        name,
      ),
    ),
  );

export function hiddenModeNotes({ check, transmitters }: Subject): string[] {
  if (check === "obw" || check === "band") return [];
  const names = transmitters
    .flatMap((readings) => tracesRead(check, readings))
    .filter(({ settings }) => hidesTraceMode(settings))
    .map(({ name }) => name);
  return names.length > 0 ? [`The trace mode of ${nameSome(names)} is not stated, and is taken not to be a hold.`] : [];
}
