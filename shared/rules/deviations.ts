// Which written deviation, if any, lifts a finding.
import { canBeLifted, type Finding } from "../model/finding.ts";
import { KINDS_OF_CODE } from "../model/finding-kinds.ts";
import type { CheckResult } from "../model/result.ts";
import type { Deviation, Run } from "../model/run.ts";
import type { Lifting, Outcome } from "./judge.ts";
import { isUntested } from "./lookup.ts";

const SCOPE = ["check", "configuration", "bandwidthMHz", "transmitter", "kind", "firmware", "fvin"] as const;

/** `withoutDeviations` gives the results as they would be with none. Only a code with two kinds needs them. */
export function liftingIn(
  { configurations, deviations = [] }: Run,
  withoutDeviations: () => readonly CheckResult[],
): (outcome: Outcome) => Lifting {
  const bandwidthsMHz = new Map<string | undefined, number>(
    configurations.map(({ id, bandwidthMHz }) => [id, bandwidthMHz]),
  );
  const marked = new Set<string | undefined>(configurations.flatMap(({ id, powerOnly }) => (powerOnly ? id : [])));
  const matches = (deviation: Deviation, outcome: Outcome, found: Finding): boolean => {
    if (deviation.code !== found.code) return false;
    const place = {
      check: outcome.check,
      configuration: outcome.configuration,
      bandwidthMHz: outcome.bandwidthMHz ?? bandwidthsMHz.get(outcome.configuration),
      transmitter: outcome.transmitter ?? found.transmitter,
      kind: found.kind,
      firmware: found.firmware,
      fvin: found.fvin,
    };
    return (
      SCOPE.every((key) => deviation[key] === undefined || deviation[key] === place[key]) &&
      (!deviation.powerOnly || marked.has(outcome.configuration)) &&
      (!deviation.untested || isUntested(outcome))
    );
  };
  const bare = deviations.some(({ code }) => KINDS_OF_CODE[code]) ? withoutDeviations() : [];
  // A reason that was written for a short table or an unswept bandwidth excuses no forgotten pad and no gap.
  const narrowed = deviations.map((deviation): Deviation => {
    const [kind] = KINDS_OF_CODE[deviation.code] ?? [];
    const meetsFirst = (result: CheckResult): boolean =>
      result.findings.some((found) => found.kind === kind && matches(deviation, result, found));
    return kind !== undefined && bare.some(meetsFirst) ? { ...deviation, kind } : deviation;
  });
  return (outcome) => (found) => {
    const index = canBeLifted(found.code) ? narrowed.findIndex((deviation) => matches(deviation, outcome, found)) : -1;
    const reason = narrowed[index]?.reason;
    return reason === undefined ? undefined : { reason, deviation: index + 1 };
  };
}
