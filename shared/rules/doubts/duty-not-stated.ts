// 4.1 asks for continuous transmission. An average over bursts and gaps reads low unless the duty cycle is stated.
import { baseName } from "../../model/evidence.ts";
import { fixed, trimmed } from "../../model/format.ts";
import { toDb } from "../../signal/decibels.ts";
import { when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { type Doubt, isSum, perTransmitter, sourcesRead } from "./doubt.ts";

export const dutyNotStated: Doubt =
  ({ practice }) =>
  (subject) =>
    perTransmitter(subject, (readings) => {
      const { iq } = readings.transmitter;
      if (!isSum(subject.check) || !iq?.analysis || readings.dutyCycle !== undefined) return [];
      const { dutyCycle } = iq.analysis;
      const bursts = exceeds(dutyCycle - practice.continuousDutyCycle);
      return when(bursts && sourcesRead(subject.check, readings).length > 0, "duty-not-stated", () => [
        `${baseName(iq.file)} shows a duty cycle of ${trimmed(dutyCycle, 3)}, but none is stated, so the levels are taken as continuous and may read ${fixed(toDb(1 / dutyCycle))} dB low.`,
        "Enter the duty cycle at which they were measured.",
      ]);
    });
