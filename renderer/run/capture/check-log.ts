// An analyzer check in words, for the screen and for the file that a lab sends on.
import { counted } from "@maskbench/rules";
import type { AnalyzerCheck, CheckedQuery } from "../../../main/api/contract.ts";

export const OUTCOME_LABELS: Record<CheckedQuery["outcome"], string> = {
  unanswered: "No answer",
  "not-understood": "Not understood",
  late: "Answered late",
  answered: "Answered",
  "other-mode": "Another mode",
  "not-sent": "Not sent",
};

/** An error after a good answer would stop a capture too. */
export function isFault({ outcome, errors }: CheckedQuery): boolean {
  return outcome === "unanswered" || outcome === "not-understood" || (outcome !== "other-mode" && errors.length > 0);
}

export const detailsOf = ({ note, errors }: CheckedQuery): string => [note ?? [], ...errors].flat().join(" ");

export function checkSummary({ queries }: AnalyzerCheck): string {
  const faults = queries.filter(isFault).length;
  const count = (...outcomes: CheckedQuery["outcome"][]): number =>
    queries.filter((each) => outcomes.includes(each.outcome) && !isFault(each)).length;
  return [
    faults === 0 ? "No faults" : counted(faults, "fault"),
    `${count("answered", "late")} of ${queries.length} queries answered`,
    count("other-mode") > 0 && `${count("other-mode")} for another mode`,
    count("not-sent") > 0 && `${count("not-sent")} not sent`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function checkLog(check: AnalyzerCheck): string {
  const { date, identity, unconfirmed, obstacles, earlierErrors, queries, log } = check;
  const width = Math.max(...queries.map(({ query }) => query.length));
  return [
    "Maskbench analyzer check",
    date,
    identity + (unconfirmed ? " (unconfirmed model)" : ""),
    checkSummary(check),
    ...obstacles,
    ...earlierErrors.map((error) => `In the error queue beforehand: ${error}`),
    "",
    ...queries.map((each) =>
      `${each.query.padEnd(width)}  ${OUTCOME_LABELS[each.outcome].padEnd(14)}  ${each.reply} ${detailsOf(each)}`.trimEnd(),
    ),
    "",
    "Command log",
    ...log,
    "",
  ].join("\n");
}
