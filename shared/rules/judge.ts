import type { Finding } from "../model/finding.ts";
import { EPSILON } from "../model/format.ts";
import type { CheckResult, Place, Status, TransmitterReadings, Verdict } from "../model/result.ts";
import { leastBy } from "../signal/arrays.ts";
import { CHECKS } from "./requirements.ts";

/** What a rule found, before deviations are applied and a status is given. */
export interface Outcome extends Partial<Omit<CheckResult, "status" | "lifted">> {
  check: CheckResult["check"];
  limitBasis: string;
  /** For a rule with no margin, or whose margin alone proves no failure. */
  violated?: boolean;
  notApplicable?: boolean;
}

export function placeOf({ configuration, number }: TransmitterReadings): Place {
  return { configuration: configuration.id, transmitter: number };
}

/** The figures of a value held against an upper limit. */
export function atMost(measured: number | null, limit: number | null): Pick<Outcome, "measured" | "limit" | "margin"> {
  return { measured, limit, margin: measured === null || limit === null ? null : limit - measured };
}

/** A value on the limit passes; NaN never does. */
export function exceeds(margin: number): boolean {
  return !(margin >= -EPSILON);
}

/** The deviation that lifts a finding of this outcome, if any. */
export type Lifting = (found: Finding) => { reason: string; deviation: number } | undefined;

export function judge(outcome: Outcome, lifting: Lifting): CheckResult {
  const { violated, notApplicable, check, clause = CHECKS[check].clause, ...rest } = outcome;
  const findings: Finding[] = [];
  const lifted: CheckResult["lifted"] = [];
  const distinct = new Map(outcome.findings?.map((finding) => [finding.message, finding]));
  for (const finding of notApplicable ? [] : distinct.values()) {
    const lift = lifting(finding);
    if (lift) lifted.push({ ...finding, ...lift });
    else findings.push(finding);
  }
  const { measured = null, limit = null, margin = null, unit = null, notes = [], working = [] } = outcome;
  let status: Status = findings.length > 0 ? "incomplete" : "pass";
  if (violated ?? (margin !== null && exceeds(margin))) status = "fail";
  if (notApplicable) status = "not-applicable";
  return Object.assign(rest, {
    check,
    clause,
    status,
    measured,
    limit,
    margin,
    unit,
    findings,
    lifted,
    notes,
    working,
  });
}

const SEVERITY: readonly Status[] = ["fail", "incomplete", "pass", "not-applicable"];

/** The gravest status among the checks; `not-applicable` if none applies. */
export function statusOf(checks: readonly CheckResult[]): Status {
  return SEVERITY.find((status) => checks.some((check) => check.status === status)) ?? "not-applicable";
}

export function verdictOf(checks: readonly CheckResult[]): Verdict {
  const status = statusOf(checks);
  return status === "not-applicable" ? "incomplete" : status;
}

/** Among checks of one kind: a failure before anything else, then the least margin, then the gravest status. */
export function worstOf(checks: readonly CheckResult[]): CheckResult | undefined {
  const failed = checks.filter(({ status }) => status === "fail");
  const candidates = failed.length > 0 ? failed : checks;
  return (
    leastBy(
      candidates.filter(({ margin }) => margin !== null),
      ({ margin }) => margin ?? 0,
    ) ?? leastBy(candidates, ({ status }) => SEVERITY.indexOf(status))
  );
}
