// What a sheet tells about itself, so that a pasted block can be laid onto it.

import { InputError, type PasteLayout } from "@maskbench/rules";
import type { z } from "zod";
import type { Binding } from "../field.ts";

export type Included = NonNullable<PasteLayout["includes"]>;

export interface PasteTraits<Row> {
  heading: string;
  /** Other headings that mean this column. */
  aliases?: readonly string[];
  /** For a column by which a block's rows find the sheet's. It may throw an InputError. */
  matches?(row: Row, text: string): boolean;
  /** For a level: how much of what Maskbench will add to it is in a figure that includes this. */
  includedDb?(row: Row, included: Included): number;
  /** Its value changes what is added to the levels. */
  corrects?: boolean;
  /** What it states of a row. A new row needs each condition, from one column or another. */
  condition?: string;
  /** False for text that cannot name any row. A column that holds nothing else is not used to find rows. */
  understands?(text: string): boolean;
  /** For a value that follows from another in its line, given by heading: that heading, and how they disagree, if so. */
  restates?(
    text: string,
    line: Record<string, string>,
    row: number,
  ): { heading: string; conflict?: string } | undefined;
  /** It is entered before the rest of its line, which is read against it. */
  leads?: boolean;
  /** What must be done before it can take values. */
  waitsFor?: string;
}

export interface PasteColumn extends PasteTraits<number> {
  field?(row: number): Binding;
}

/** For a sheet with a row for each transmitter of each configuration. */
export interface Chains<Row> {
  configuration(row: Row): string;
  number(row: Row): number;
  /** Its antenna and power setting, which an engineer's sheet often states only in its title. */
  variant?(row: Row): string;
}

/** The heading of the column that holds a transmitter's number. */
export const TX = "Tx";

/** What a paste is tried on before it is promised. */
export interface Rehearsal {
  document: unknown;
  schema: z.ZodType;
  /** Adds a row for a line's values to fill. */
  blankRow?(draft: never): void;
}

export interface PasteTarget {
  label: string;
  columns: readonly PasteColumn[];
  /** How many of the columns, from the first, are on screen. */
  shownCount: number;
  rowCount: number;
  canGrow: boolean;
  /** Its lines may hold no number at all. */
  isList?: boolean;
  rehearsal?: Rehearsal;
  chains?: Chains<number>;
  rowName(row: number): string;
  valueAt(binding: Binding): unknown;
  /** What the field would ask about an unusual value. */
  doubtAbout(text: string, binding: Binding): string | undefined;
  /** The focused cell. */
  row: number;
  column: number;
}

export const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

export const rowsOf = ({ rowCount }: PasteTarget): number[] => Array.from({ length: rowCount }, (_, row) => row);

export const isNumeric = ({ columns, column, row }: PasteTarget, at: number = column): boolean =>
  columns[at]?.field?.(row).codec.numeric === true;

export const chainCount = (target: PasteTarget): number =>
  Math.max(0, ...rowsOf(target).map((row) => target.chains?.number(row) ?? 0));

/** The result, or why the text cannot be read. */
export function attempt<Value>(read: () => Value): Value | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
