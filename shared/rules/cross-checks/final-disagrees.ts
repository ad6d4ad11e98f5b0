// A final may read lower than its prescan by what detector, RBW and duty cycle explain. Any lower, and the radio had stopped.

import { cellHz, overlapHz, pointsOverlapping, spansCentre, sweptHz } from "../../measurement/cells.ts";
import { offsetHz } from "../../measurement/channel.ts";
import { averages } from "../../measurement/detection.ts";
import { standsClear } from "../../measurement/noise.ts";
import type { Finding } from "../../model/finding.ts";
import { fixed } from "../../model/format.ts";
import type { MaskLimit, TransmitterReadings } from "../../model/result.ts";
import { at, keptIndexOfHighest, rangesWithout } from "../../signal/arrays.ts";
import { type RangeHz, ROUNDING_HZ } from "../../signal/cells.ts";
import { toDb } from "../../signal/decibels.ts";
import { finding, retake } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { pointsOver, type Sweep, searchOf } from "../sweeps.ts";
import { type CrossCheck, perTransmitter, whereText } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** So many RBWs from a signal, an analyzer's filter has fallen by over 60 dB. */
const FILTER_SKIRT_RBWS = 3;
const skirtHz = ({ trace }: Sweep): number => FILTER_SKIRT_RBWS * (trace.settings.rbwHz ?? 0);

/** The set-aside points that are over the limit, and are neither noise nor the carrier in the filter's skirt; highest first. */
function emissionsSetAside(prescan: Sweep, mask: MaskLimit): number[] {
  const { trace } = prescan;
  const [from, upTo] = pointsOverlapping(trace, [
    offsetHz(mask, -50) - skirtHz(prescan),
    offsetHz(mask, 50) + skirtHz(prescan),
  ]);
  return pointsOver(prescan, rangesWithout(prescan.setAside, [from, upTo]), mask)
    .filter((index) => standsClear(trace, index))
    .sort((a, b) => at(trace.levelsDbm, b) - at(trace.levelsDbm, a));
}

/** The finals that each cover the whole cell or, if none does, those that share it. */
function finalsOver([fromHz, toHz]: RangeHz, finals: readonly Sweep[]): Sweep[] {
  const whole = finals.filter(({ coveredHz }) =>
    coveredHz.some((covered) => covered[0] <= fromHz + ROUNDING_HZ && covered[1] >= toHz - ROUNDING_HZ),
  );
  if (whole.length > 0) return whole;
  return finals.filter(({ coveredHz }) => coveredHz.some((covered) => covered[0] < toHz && covered[1] > fromHz));
}

function disagreement(readings: TransmitterReadings, prescan: Sweep, index: number, final: Sweep): Finding | undefined {
  const { levelsDbm, name, settings } = final.trace;
  const finalDbm = at(levelsDbm, keptIndexOfHighest(levelsDbm, [0, levelsDbm.length]));
  const prescanDbm = at(prescan.trace.levelsDbm, index);
  const rbwRatio = (prescan.trace.settings.rbwHz ?? settings.rbwHz ?? 1) / (settings.rbwHz ?? 1);
  const detectorDb = averages(prescan.trace) ? THRESHOLDS.averageOverAverageDb : THRESHOLDS.peakOverMeanDb;
  // A tone reads the same in any RBW, so a final with the wider one need not read higher.
  const explainedDb = detectorDb + Math.max(0, toDb(rbwRatio)) + (final.trace.use.gated ? 0 : readings.dutyDb);
  if (!exceeds(explainedDb - (prescanDbm - finalDbm))) return undefined;
  return finding(
    "readings-disagree",
    [
      `${prescan.trace.name} shows ${fixed(prescanDbm)} dBm at ${fixed(at(prescan.trace.frequenciesHz, index) / 1e6, 3)} MHz, but the final ${name} has nothing above ${fixed(finalDbm)} dBm. Detector, RBW and duty cycle explain only ${fixed(explainedDb)} dB.`,
      "Check that the radio was transmitting and that the final's loss is entered; then measure it again.",
    ],
    {
      cause: `final ${name} of ${whereText(readings)}`,
      traces: [final.trace, prescan.trace],
      remedy: { ...retake(final.trace), final: true },
    },
  );
}

export const finalDisagrees: CrossCheck = () => (subject) =>
  perTransmitter(subject, (readings) => {
    const { check, maskLimit } = subject;
    if (check !== "spurious" || !maskLimit) return [];
    const byFinal = new Map<Sweep, Finding>();
    for (const prescan of searchOf(readings).sweeps) {
      for (const index of emissionsSetAside(prescan, maskLimit)) {
        const [fromHz, toHz] = cellHz(prescan.trace, index);
        const over = finalsOver([fromHz, toHz], prescan.givesWayTo);
        // One that spans the centre, as the mask trace does, is vouched for by its carrier.
        if (over.some(({ trace }) => spansCentre(trace, maskLimit))) continue;
        if (over.every((final) => byFinal.has(final))) continue;
        const found = over.map((final) => [final, disagreement(readings, prescan, index, final)] as const);
        // Any one final that shows the emission is judged on it. The prescan may have seen it through its filter's skirt.
        const nearHz: RangeHz = [fromHz - skirtHz(prescan), toHz + skirtHz(prescan)];
        const near = prescan.givesWayTo.filter(
          ({ trace }) => !spansCentre(trace, maskLimit) && overlapHz(sweptHz(trace), nearHz),
        );
        if (near.some((final) => !disagreement(readings, prescan, index, final))) continue;
        for (const [final, each] of found) if (each && !byFinal.has(final)) byFinal.set(final, each);
      }
    }
    return [...byFinal.values()];
  });
