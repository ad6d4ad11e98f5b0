// Two codes have two causes each, and a deviation written for one must not excuse the other.
import { FINDING_TITLES, type Finding, type FindingCode, type FindingKind } from "./finding.ts";

const KIND_TITLES: Record<FindingKind, string> = {
  "loss-falls-short": "Path loss does not reach far enough",
  "loss-left-out": "Path loss left out",
  "bandwidth-not-swept": "A bandwidth is not swept",
  gap: "Gap in the spurious search",
};

export const FINDING_KINDS = Object.keys(KIND_TITLES) as [FindingKind, ...FindingKind[]];

/** A deviation that would lift both lifts only the first. */
export const KINDS_OF_CODE: Partial<Record<FindingCode, readonly [first: FindingKind, second: FindingKind]>> = {
  "loss-not-covered": ["loss-falls-short", "loss-left-out"],
  "range-not-covered": ["bandwidth-not-swept", "gap"],
};

/** Of a finding, or of a deviation. */
export function findingTitle({ code, kind }: Pick<Finding, "code" | "kind">): string {
  return kind ? KIND_TITLES[kind] : FINDING_TITLES[code];
}
