import { placeText } from "../../model/format.ts";
import { CHECKS, type CheckName } from "../../model/result.ts";
import { type CheckSummary, summarize } from "../../rules/lookup.ts";
import { heading } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block } from "../document.ts";
import { resultTable, stabilityTable } from "./result-tables.ts";

/** The checks whose table already says all that their working does. */
const SELF_EVIDENT: readonly CheckName[] = ["modulation", "bandwidth", "papr", "coverage"];

function workedExample({ check, worst, results }: CheckSummary): Block[] {
  if (SELF_EVIDENT.includes(check) || worst.working.length === 0) return [];
  const title = results.length > 1 ? `Working for the worst case (${placeText(worst)})` : "Working";
  return [{ kind: "list", title, items: worst.working }];
}

function titleOf({ check, results }: CheckSummary): string {
  const clauses = [...new Set(results.flatMap(({ clause }) => clause.split(", ")))].join(", ");
  return `${CHECKS[check].title} (${/^\d/.test(clauses) ? `RSS-111, ${clauses}` : clauses})`;
}

export function resultsSection({ run, evaluation }: ReportContext): Block[] {
  return [
    heading(1, "Results"),
    ...summarize(evaluation).flatMap((summary) => [
      heading(2, titleOf(summary)),
      ...resultTable(summary, evaluation),
      ...(summary.check === "stability" ? stabilityTable(run, summary.worst) : []),
      ...workedExample(summary),
    ]),
  ];
}
