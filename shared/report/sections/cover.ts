import { counted } from "../../model/format.ts";
import { editionOf } from "../../model/practice-confirmation.ts";
import { DECISION_RULES, type Revision } from "../../model/reporting.ts";
import type { CheckResult, Status } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { deviationNumbers, restsOnDeviation, summarize } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { RULES_REVISION, STANDARD } from "../../rules/standard.ts";
import { facts, NOT_STATED, paragraph, SUPPLIED_NOTE, supplied } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cover } from "../document.ts";
import { pictureOf } from "../pictures.ts";
import { deviationsText, verdictText, wasNotTested } from "../standing.ts";
import { firmwareTested } from "./firmware.ts";
import { signaturesBlock } from "./signatures.ts";
import { unsweptCountText, unsweptPlacesText } from "./swept-cases.ts";
import { testDates } from "./test-dates.ts";

/** Never empty: a run that lists none is the draft of revision 1. */
export function revisionsOf({ report }: Run): Revision[] {
  return report?.revisions?.length ? report.revisions : [{}];
}

export function decisionRuleOf({ decisionRule = "simple-acceptance" }: Run): { name: string; meaning: string } {
  return DECISION_RULES[decisionRule];
}

const MEANINGS = {
  pass: `The results meet every requirement of ${STANDARD} that was assessed.`,
  fail: `The results do not meet ${STANDARD}.`,
  incomplete: `No result so far fails, but the evidence does not show compliance with ${STANDARD}.`,
};

/** The requirements that have such a result, each with its deviations. */
function requirementsWith({ evaluation }: ReportContext, has: (result: CheckResult) => boolean): string {
  return summarize(evaluation)
    .flatMap(({ check, results }) => {
      const those = results.filter(has);
      if (those.length === 0) return [];
      const share =
        those.length < results.length &&
        (unsweptPlacesText(those) ?? `${those.length} of ${counted(results.length, "case")}`);
      const detail = [share, deviationsText(those)].filter(Boolean).join(", ");
      return CHECKS[check].title + (detail && ` (${detail})`);
    })
    .join("; ");
}

function verdictBlock(context: ReportContext): Block {
  const { verdict, checks } = context.evaluation;
  const tested = checks.filter((result) => !wasNotTested(result));
  const count = (wanted: Status): number => tested.filter(({ status }) => status === wanted).length;
  const deviating = tested.filter(restsOnDeviation).length;
  const untested = checks.length - tested.length;
  const tally = [
    `${count("pass")} passed${deviating > 0 ? ` (${deviating} with a deviation)` : ""}`,
    `${count("fail")} failed`,
    `${count("incomplete")} incomplete`,
    untested > 0 && `${untested} not tested`,
    count("not-applicable") > 0 && `${count("not-applicable")} not applicable`,
  ];
  const failed = summarize(context.evaluation).flatMap(({ check, status }) =>
    status === "fail" ? CHECKS[check].title : [],
  );
  const excused = requirementsWith(context, (result) => restsOnDeviation(result) && !wasNotTested(result));
  const omitted = requirementsWith(context, (result) => restsOnDeviation(result) && wasNotTested(result));
  const relied = deviationNumbers(checks).length;
  const lines = [
    MEANINGS[verdict],
    failed.length > 0 && `Failed: ${failed.join("; ")}.`,
    `${counted(checks.length, "check")}: ${tally.filter(Boolean).join(", ")}.`,
    relied > 0 && `The results rely on ${counted(relied, "deviation")}.`,
    excused && `Passed with a deviation: ${excused}.`,
    omitted && `Not tested, by deviation: ${omitted}.`,
    unsweptCountText(context.evaluation),
  ];
  return { kind: "verdict", verdict, label: verdictText(context.evaluation), text: lines.filter(Boolean).join("\n") };
}

/** ISO/IEC 17025, 7.8.2.1. */
const STATEMENTS =
  "The results relate only to the items tested. This report may be reproduced only in full, unless the laboratory agrees in writing. It is not a certificate, and implies no approval by ISED or by a certification or accreditation body.";

export function coverOf(context: ReportContext): Cover {
  const { run, evidence, stamp, date } = context;
  const { lab = {}, report = {}, device } = run;
  const revisions = revisionsOf(run);
  const issuedOn = revisions.at(-1)?.issuedOn;
  const replaces = revisions.length > 1 ? `, which replaces revision ${revisions.length - 1}` : "";
  const firmware = firmwareTested(context);
  return {
    firmwareTested: firmware,
    logo: lab.logo ? pictureOf(evidence, lab.logo) : undefined,
    labName: lab.name?.trim() || undefined,
    labLines: [
      lab.address,
      lab.isedNumber?.trim() && `ISED laboratory number ${lab.isedNumber}`,
      lab.accreditation,
    ].flatMap((line) => line?.trim() || []),
    blocks: [
      facts([
        ["Report number", report.number?.trim() || NOT_STATED],
        ["Revision", `${revisions.length}${replaces}`],
        ["Date of issue", issuedOn ?? `Not issued: draft of ${date}`],
        ["Laboratory", lab.name?.trim() ? undefined : NOT_STATED],
        [supplied("Applicant"), device.applicant?.trim() || NOT_STATED],
        [supplied("Manufacturer"), device.manufacturer],
        [supplied("Model"), device.model],
        [supplied("Product marketing name (PMN)"), device.pmn],
        [supplied("Hardware version (HVIN)"), device.hvin],
        [supplied("Firmware version (FVIN)"), device.fvin],
        ["Firmware tested", firmware],
        [supplied("IC number"), device.icNumber],
        [supplied("FCC ID"), device.fccId],
        ["Standard", `${STANDARD}, Innovation, Science and Economic Development Canada (ISED)`],
        ["RSS-Gen edition", editionOf(run)],
        ["Item received", report.receivedOn],
        ["Dates of test", testDates(run)],
        ["Decision rule", `${decisionRuleOf(run).name}, under revision ${RULES_REVISION} of Maskbench's rules`],
        ["Data", stamp && `${stamp}: not measured on a radio. This report is not evidence of compliance.`],
      ]),
      verdictBlock(context),
      signaturesBlock(context),
      paragraph(`${STATEMENTS}\n${SUPPLIED_NOTE}`, "aside"),
    ],
  };
}
