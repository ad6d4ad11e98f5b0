import { counted, placeText, STATUS_LABELS } from "../../model/format.ts";
import { CHECK_NAMES, CHECKS, type Evaluation, type Status } from "../../model/result.ts";
import { type CheckSummary, summarize } from "../../rules/lookup.ts";
import {
  facts,
  figureCells,
  heading,
  NONE,
  numberColumn,
  paragraph,
  statusCell,
  table,
  textCell,
  textColumn,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";

function verdictText({ verdict, checks }: Evaluation, deviations: number): string {
  const count = (wanted: Status): number => checks.filter(({ status }) => status === wanted).length;
  const tally = [
    `${count("pass")} passed`,
    `${count("fail")} failed`,
    `${count("incomplete")} incomplete`,
    ...(count("not-applicable") > 0 ? [`${count("not-applicable")} not applicable`] : []),
  ];
  const meaning = {
    pass: "The results meet every requirement of RSS-111 Issue 5 that was assessed.",
    fail: "The results do not meet RSS-111 Issue 5.",
    incomplete: "No result so far exceeds a limit, but the evidence does not yet show compliance with RSS-111 Issue 5.",
  }[verdict];
  const reliance = deviations > 0 ? `\nThe results rely on ${counted(deviations, "deviation")}.` : "";
  return `${meaning}\n${counted(checks.length, "check")}: ${tally.join(", ")}.${reliance}`;
}

function summaryCells({ status, worst }: CheckSummary): Cell[] {
  const applied = worst.check === "class" && worst.class ? `: ${worst.class} power` : "";
  return [
    textCell((placeText(worst) || "Whole run") + applied),
    ...figureCells(worst, { withUnits: true }),
    statusCell(status),
  ];
}

export function summarySection({ run, evaluation, stamp, date }: ReportContext): Block[] {
  const { verdict, checks } = evaluation;
  const summaries = summarize(evaluation);
  const rows = CHECK_NAMES.map((check) => {
    const summary = summaries.find((one) => one.check === check);
    const { clause, title } = CHECKS[check];
    const untested = [NONE, NONE, NONE, NONE, "Not tested"].map(textCell);
    return [textCell(clause), textCell(title), ...(summary ? summaryCells(summary) : untested)];
  });
  const lifted = new Set(checks.flatMap((result) => result.lifted.map(({ code, reason }) => `${code} ${reason}`)));
  return [
    facts([
      ["Model", run.device.model],
      ["Applicant", run.device.applicant],
      ["IC number", run.device.icNumber],
      ["Test run", run.name],
      ["Standard", "RSS-111 Issue 5, Innovation, Science and Economic Development Canada"],
      ["Date of report", date],
      ["Data", stamp && `${stamp}: computed, not measured. This report is not evidence of compliance.`],
    ]),
    { kind: "verdict", verdict, label: STATUS_LABELS[verdict], text: verdictText(evaluation, lifted.size) },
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
      "A margin is positive inside the limit, and a value on the limit passes. Values are judged before rounding, with no allowance for measurement uncertainty. The status covers every case of a requirement; Incomplete means that evidence is absent or was not taken as the standard asks.",
      "aside",
    ),
  ];
}
