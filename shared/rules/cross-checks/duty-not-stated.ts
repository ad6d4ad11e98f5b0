// 4.1 asks for continuous transmission. An average over bursts and gaps reads low unless the duty cycle is stated.

import { isGated } from "../../measurement/duty.ts";
import { spuriousTraces, traceWithRole } from "../../measurement/traces.ts";
import { baseName } from "../../model/evidence.ts";
import type { Finding } from "../../model/finding.ts";
import { fixed, trimmed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { CheckName, TransmitterReadings } from "../../model/result.ts";
import { toDb } from "../../signal/decibels.ts";
import { enter, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { sourcesRead } from "../readings/sources.ts";
import { readsBelowBursts } from "../sweeps.ts";
import { nameSome } from "../wording.ts";
import { type CrossCheck, isSum, perTransmitter } from "./cross-check.ts";

function shownByRecording(check: CheckName, readings: TransmitterReadings, practice: Practice): Finding[] {
  const { iq } = readings.transmitter;
  if (!isSum(check) || !iq?.analysis) return [];
  const { dutyCycle } = iq.analysis;
  const ungated = sourcesRead(check, readings).some((source) => !isGated(source, readings.transmitter, check));
  return when(
    ungated && exceeds(dutyCycle - practice.continuousDutyCycle),
    "duty-not-stated",
    () => [
      `${baseName(iq.file)} shows a duty cycle of ${trimmed(dutyCycle, 3)}, but none is stated, so the levels are taken as continuous and may read ${fixed(toDb(1 / dutyCycle))} dB low.`,
      "Enter the duty cycle at which they were measured, or mark them as gated.",
    ],
    { remedy: enter("duty-cycle") },
  );
}

/** Only a radio that bursts needs a gate, and an ungated sweep of it reads low against the gated reference. */
function shownByGate(check: CheckName, readings: TransmitterReadings): Finding[] {
  const maskTrace = traceWithRole(readings.traces, "mask");
  if (check !== "spurious" || !maskTrace?.use.gated) return [];
  const low = spuriousTraces(readings).filter((trace) => readsBelowBursts(trace, maskTrace));
  return when(
    low.length > 0,
    "duty-not-stated",
    () => [
      `${maskTrace.name} is gated and ${nameSome(low.map(({ name }) => name))} is not, but no duty cycle is stated to raise it by.`,
      "Enter the duty cycle, or mark the sweep as gated if it was.",
    ],
    { traces: [...low, maskTrace], remedy: enter("duty-cycle") },
  );
}

export const dutyNotStated: CrossCheck =
  ({ practice }) =>
  (subject) =>
    perTransmitter(subject, (readings) =>
      readings.dutyCycle === undefined
        ? [...shownByRecording(subject.check, readings, practice), ...shownByGate(subject.check, readings)]
        : [],
    );
