import { CHECKS, type CheckName, type CheckResult, marginText, placeText, standingText } from "@maskbench/rules";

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
  return `${subject}: ${standingText(result)}${margin}`;
}
