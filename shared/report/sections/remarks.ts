import { FINDING_TITLES, type Finding } from "../../model/finding.ts";
import { placeText } from "../../model/format.ts";
import { CHECKS, type CheckResult } from "../../model/result.ts";
import { groupBy } from "../../signal/arrays.ts";
import { heading, paragraph, table, textCell, textColumn } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";

const WHERE = [textColumn("Case", 88), textColumn("Requirement", 116)];

/** A row for each remark at each place, however many checks there carry it. */
function remarkRows(checks: readonly CheckResult[], remarksOf: (result: CheckResult) => string[]): Cell[][] {
  const remarks = checks.flatMap((result) =>
    remarksOf(result).map((text) => ({ text, place: placeText(result) || "Whole run", check: result.check })),
  );
  return [...groupBy(remarks, ({ place }) => place)].flatMap(([place, here]) =>
    [...groupBy(here, ({ text }) => text)].map(([text, alike]) =>
      [place, alike.map(({ check }) => CHECKS[check].title).join("\n"), text].map(textCell),
    ),
  );
}

const findingText = ({ code, message }: Finding): string => `${FINDING_TITLES[code]}. ${message}`;

function deviationBlocks({ run: { deviations = [] }, evaluation: { checks } }: ReportContext): Block[] {
  return deviations.flatMap(({ code, reason, configuration }): Block[] => {
    const inScope = checks.filter((result) => configuration === undefined || result.configuration === configuration);
    const rows = remarkRows(inScope, ({ lifted }) =>
      lifted.filter((finding) => finding.code === code && finding.reason === reason).map(({ message }) => message),
    );
    return [
      {
        kind: "facts",
        facts: [
          { label: "Deviation", value: FINDING_TITLES[code] },
          { label: "Applies to", value: configuration ?? "Whole run" },
          { label: "Reason", value: reason },
          ...(rows.length === 0 ? [{ label: "Effect", value: "None: it lifts no finding." }] : []),
        ],
      },
      ...table("Lifted findings", [...WHERE, textColumn("Finding lifted", 300)], rows),
    ];
  });
}

const orNone = (blocks: Block[]): Block[] => (blocks.length > 0 ? blocks : [paragraph("None.")]);

export function remarksSection(context: ReportContext): Block[] {
  const { checks } = context.evaluation;
  const { notes = "" } = context.run;
  const open = remarkRows(checks, ({ findings }) => findings.map(findingText));
  const noted = remarkRows(checks, (result) => result.notes);
  return [
    heading(1, "Findings, deviations and notes"),
    heading(2, "Open findings"),
    ...orNone(table("Open findings", [...WHERE, textColumn("Finding", 300)], open)),
    heading(2, "Deviations"),
    ...orNone(deviationBlocks(context)),
    heading(2, "Notes"),
    ...orNone([
      ...(notes.trim() ? [paragraph(notes)] : []),
      ...table("Notes", [...WHERE, textColumn("Note", 300)], noted),
    ]),
  ];
}
