// ILAC-G8: under a guard band, a result nearer its limit than the expanded uncertainty is not stated as a pass.
import type { Finding } from "../model/finding.ts";
import { marginText, trimmed } from "../model/format.ts";
import { UNCERTAINTY_LABELS, type Uncertainty } from "../model/reporting.ts";
import type { CheckName } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { enter, missing, when } from "./findings.ts";
import { exceeds, type Outcome } from "./judge.ts";

/** The other checks rest on declarations, or on a power that has its own check. */
export const UNCERTAINTY_OF_CHECK: Partial<Record<CheckName, keyof Uncertainty>> = {
  power: "powerDb",
  psd: "psdDb",
  obw: "obwMHz",
  band: "edgeMHz",
  papr: "paprDb",
  mask: "maskDb",
  spurious: "spuriousDb",
  stability: "edgeMHz",
};

export function guardBandFindings({ check, margin = null, unit = null }: Outcome, run: Run): Finding[] {
  const quantity = UNCERTAINTY_OF_CHECK[check];
  if (run.decisionRule !== "guard-band" || !quantity || margin === null || exceeds(margin)) return [];
  const uncertainty = run.uncertainty?.[quantity];
  const { label, unit: ownUnit } = UNCERTAINTY_LABELS[quantity];
  if (uncertainty === undefined)
    return [
      missing(`The guard band needs the uncertainty for “${label}”.`, "Enter it with the report's facts.", {
        remedy: enter("report"),
      }),
    ];
  return when(
    exceeds(margin - uncertainty),
    "inside-guard-band",
    () => [
      `The margin of ${marginText(margin, unit)} is less than the uncertainty of ${trimmed(uncertainty)} ${ownUnit}, so no pass is stated.`,
      "Gain more margin, or measure with less uncertainty.",
    ],
    { remedy: enter("report") },
  );
}
