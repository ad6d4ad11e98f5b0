// A wide peak sweep reads a carrier well above the reference, so it can lose a whole pad and still seem to show it.
import { fixed, hertz } from "../../model/format.ts";
import type { CorrectedTrace } from "../../model/result.ts";
import { bandPowerDbm } from "../../signal/spectrum.ts";
import { when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { averages } from "../readings/detection.ts";
import { highestOf, searchOf, spansCentre } from "../sweeps.ts";
import { type Doubt, perTransmitter } from "./doubt.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** The path loss and the analyzer's offset together; undefined if nothing is stated, or a part is of unknown size. */
function correctionDb({ loss, settings }: CorrectedTrace, atHz: number): number | undefined {
  const { referenceOffsetDb = 0, externalGainDb, transducer } = settings;
  if (externalGainDb || transducer || !(loss.stated || referenceOffsetDb)) return undefined;
  return loss.atHz(atHz) + referenceOffsetDb;
}

export const sweepLossTooSmall: Doubt = () => (subject) =>
  perTransmitter(subject, (readings) => {
    const { check, maskLimit } = subject;
    if (check !== "spurious" || !maskLimit) return [];
    const { mask: { trace: mask } = {}, sweeps } = searchOf(readings);
    if (!mask?.settings.rbwHz || !averages(mask)) return [];
    const maskNoiseHz = mask.settings.rbwHz * mask.settings.noiseBandwidthFactor;
    const centreHz = maskLimit.centreMHz * 1e6;
    const maskDb = correctionDb(mask, centreHz);
    return sweeps.flatMap((sweep) => {
      const { name, settings } = sweep.trace;
      const ownDb = correctionDb(sweep.trace, centreHz);
      const carrier = spansCentre(sweep, maskLimit) && highestOf(sweep, [sweep.onChannel], maskLimit);
      if (!carrier || !settings.rbwHz || maskDb === undefined || ownDb === undefined) return [];
      // Any lower, and it is carrier-absent.
      if (exceeds(carrier.levelDbm + THRESHOLDS.carrierUnderReferenceDb - maskLimit.referenceDbm)) return [];
      const { rbwHz } = settings;
      const shownDbm = carrier.levelDbm - sweep.raiseDb;
      const dueDbm = bandPowerDbm(mask, [centreHz - rbwHz / 2, centreHz + rbwHz / 2], maskNoiseHz);
      // A smaller pad is sound so long as the carrier comes out the same.
      const shortDb = Math.min(maskDb - ownDb, dueDbm - shownDbm);
      return when(exceeds(THRESHOLDS.sweepShortOfMaskDb - shortDb), "readings-disagree", () => [
        `${name}, corrected by ${fixed(ownDb)} dB, shows the carrier at ${fixed(shownDbm)} dBm. ${mask.name}, corrected by ${fixed(maskDb)} dB, has ${fixed(dueDbm)} dBm in the same ${hertz(rbwHz)}.`,
        "Check the loss of this sweep, and of those taken with it.",
      ]);
    });
  });
