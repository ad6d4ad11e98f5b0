// A block of cells from a spreadsheet, laid onto a sheet.
import { InputError } from "@maskbench/rules";
import Papa from "papaparse";
import { type AnyEditor, type Binding, commitText, writeText } from "./binding.ts";
import { pathKey } from "./paths.ts";

export interface PasteColumn {
  heading: string;
  /** Other headings that mean this column. */
  aliases?: readonly string[];
  field?(rowIndex: number): Binding;
  /** For a column that names its row. */
  key?(rowIndex: number): string;
}

export interface PasteTarget {
  columns: readonly PasteColumn[];
  rowCount: number;
  /** Whether rows can be added for a block that is longer than the sheet. */
  canGrow: boolean;
  row: number;
  column: number;
}

export interface PastePlan {
  cells: { binding: Binding; text: string }[];
  newRows: number;
}

/** Undefined for a single cell, which is pasted as ordinary text. */
export function blockIn(text: string): string[][] | undefined {
  const body = text.replace(/(\r\n|\r|\n)$/, "");
  return /[\t\r\n]/.test(body) ? Papa.parse<string[]>(body, { delimiter: "\t" }).data : undefined;
}

const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
const BARE_NUMBER = /^[^\p{L}%]*(e[+-]?\d+)?$/iu;

interface Heading {
  text: string;
  column: number;
  unit: string;
}

function readHeading(text: string, columns: readonly PasteColumn[]): Heading {
  const [, name = text, bracketed] = /^(.*?)\s*[([](.*)[)\]]\s*$/.exec(text) ?? [];
  const find = (words: string): number =>
    columns.findIndex(({ heading, aliases = [] }) =>
      [heading, ...aliases].some((known) => letters(known) === letters(words)),
    );
  const [, first = "", lastWord = ""] = /^(.*\S)[\s,]+(\S+)\s*$/.exec(name) ?? [];
  // The duty cycle's own heading gives a range. Any other unit goes with the values, which refuse one that does not fit.
  if (bracketed !== undefined || find(name) >= 0)
    return { text, column: find(name), unit: bracketed === "0–1" ? "" : (bracketed ?? "") };
  return { text, column: /\d/.test(lastWord) ? -1 : find(first), unit: lastWord };
}

/** A first row that names the columns decides where they go and gives their units: "Power (mW)" is never read as dBm. */
function headingsOf([first = []]: string[][], { columns, column: from, row }: PasteTarget): Heading[] | undefined {
  const headings = first.map((text) => readHeading(text, columns));
  const wordOverNumbers = (text: string, position: number): boolean =>
    /^\s*\p{L}/u.test(text) && columns[from + position]?.field?.(row).codec.numeric === true;
  if (!first.some(wordOverNumbers) && !headings.some(({ column, text }) => column >= 0 && text.trim() !== ""))
    return undefined;
  const unknown = headings.find(({ column, text }) => column < 0 && text.trim() !== "");
  if (unknown) throw new InputError(`Nothing was pasted: this table has no column "${unknown.text}".`);
  return headings;
}

function keyedRow(cells: string[], headings: Heading[], { columns, rowCount }: PasteTarget): number | undefined {
  const keys = headings.flatMap(({ column }, position) => {
    const key = columns[column]?.key;
    return key ? [{ key, text: cells[position]?.trim() ?? "" }] : [];
  });
  if (keys.length === 0) return undefined;
  const matches = Array.from({ length: rowCount }, (_, row) => row).filter((row) =>
    keys.every(({ key, text }) => key(row) === text),
  );
  if (matches.length === 1) return matches[0];
  throw new InputError(
    `Nothing was pasted: "${keys.map(({ text }) => text).join(", ")}" names ${matches.length === 0 ? "no row" : "more than one row"} here.`,
  );
}

/** Throws rather than drop a cell that has nowhere to go. */
export function planPaste(block: string[][], target: PasteTarget): PastePlan {
  const { columns, rowCount } = target;
  const headings = headingsOf(block, target);
  const plan: PastePlan = { cells: [], newRows: 0 };
  const columnAt = (position: number): number => headings?.[position]?.column ?? target.column + position;
  // New rows must bring their own first column, or they would hold readings under conditions that nobody typed.
  const canGrow = target.canGrow && (headings ?? [{ column: target.column }]).some(({ column }) => column === 0);
  for (const [offset, cells] of block.slice(headings ? 1 : 0).entries()) {
    const blank = cells.every((text) => text.trim() === "");
    if (blank && (headings || target.row + offset >= rowCount)) continue;
    const row = (headings && keyedRow(cells, headings, target)) ?? target.row + offset;
    if (row >= rowCount && !canGrow)
      throw new InputError(
        `Nothing was pasted: the block has more rows than the ${rowCount - target.row} from here down.`,
      );
    plan.newRows = Math.max(plan.newRows, row + 1 - rowCount);
    for (const [position, cell] of cells.entries()) {
      const column = columns[columnAt(position)];
      const text = cell.trim();
      if (!column && text !== "")
        throw new InputError("Nothing was pasted: the block has more columns than there are from here to the right.");
      const binding = column?.field?.(row);
      const unit = binding?.codec.numeric && text !== "" && BARE_NUMBER.test(text) ? headings?.[position]?.unit : "";
      if (binding) plan.cells.push({ binding, text: unit ? `${text} ${unit}` : text });
      else if (!headings && text !== "")
        throw new InputError(`Nothing was pasted: "${text}" falls on a column that cannot be typed in.`);
    }
  }
  if (new Set(plan.cells.map(({ binding }) => pathKey(binding.path))).size < plan.cells.length) {
    throw new InputError("Nothing was pasted: the block gives one cell more than once.");
  }
  return plan;
}

/** One step of undo. Cells that are refused stay in their fields with the reason. */
export function applyPaste(editor: AnyEditor, { cells, newRows }: PastePlan, addRow?: () => void): void {
  const allAtOnce = (): boolean => {
    try {
      return !editor.edit((draft) => {
        for (const { binding, text } of cells) writeText(draft, binding, text);
      });
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  editor.batch(() => {
    for (let added = 0; added < newRows; added++) addRow?.();
    const accepted = allAtOnce();
    for (const { binding, text } of cells) {
      if (accepted) editor.reject(binding.path, undefined);
      else commitText(editor, binding, text);
    }
  });
}
