// The small parts that the sections are built from.
import { decimalsFor, fixed, marginUnit, trimmed } from "../model/format.ts";
import type { CheckResult, CorrectedTrace, Unit } from "../model/result.ts";
import { exceeds } from "../rules/judge.ts";
import type { Block, Cell, Column, Row } from "./document.ts";

export const NONE = "–";

export function textCell(text: string | undefined): Cell {
  return { text: text || NONE };
}

export function numberCell(value: number | null | undefined, decimals = 2, unit?: string): Cell {
  if (value === null || value === undefined) return { text: NONE };
  const text = fixed(value, decimals);
  return unit ? { text: `${text} ${unit}`, number: { value, decimals, unit } } : { text, number: { value, decimals } };
}

/** A value that the user stated, with the decimals that it has. */
export function statedCell(value: number | undefined): Cell {
  return numberCell(value, trimmed(value ?? 0, 6).split(".")[1]?.length ?? 0);
}

/** A negative margin that does not fail the radio is marked as undecided. */
export function marginCell(
  margin: number | null,
  unit: Unit | null,
  { shownUnit, fails = true }: { shownUnit?: string; fails?: boolean } = {},
): Cell {
  const cell = numberCell(margin, decimalsFor(margin, unit), shownUnit);
  return margin !== null && exceeds(margin) ? { ...cell, status: fails ? "fail" : "incomplete" } : cell;
}

type Figures = Pick<CheckResult, "measured" | "limit" | "margin" | "unit"> & Partial<Pick<CheckResult, "status">>;

/** Measured value, limit and margin, all with the decimals that the margin needs. */
export function figureCells({ measured, limit, margin, unit, status }: Figures, { withUnits = false } = {}): Cell[] {
  const shown = withUnits && unit ? unit : undefined;
  const decimals = decimalsFor(margin, unit);
  return [
    numberCell(measured, decimals, shown),
    numberCell(limit, decimals, shown),
    marginCell(margin, unit, { shownUnit: shown && marginUnit(unit), fails: status !== "incomplete" }),
  ];
}

export function textColumn(title: string, width: number): Column {
  return { title, width };
}

export function numberColumn(title: string, width: number, unit?: string): Column {
  return { title, unit, width, numeric: true };
}

/** Nothing, if there is no row. */
export function table(name: string, columns: Column[], rows: (Row | Cell[])[]): Block[] {
  if (rows.length === 0) return [];
  return [{ kind: "table", name, columns, rows: rows.map((row) => (Array.isArray(row) ? { cells: row } : row)) }];
}

/** The tables among the blocks, for the workbook alone. */
export function forWorkbook(blocks: Block[]): Block[] {
  return blocks.flatMap((block) => (block.kind === "table" ? { ...block, only: "workbook" as const } : []));
}

export function heading(level: 1 | 2, text: string): Block {
  return { kind: "heading", level, text };
}

export function paragraph(text: string, role?: "lead" | "aside"): Block {
  return { kind: "paragraph", text, role };
}

/** Facts with no value are left out. */
export function facts(entries: [label: string, value: string | undefined][]): Block {
  return { kind: "facts", facts: entries.flatMap(([label, value]) => (value?.trim() ? [{ label, value }] : [])) };
}

export function traceName({ name, use }: CorrectedTrace): string {
  return use.trace === undefined ? name : `${name}, trace ${use.trace}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const NOT_STATED = "Not stated";

/** Nothing, if there is nothing to put under the heading. */
export function titled(title: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [heading(2, title), ...blocks] : [];
}

/** Marks a fact that the customer supplied: ISO/IEC 17025, 7.8.2.2. */
export function supplied(label: string): string {
  return `${label} †`;
}
export const SUPPLIED_NOTE =
  "† Supplied by the customer. The laboratory is not responsible for it, and it can affect the validity of the results.";

/** "4945 to 4985", or one value where the ends agree. */
export function rangeText(values: readonly number[], show: (value: number) => string): string | undefined {
  if (values.length === 0) return undefined;
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => show(value)))].join(" to ");
}
