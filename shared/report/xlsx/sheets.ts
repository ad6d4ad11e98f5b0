// What each sheet of the workbook holds.
import { marginUnit, placeText } from "../../model/format.ts";
import type { Evaluation } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { assumedWhere, assumptions } from "../assumptions.ts";
import { figureCells, marginCell, numberCell } from "../blocks.ts";
import type { Block, Cell, ReportDocument, Row, Table } from "../document.ts";
import { allowancesText, antennaText } from "../sections/margins.ts";
import { deviationRows } from "../sections/remarks.ts";
import { standingCell } from "../standing.ts";

/** One header row over rows of data, so that it can be sorted and filtered. */
export interface DataSheet {
  name: string;
  titles: string[];
  rows: Row[];
}

const words = (text = ""): Cell => ({ text });

export function checksSheet({ checks }: Evaluation): DataSheet {
  const rows = checks.map((result) => ({
    cells: [
      words(result.clause),
      words(CHECKS[result.check].title),
      words(placeText(result) || "Whole run"),
      words(result.configuration),
      numberCell(result.transmitter, 0),
      standingCell(result),
      ...figureCells(result).slice(0, 2),
      words(result.unit ?? ""),
      ...figureCells(result).slice(2),
      words(result.margin === null ? "" : marginUnit(result.unit)),
      numberCell(result.atMHz, 3),
      words(result.limitBasis),
      words(result.findings.map(({ fact }) => fact).join("\n")),
      words(
        result.lifted
          .map(({ deviation, fact, reason }) => `Deviation ${deviation}: ${fact} Reason: ${reason}`)
          .join("\n"),
      ),
      words(result.notes.join("\n")),
      marginCell(result.leastMargin ?? result.margin, result.unit, { fails: result.status === "fail" }),
      words(allowancesText(result)),
      words(result.antenna && antennaText(result.antenna)),
    ],
  }));
  const titles = [
    "Clause",
    "Check",
    "Case",
    "Configuration",
    "Transmitter",
    "Status",
    "Measured",
    "Limit",
    "Unit",
    "Margin",
    "Margin unit",
    "At (MHz)",
    "Basis of the limit",
    "Open findings",
    "Deviations",
    "Notes",
    "Least margin",
    "Allowances",
    "Governing antenna",
  ];
  return { name: "Checks", titles, rows };
}

/** What the other formats say outside a table, and a reader of the results must not miss. */
export function caveatSheets({ deviations = [] }: Run, evaluation: Evaluation): DataSheet[] {
  const sheet = (name: string, titles: string[], rows: Cell[][]): DataSheet[] =>
    rows.length > 0 ? [{ name, titles, rows: rows.map((cells) => ({ cells })) }] : [];
  const assumed = assumptions(evaluation).map((one) => [words(one.statement), words(assumedWhere(one))]);
  return [
    ...sheet("Deviations", ["Deviation", "Finding", "Applies to", "Reason"], deviationRows(deviations)),
    ...sheet("Assumptions", ["Assumption", "Applies to"], assumed),
  ];
}

function titlesOf({ columns }: Table): string[] {
  return columns.map(({ group, title, unit }) => `${group ? `${group}: ` : ""}${title}${unit ? ` (${unit})` : ""}`);
}

/** Each table of the report. Those of one shape whose names differ only after a colon or comma share a sheet. */
export function tableSheets({ cover, blocks, workbookTables = [] }: ReportDocument): DataSheet[] {
  const sheets = new Map<string, DataSheet>();
  function add(block: Block, underPlot = false): void {
    if (block.kind === "figure") for (const detail of block.details) add(detail, true);
    if (block.kind !== "table" || block.only === "print") return;
    const [, family = block.name, member] = /^(.*?)[:,] (.*)$/s.exec(block.name) ?? [];
    const name = underPlot ? `${family}, details` : family;
    const titles = [...(member ? ["For"] : []), ...titlesOf(block)];
    const key = JSON.stringify([name, titles]);
    const sheet = sheets.get(key) ?? { name, titles, rows: [] };
    sheets.set(key, sheet);
    for (const row of block.rows) sheet.rows.push(member ? { ...row, cells: [words(member), ...row.cells] } : row);
  }
  for (const block of [...(cover?.blocks ?? []), ...blocks, ...workbookTables]) add(block);
  return [...sheets.values()];
}

/** The report's identity and verdict, as labels and values. */
export function summaryRows({ cover, blocks, date, producer }: ReportDocument): [string, Cell][] {
  const opening = cover?.blocks ?? [];
  const verdict = [...opening, ...blocks].find((block) => block.kind === "verdict");
  const rows: [string, Cell][] = [
    ["Verdict", { text: verdict?.label ?? "", status: verdict?.verdict }],
    ["Conclusion", words(verdict?.text)],
    ["Laboratory", words([cover?.labName, ...(cover?.labLines ?? [])].filter(Boolean).join("\n"))],
    ...opening
      .flatMap((block) => (block.kind === "facts" ? block.facts : []))
      .map(({ label, value }): [string, Cell] => [label, words(value)]),
    ["Approval", words(opening.find((block) => block.kind === "signatures")?.note)],
    ["Report dated", words(date)],
    ["Software", words(producer)],
    ["Notes", words(opening.flatMap((block) => (block.kind === "paragraph" ? block.text : [])).join("\n"))],
  ];
  return rows.filter(([, { text }]) => text !== "");
}

/** Excel allows 31 characters, none of []:*?/\, no apostrophe at an end, and no two alike in any case. */
export function sheetNames(wanted: readonly string[]): string[] {
  const taken = new Set(["history"]);
  return wanted.map((name) => {
    const clean = name.replace(/[[\]:*?/\\'_\s\p{C}\u{10000}-\u{10ffff}]+/gu, " ").trim() || "Table";
    for (let count = 1; ; count++) {
      const suffix = count === 1 ? "" : ` ${count}`;
      const room = 31 - suffix.length;
      const cut = clean.length > room ? `${clean.slice(0, room - 1).trimEnd()}…` : clean;
      if (taken.has((cut + suffix).toLowerCase())) continue;
      taken.add((cut + suffix).toLowerCase());
      return cut + suffix;
    }
  });
}
