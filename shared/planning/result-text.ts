// A result's facts in the words that the screen, the command line and the report share.
import { fixed, trimmed } from "../model/format.ts";
import type { CheckResult } from "../model/result.ts";
import { RADIATED_SPURIOUS } from "../rules/requirements.ts";

/** Undefined where the way of measuring hides nothing, so that the margin is the least. */
export function leastMarginOf({ leastMargin, allowances = [] }: CheckResult): number | undefined {
  return allowances.length > 0 ? (leastMargin ?? undefined) : undefined;
}

export function allowanceTexts({ allowances = [] }: CheckResult): string[] {
  return allowances.map(({ label, couldHideDb }) => `${fixed(couldHideDb)} dB for ${label}`);
}

/** Such as "Dish, 29 dBi". */
export function antennaText({ antenna }: CheckResult): string | undefined {
  return antenna && [antenna.name, `${trimmed(antenna.gainDbi)} dBi`].filter(Boolean).join(", ");
}

export function standInText({ coveredBy }: CheckResult): string | undefined {
  return coveredBy && `${coveredBy.join(" and ")} ${coveredBy.length > 1 ? "stand" : "stands"} for it`;
}

/** It reads over the limit, but only in sweeps that cannot prove it. */
export function awaitsFinal({ status, findings }: CheckResult): boolean {
  return status === "incomplete" && findings.some(({ code }) => code === "final-needed");
}

export function radiatedText({ check, radiated }: CheckResult): string | undefined {
  return check === "spurious" && radiated ? RADIATED_SPURIOUS : undefined;
}
