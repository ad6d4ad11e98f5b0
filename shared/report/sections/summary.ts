import { placeText } from "../../model/format.ts";
import { CHECK_NAMES } from "../../model/result.ts";
import { type CheckSummary, summarize } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { figureCells, heading, NONE, numberColumn, paragraph, table, textCell, textColumn } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";
import { summaryStandingCell } from "../standing.ts";
import { decisionRuleOf } from "./cover.ts";
import { hasAllowances, withLeastMargin } from "./margins.ts";

function summaryCells(summary: CheckSummary): Cell[] {
  const { worst } = summary;
  const applied = worst.check === "class" && worst.class ? `: ${worst.class} power` : "";
  return [
    textCell(worst.check === "bandwidth" ? "Widest, as declared" : (placeText(worst) || "Whole run") + applied),
    ...figureCells(worst, { withUnits: true }).map((cell, index, { length }) =>
      index === length - 1 ? withLeastMargin(cell, worst, summary.results) : cell,
    ),
    summaryStandingCell(summary),
  ];
}

export function summarySection({ run, evaluation }: ReportContext): Block[] {
  const summaries = summarize(evaluation);
  const rows = CHECK_NAMES.map((check) => {
    const summary = summaries.find((one) => one.check === check);
    const { clause, title } = CHECKS[check];
    const untested = [NONE, NONE, NONE, NONE, "Not tested"].map(textCell);
    return [textCell(clause), textCell(title), ...(summary ? summaryCells(summary) : untested)];
  });
  const rule = decisionRuleOf(run);
  const least = evaluation.checks.some(hasAllowances)
    ? " “Least” is the least margin of any case, after what the way of measuring could hide."
    : "";
  return [
    heading(1, "Summary of results"),
    ...table(
      "Summary",
      [
        textColumn("Clause", 42),
        textColumn("Requirement", 114),
        textColumn("Worst case", 86),
        numberColumn("Measured", 70),
        numberColumn("Limit", 70),
        numberColumn("Margin", 56),
        textColumn("Status", 66),
      ],
      rows,
    ),
    paragraph(
      `A margin is positive inside the limit, and values are judged before rounding.${least} Decision rule: ${rule.name}. ${rule.meaning} The status covers every case of a requirement; Incomplete means that a finding is open, such as evidence that is absent or was not taken as the standard asks. Not tested means that nothing was measured. A numbered deviation sets a finding aside, for the reason given under “Findings, deviations and notes”.`,
      "aside",
    ),
  ];
}
