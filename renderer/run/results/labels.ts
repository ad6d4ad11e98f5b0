import { CHECKS, type CheckName, type CheckResult, marginText, placeText, standingText } from "@maskbench/rules";
import { allowanceTexts, awaitsFinal, leastMarginOf, radiatedText, standInText } from "@maskbench/rules/internal";

export const SHORT_NAMES: Record<CheckName, string> = {
  modulation: "Modulation",
  bandwidth: "Bandwidth",
  class: "Class",
  power: "Power",
  psd: "PSD",
  obw: "OBW",
  band: "Band",
  papr: "PAPR",
  mask: "Mask",
  spurious: "Spurious",
  stability: "Stability",
  coverage: "Channels",
};

/** A result in words, for a screen reader and a tooltip. */
export function resultLabel(result: CheckResult): string {
  const subject = [CHECKS[result.check].title, placeText(result)].filter(Boolean).join(", ");
  const margin = result.margin === null ? "" : `, margin ${marginText(result.margin, result.unit)}`;
  const least = leastMarginOf(result);
  const standIn = standInText(result);
  return [
    `${subject}: ${standingText(result)}${margin}`,
    awaitsFinal(result) && "as read, until a final decides it",
    least !== undefined && `at least ${marginText(least, result.unit)} after ${allowanceTexts(result).join(" and ")}`,
    standIn && (result.status === "pass" ? standIn : `not tested, ${standIn}`),
    result.antenna?.name && `with ${result.antenna.name}`,
    radiatedText(result) && "as an e.i.r.p. relative to the carrier's",
  ]
    .filter(Boolean)
    .join(", ");
}
