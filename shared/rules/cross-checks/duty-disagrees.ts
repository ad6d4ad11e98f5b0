// A duty cycle that is typed too high, such as the share of time off, corrects the levels by too little.
import { baseName } from "../../model/evidence.ts";
import { fixed, trimmed } from "../../model/format.ts";
import { toDb } from "../../signal/decibels.ts";
import { enter, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { sourcesRead } from "../readings/sources.ts";
import { type CrossCheck, isSum, perTransmitter } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

export const dutyDisagrees: CrossCheck = () => (subject) =>
  perTransmitter(subject, (readings) => {
    const { dutyCycle, dutyDb, transmitter } = readings;
    const { iq } = transmitter;
    // A stated continuous duty cycle says that the levels were taken in a test mode, which a recording need not be.
    if (!isSum(subject.check) || !iq?.analysis || dutyCycle === undefined || dutyDb === 0) return [];
    const recorded = iq.analysis.dutyCycle;
    const shortDb = toDb(dutyCycle / recorded);
    const read = sourcesRead(subject.check, readings).length > 0;
    return when(
      read && exceeds(THRESHOLDS.dutyShortOfRecordingDb - shortDb),
      "readings-disagree",
      () => [
        `The stated duty cycle is ${trimmed(dutyCycle, 3)}, but ${baseName(iq.file)} shows ${trimmed(recorded, 3)}, so the levels may read ${fixed(shortDb)} dB low.`,
        "Correct the duty cycle, or record why the recording's differs.",
      ],
      { remedy: enter("duty-cycle") },
    );
  });
