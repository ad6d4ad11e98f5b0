import { baseName, findSource, type Source, sourcesOf } from "../../model/evidence.ts";
import { trimmed } from "../../model/format.ts";
import {
  DEFAULT_PRACTICE,
  DEFAULT_RSS_GEN_EDITION,
  PRACTICE_LABELS,
  type Practice,
  practiceOf,
} from "../../model/practice.ts";
import { confirmationInForce, confirmationText, editionOf } from "../../model/practice-confirmation.ts";
import type { Run } from "../../model/run.ts";
import { NOT_ASSESSED } from "../../rules/lookup.ts";
import { RULES_REVISION } from "../../rules/standard.ts";
import {
  facts,
  heading,
  NOT_STATED,
  numberColumn,
  paragraph,
  statedCell,
  table,
  textCell,
  textColumn,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";
import { revisionsOf } from "./cover.ts";

export function historySection({ run }: ReportContext): Block[] {
  const rows = revisionsOf(run).map(({ issuedOn, reason }, index) => [
    textCell(String(index + 1)),
    textCell(issuedOn ?? "Not issued"),
    textCell(reason?.trim() || (index === 0 ? "First version" : NOT_STATED)),
  ]);
  const columns = [textColumn("Revision", 54), textColumn("Date of issue", 92), textColumn("Reason", 358)];
  return [heading(1, "Revision history"), ...table("Revisions", columns, rows)];
}

function practiceBlocks(run: Run): Block[] {
  const practice = practiceOf(run);
  const figures = (Object.keys(PRACTICE_LABELS) as (keyof Practice)[]).map((key): Cell[] => {
    const { label, unit } = PRACTICE_LABELS[key];
    const changed = practice[key] === DEFAULT_PRACTICE[key] ? "" : ` (changed from ${trimmed(DEFAULT_PRACTICE[key])})`;
    return [textCell(label + changed), statedCell(practice[key]), { text: unit }];
  });
  // Two abreast, to take half the height.
  const half = Math.ceil(figures.length / 2);
  const rows = figures
    .slice(0, half)
    .map((left, index) => [...left, ...(figures[half + index] ?? left.map(() => ({ text: "" })))]);
  const columns = [textColumn("Figure", 180), numberColumn("Value", 40), textColumn("Unit", 32)];
  const confirmed = confirmationInForce(run);
  const standing = confirmed
    ? confirmationText(confirmed)
    : `They have not been checked against the text of RSS-Gen ${editionOf(run)}, and the software's defaults were drawn up for ${DEFAULT_RSS_GEN_EDITION}.`;
  return [
    paragraph(
      `These figures are not from RSS-111, but from RSS-Gen or common laboratory practice. ${standing}`,
      "lead",
    ),
    ...table("Practice figures", [...columns, ...columns], rows).map((block) => ({ ...block, dense: true })),
  ];
}

export function basisSection({ run, softwareVersion }: ReportContext): Block[] {
  return [
    heading(1, "Basis of the assessment"),
    facts([
      ["Test run", run.name],
      ["Software", `Maskbench ${softwareVersion}`],
      ["Revision of its rules", String(RULES_REVISION)],
    ]),
    heading(2, "Not assessed"),
    { kind: "list", items: [...NOT_ASSESSED] },
    heading(2, "Practice figures"),
    ...practiceBlocks(run),
  ];
}

/** Of the file that was hashed, not of the copy that is printed. */
function formatOf(source: Source): string {
  if (source.kind === "template") return "Word template";
  return source.kind === "image" ? (source.savedAs ?? source.format).toUpperCase() : source.format;
}

export function sourcesSection({ run, evidence }: ReportContext): Block[] {
  // A file that is read in two ways is still one file.
  const files = new Map(sourcesOf({ ...run, review: undefined }).map((ref) => [ref.file, findSource(evidence, ref)]));
  const listed = table(
    "Source files",
    [textColumn("File", 150), textColumn("Format", 88), textColumn("SHA-256", 266)],
    [
      ...[...files].map(([file, source]) => [baseName(file), formatOf(source), source.sha256]),
      ...run.configurations
        .flatMap(({ transmitters }) => transmitters)
        .flatMap(({ iq }) => (iq?.analysis ? [[baseName(iq.file), iq.analysis.format, iq.analysis.sha256]] : [])),
    ].map((cells) => cells.map(textCell)),
  ).map((block) => ({ ...block, dense: true }));
  return [heading(1, "Source files"), ...(listed.length > 0 ? listed : [paragraph("The run uses no file.")])];
}
