// What a sheet is, and the sheets of words.
import type { Evaluation } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { NOT_ASSESSED } from "../../rules/lookup.ts";
import { assumedWhere, assumptions } from "../assumptions.ts";
import type { Cell, ReportDocument, Row } from "../document.ts";
import { deviationRows } from "../sections/remarks.ts";

/** A header opens a table within the sheet. The last cell of prose runs on over its neighbours. */
export interface SheetRow {
  cells: Cell[];
  role?: Row["role"] | "header" | "prose";
}

/** One header row over rows of data, so that it can be filtered. */
export interface DataSheet {
  name: string;
  titles: string[];
  rows: SheetRow[];
}

/** A row's cells under their columns' titles. */
export type Entries = Record<string, Cell | undefined>;

export const words = (text = ""): Cell => ({ text });

/** Nothing, if there is no row. */
export function sheetOf(name: string, rows: readonly Entries[]): DataSheet[] {
  const titles = Object.keys(rows[0] ?? {});
  if (rows.length === 0) return [];
  return [{ name, titles, rows: rows.map((row) => ({ cells: titles.map((title) => row[title] ?? words()) })) }];
}

/** What a reader of the results must not miss. */
export function caveatSheets(run: Run, evaluation: Evaluation): DataSheet[] {
  const deviations = deviationRows(run.deviations ?? []).map(([Deviation, Finding, scope, Reason]) => ({
    Deviation,
    Finding,
    "Applies to": scope,
    Reason,
  }));
  const assumed = assumptions(evaluation).map((one) => ({
    Assumption: words(one.statement),
    "Applies to": words(assumedWhere(one)),
  }));
  const unassessed = NOT_ASSESSED.map((text) => ({ "The verdict does not cover": words(text) }));
  return [
    ...sheetOf("Deviations", deviations),
    ...sheetOf("Assumptions", assumed),
    ...sheetOf("Not assessed", unassessed),
  ];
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
