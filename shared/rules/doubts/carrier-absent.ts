// A sweep across the channel that does not show the signal would not show its harmonics either.
import { fixed } from "../../model/format.ts";
import { when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { highestOf, searchOf, spansCentre } from "../sweeps.ts";
import { type Doubt, perTransmitter } from "./doubt.ts";
import { THRESHOLDS } from "./thresholds.ts";

export const carrierAbsent: Doubt = () => (subject) =>
  perTransmitter(subject, (readings) => {
    const { check, maskLimit } = subject;
    if (check !== "spurious" || !maskLimit) return [];
    const { mask, sweeps } = searchOf(readings);
    return sweeps.flatMap((sweep) => {
      const carrier = spansCentre(sweep, maskLimit) && highestOf(sweep, [sweep.onChannel], maskLimit);
      if (!carrier) return [];
      const underDb = maskLimit.referenceDbm - carrier.levelDbm;
      return when(exceeds(THRESHOLDS.carrierUnderReferenceDb - underDb), "carrier-absent", () => [
        `${sweep.trace.name} shows ${fixed(carrier.levelDbm)} dBm in the channel, ${fixed(underDb)} dB under the reference of ${fixed(maskLimit.referenceDbm)} dBm in ${mask?.trace.name}.`,
        "Check that the radio was transmitting on this channel and that the sweep's loss, with any filter, is entered; then sweep again.",
      ]);
    });
  });
