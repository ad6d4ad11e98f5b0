// A sweep across the channel must show the carrier that the mask trace shows, or it would not show the harmonics either.
import { spansCentre } from "../../measurement/cells.ts";
import { averages } from "../../measurement/detection.ts";
import type { Finding } from "../../model/finding.ts";
import { fixed, hertz } from "../../model/format.ts";
import type { CorrectedTrace, MaskLimit } from "../../model/result.ts";
import { bandPowerDbm, strongestWindow } from "../../signal/spectrum.ts";
import { enter, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { highestOf, type SpuriousPoint, searchOf } from "../sweeps.ts";
import { type CrossCheck, perTransmitter } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

function absent({ trace, levelDbm }: SpuriousPoint, mask: CorrectedTrace, { referenceDbm }: MaskLimit): Finding[] {
  return when(
    exceeds(levelDbm + THRESHOLDS.carrierUnderReferenceDb - referenceDbm),
    "carrier-absent",
    () => [
      `${trace.name} shows ${fixed(levelDbm)} dBm in the channel, ${fixed(referenceDbm - levelDbm)} dB under the reference of ${fixed(referenceDbm)} dBm in ${mask.name}.`,
      "Check that the radio was transmitting on this channel and that the sweep's loss, with any filter, is entered; then sweep again.",
    ],
    { traces: [trace, mask] },
  );
}

/** Two traces that average read one carrier alike. */
function weaker({ trace, levelDbm }: SpuriousPoint, mask: CorrectedTrace, { referenceDbm }: MaskLimit): Finding[] {
  const [rbwHz, maskRbwHz] = [trace.settings.rbwHz, mask.settings.rbwHz];
  if (!rbwHz || !maskRbwHz) return [];
  const wider = exceeds(1 + THRESHOLDS.sameRbwFraction - rbwHz / maskRbwHz);
  const dueDbm = wider
    ? strongestWindow(mask, rbwHz, maskRbwHz * mask.settings.noiseBandwidthFactor).powerDbm
    : referenceDbm;
  return when(
    exceeds(levelDbm + THRESHOLDS.averagedCarrierUnderMaskDb - dueDbm),
    "readings-disagree",
    () => [
      `${trace.name} shows the carrier at ${fixed(levelDbm)} dBm, but ${mask.name} has ${fixed(dueDbm)} dBm${wider ? ` in the same ${hertz(rbwHz)}` : ""}.`,
      "Check the radio's power setting, the loss and the gating of each, and repeat the one that is wrong.",
    ],
    { traces: [trace, mask] },
  );
}

/** The path loss and the analyzer's offset together; undefined if nothing is stated, or a part is of unknown size. */
function correctionDb({ loss, settings }: CorrectedTrace, atHz: number): number | undefined {
  const { referenceOffsetDb = 0, externalGainDb, transducer } = settings;
  if (externalGainDb || transducer || !(loss.stated || referenceOffsetDb)) return undefined;
  return loss.atHz(atHz) + referenceOffsetDb;
}

/** A wide peak sweep reads a carrier well above the reference, so it can lose a whole pad and still seem to show it. */
function shortOfLoss({ trace, levelDbm, raiseDb }: SpuriousPoint, mask: CorrectedTrace, limit: MaskLimit): Finding[] {
  const centreHz = limit.centreMHz * 1e6;
  const [ownDb, maskDb] = [correctionDb(trace, centreHz), correctionDb(mask, centreHz)];
  const [rbwHz, maskRbwHz] = [trace.settings.rbwHz, mask.settings.rbwHz];
  if (!rbwHz || !maskRbwHz || maskDb === undefined || ownDb === undefined) return [];
  const shownDbm = levelDbm - raiseDb;
  const maskNoiseHz = maskRbwHz * mask.settings.noiseBandwidthFactor;
  const dueDbm = bandPowerDbm(mask, [centreHz - rbwHz / 2, centreHz + rbwHz / 2], maskNoiseHz);
  // A smaller pad is sound so long as the carrier comes out the same.
  const shortDb = Math.min(maskDb - ownDb, dueDbm - shownDbm);
  return when(
    exceeds(THRESHOLDS.sweepShortOfMaskDb - shortDb),
    "readings-disagree",
    () => [
      `${trace.name}, corrected by ${fixed(ownDb)} dB, shows the carrier at ${fixed(shownDbm)} dBm. ${mask.name}, corrected by ${fixed(maskDb)} dB, has ${fixed(dueDbm)} dBm in the same ${hertz(rbwHz)}.`,
      "Check the loss of this sweep, and of those taken with it.",
    ],
    { traces: [trace, mask], remedy: enter("loss") },
  );
}

export const sweepCarrier: CrossCheck = () => (subject) =>
  perTransmitter(subject, (readings) => {
    const { check, maskLimit } = subject;
    if (check !== "spurious" || !maskLimit) return [];
    const { mask: { trace: mask } = {}, sweeps } = searchOf(readings);
    return sweeps.flatMap((sweep) => {
      const carrier = spansCentre(sweep.trace, maskLimit) && highestOf(sweep, [sweep.onChannel], maskLimit);
      if (!carrier || !mask) return [];
      const gone = absent(carrier, mask, maskLimit);
      if (gone.length > 0 || !averages(mask)) return gone;
      return (averages(sweep.trace) ? weaker : shortOfLoss)(carrier, mask, maskLimit);
    });
  });
