import type { Binding } from "../field.ts";
import { valueAt } from "../paths.ts";
import { questionAbout } from "../questions.ts";
import type { Chains, PasteColumn, PasteTarget, PasteTraits, Rehearsal } from "./target.ts";

export type SheetTraits<Row> = PasteTraits<Row> & { field?(row: Row, index: number): Binding };

/** How a pasted block finds a sheet's rows, beyond the columns on screen. */
export interface Pasting<Row> {
  /** One with the heading of a column on screen stands in for it. */
  columns?: readonly SheetTraits<Row>[];
  chains?: Chains<Row>;
  rowName?(row: Row): string;
  blankRow?: Rehearsal["blankRow"];
}

interface SheetFacts<Row> extends Pasting<Row>, Pick<PasteTarget, "label" | "canGrow" | "row" | "column"> {
  rows: readonly Row[];
  shown: readonly SheetTraits<Row>[];
  document: unknown;
  schema?: Rehearsal["schema"];
}

/** A sheet with its rows known by position, which lets a block speak of rows that are still to be added. */
export function sheetTarget<Row>(facts: SheetFacts<Row>): PasteTarget {
  const { rows, shown, columns = [], chains, rowName, document, schema, blankRow, ...rest } = facts;
  const at = (index: number): Row => rows[index] as Row;
  const byPosition = ({ field, matches, includedDb, ...names }: SheetTraits<Row>): PasteColumn => ({
    ...names,
    field: field && ((index) => field(at(index), index)),
    matches: matches && ((index, text) => matches(at(index), text)),
    includedDb: includedDb && ((index, included) => includedDb(at(index), included)),
  });
  return {
    ...rest,
    columns: [...new Map([...shown, ...columns].map((column) => [column.heading, column])).values()].map(byPosition),
    rehearsal: schema && { document, schema, blankRow },
    shownCount: shown.length,
    rowCount: rows.length,
    chains: chains && {
      configuration: (index) => chains.configuration(at(index)),
      number: (index) => chains.number(at(index)),
      variant: (index) => chains.variant?.(at(index)) ?? "",
    },
    rowName: (index) => rowName?.(at(index)) ?? `Row ${index + 1}`,
    doubtAbout: (text, binding) => questionAbout(text, binding, document)?.message,
    valueAt: ({ path }) => valueAt(document, path),
  };
}
