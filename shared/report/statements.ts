// What RSS-111 requires of a test and no reading shows. The report prints the engineer's word on each, or its absence.
import type { ReportFacts } from "../model/reporting.ts";
import type { Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { isUntested } from "../rules/lookup.ts";

export interface Statement {
  key: keyof NonNullable<ReportFacts["statements"]>;
  label: string;
  /** Continues "a statement on". */
  subject: string;
  /** Words that the form offers. They are never printed unless the engineer takes them. */
  usual?: string;
  given?: string;
}

/** Those that this run calls for, and any that was given. */
export function statementsOf({ report, paths = [] }: Run, { checks }: Pick<Evaluation, "checks">): Statement[] {
  const direct = !report?.alternativeMethod?.trim() && !paths.some(({ radiated }) => radiated);
  const hasPapr = checks.some((result) => result.check === "papr" && !isUntested(result));
  const all: Statement[] = [
    {
      key: "connection",
      label: "Connection (section 4)",
      subject: "the connection",
      usual: direct ? "The radio was measured by direct connection to its antenna ports." : undefined,
    },
    {
      key: "transmission",
      label: "Continuous transmission (4.1)",
      subject: "continuous transmission",
      usual: "The radio transmitted continuously, except where this report gives a duty cycle.",
    },
    {
      key: "paprSignal",
      label: "Signal for the PAPR (5.4)",
      subject: "the signal used for the PAPR",
      usual: "The PAPR was measured on the radio's signal with the highest PAPR.",
    },
  ];
  return all
    .map((statement) => ({ ...statement, given: report?.statements?.[statement.key]?.trim() || undefined }))
    .filter(({ key, given }) => given || key !== "paprSignal" || hasPapr);
}

/** Such as "the connection or continuous transmission". Empty if every statement is given. */
export function subjectsUnstated(statements: readonly Statement[]): string {
  const subjects = statements.flatMap(({ given, subject }) => (given ? [] : subject));
  return new Intl.ListFormat("en-CA", { type: "disjunction" }).format(subjects);
}
