import type { SectionName } from "../formats/word/placeholders.ts";
import type { Evaluation } from "../model/result.ts";
import { evaluate } from "../rules/evaluate.ts";
import { dataLabel } from "../rules/lookup.ts";
import { RULES_REVISION } from "../rules/standard.ts";
import type { ReportContext, ReportInput } from "./context.ts";
import type { Block, ReportDocument, Table } from "./document.ts";
import { plotsAnnex, screenshotsAnnex, sourcesAnnex } from "./sections/annexes.ts";
import { applicationSection } from "./sections/application.ts";
import { basisSection, historySection } from "./sections/basis.ts";
import { changesSection } from "./sections/changes.ts";
import { coverOf, revisionsOf } from "./sections/cover.ts";
import { deviceSection } from "./sections/equipment.ts";
import { remarksSection } from "./sections/remarks.ts";
import { resultsSection } from "./sections/results.ts";
import { setupSection } from "./sections/setup.ts";
import { summarySection } from "./sections/summary.ts";

type Section = [SectionName, (context: ReportContext) => Block[]];

/** Each with the name by which a Word template asks for it. */
const BODY: Section[] = [
  ["summary", summarySection],
  ["application", applicationSection],
  ["history", historySection],
  ["history", changesSection],
  ["equipment", deviceSection],
  ["setup", setupSection],
  ["results", resultsSection],
  ["findings", remarksSection],
  ["basis", basisSection],
];

/** A template that asks for the results gets all their plots. */
const ANNEXES: Section[] = [
  ["results", plotsAnnex],
  ["results", screenshotsAnnex],
  ["sources", sourcesAnnex],
];

const isForWorkbook = (block: Block): block is Table => block.kind === "table" && block.only === "workbook";

function numbered(blocks: readonly Block[]): Block[] {
  let [section, subsection, annex, figure, picture] = [0, 0, 0, 0, 0];
  return blocks.map((block) => {
    if (block.kind === "figure") return { ...block, caption: `Figure ${++figure}. ${block.caption}` };
    if (block.kind === "picture") return { ...block, caption: `Picture ${++picture}. ${block.caption}` };
    if (block.kind !== "heading") return block;
    if (block.annex) return { ...block, text: `Annex ${++annex}. ${block.text}` };
    // Letters, so that no section of the report is taken for a clause of the standard.
    [section, subsection] = block.level === 1 ? [section + 1, 0] : [section, subsection + 1];
    return { ...block, text: `${String.fromCharCode(64 + section)}${subsection || ""}. ${block.text}` };
  });
}

/** Says everything that a report of the run says, in any format. */
export function composeReport(
  input: ReportInput,
  {
    evaluation = evaluate(input.run, input.evidence),
    coverOnly,
  }: { evaluation?: Evaluation; coverOnly?: boolean } = {},
): ReportDocument {
  const { run, softwareVersion } = input;
  const stamp = dataLabel(run, evaluation.readings);
  const revisions = revisionsOf(run);
  const issuedOn = revisions.at(-1)?.issuedOn;
  const context = { ...input, date: issuedOn ?? input.date, evaluation, stamp };
  const composed = (sections: Section[], annex?: true): Block[] =>
    sections.flatMap(([section, compose]) =>
      compose(context).map((block) => (block.kind === "heading" ? { ...block, section, annex } : block)),
    );
  const all = coverOnly ? [] : [...composed(BODY), ...composed(ANNEXES, true)];
  const blocks = all.filter((block) => !isForWorkbook(block));
  return {
    title: "RSS-111 test report",
    subtitle: "Broadband public safety equipment in the band 4940–4990 MHz",
    subject: run.device.model,
    stamp,
    producer: `Maskbench ${softwareVersion}, rules revision ${RULES_REVISION}`,
    date: context.date,
    reference: `Report ${run.report?.number?.trim() || "number not stated"}, revision ${revisions.length}`,
    draft: issuedOn === undefined,
    paper: run.report?.paper ?? "letter",
    cover: coverOf(context),
    blocks: coverOnly
      ? []
      : [{ kind: "contents", title: "Contents" }, ...numbered(blocks), { kind: "end", text: "End of report" }],
    workbookTables: all.filter(isForWorkbook),
  };
}
