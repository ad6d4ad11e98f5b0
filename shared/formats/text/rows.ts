import { counted } from "../../model/format.ts";
import { MAX_POINTS } from "../../model/limits.ts";
import { AmbiguousFileError, quoted, Refusal } from "../errors.ts";
import { hzPer, isUnit, unitKey } from "../units.ts";
import { isHiddenRow } from "./block-header.ts";
import { type ByteLayout, scanBareRow } from "./byte-scanner.ts";
import { anyQuantityOf, cellsOf, DECIMALS, type Decimal, isComment, quantityOf, type Separator } from "./cells.ts";
import { refuseCutRow } from "./cut-row.ts";
import {
  filledLineFrom,
  type Line,
  lineAt,
  MOST_TEXT_LINES,
  type Position,
  previewFrom,
  type TextFile,
} from "./lines.ts";

export interface Column {
  index: number;
  noun: "frequency" | "level" | "loss" | "antenna factor";
  /** The range of believable values. It also tells 1.234 from 1,234. */
  least: number;
  most: number;
  unit?: string;
  /** Each row states its own unit, on the number or in the next cell. */
  unitInRows?: boolean;
}

export interface RowLayout {
  separator: Separator;
  /** The frequency first. */
  columns: Column[];
  /** A number beyond this many cells shows that the row was split in the wrong places. */
  width: number;
  /** Whether a line is the first after the rows. Without this, they run to the end of the file. */
  endsRows?: (cells: string[]) => boolean;
  commentEndsRows?: boolean;
}

export interface Rows {
  /** In the columns' own units, by ascending frequency. */
  frequencies: Float64Array;
  values: Float64Array[];
  /** Rows that repeat the frequency before them, where one sweep ends and the next begins. */
  joins: number;
  decimal: Decimal;
  next: Position;
  /** Just after the last row, before any comments that `next` has passed. */
  afterLast: Position;
}

const SNIFFED_BYTES = 65_536;
const HIGHEST_HZ = 1e12;
/** Two sweeps agree where they meet if they are this close. */
export const MOST_JOIN_DB = 0.25;

export function frequencyColumn(index: number, unit?: string): Column {
  // An analyzer's sweep can start a little below zero.
  const hzPerUnit = hzPer(unit ?? "Hz") ?? 1;
  return { index, noun: "frequency", least: -1e8 / hzPerUnit, most: HIGHEST_HZ / hzPerUnit, unit };
}

function valueIn(file: TextFile, line: Line, cells: string[], column: Column, decimal: Decimal): number {
  const refuse = (fault: string): never => {
    throw new Refusal(file.name, `the ${column.noun} ${fault}`, line.number);
  };
  const cell = cells[column.index] || refuse(`is missing from ${quoted(line.text)}`);
  const fault = anyQuantityOf(cell) ? `does not use the decimal ${decimal}` : "is not a finite number";
  const quantity = quantityOf(cell, decimal) ?? refuse(`${quoted(cell)} ${fault}`);
  const beside = cells[column.index + 1] ?? "";
  const unit = quantity.unit || (column.unitInRows && isUnit(beside) ? beside : "");
  if (unit === "") return column.unitInRows ? refuse(`${quoted(cell)} has no unit`) : quantity.value;
  if (unitKey(unit) === unitKey(column.unit ?? "")) return quantity.value;
  const [from, to] = [hzPer(unit), hzPer(column.unit ?? "")];
  if (!from || !to) return refuse(`${quoted(cell)} is not in the unit of its column`);
  return Number(((quantity.value * from) / to).toPrecision(15));
}

function byteLayout({ separator, columns, width }: RowLayout, decimal: Decimal): ByteLayout | undefined {
  if (columns.some(({ unitInRows }) => unitInRows)) return undefined;
  const needed = Math.max(...columns.map(({ index }) => index + 1));
  const slots = new Int32Array(Math.max(width, needed)).fill(-1);
  for (const [slot, { index }] of columns.entries()) slots[index] = slot;
  const mark = decimal === "point" ? "." : ",";
  return {
    separator: separator.charCodeAt(0),
    mark: mark === separator ? -1 : mark.charCodeAt(0),
    slots,
    leastCells: separator === " " ? slots.length : needed,
  };
}

function readCells(file: TextFile, line: Line, layout: RowLayout, decimal: Decimal, row: Float64Array): void {
  const cells = cellsOf(line.text, layout.separator);
  for (const [slot, column] of layout.columns.entries()) row[slot] = valueIn(file, line, cells, column, decimal);
  if (cells.slice(layout.width).some((cell) => anyQuantityOf(cell))) {
    const hint = layout.separator === "," ? "; a decimal comma needs quotes or another separator" : "";
    throw new Refusal(file.name, `${quoted(line.text)} has more than ${layout.width} cells${hint}`, line.number);
  }
  if (layout.separator === " " && cells.length < layout.width) {
    throw new Refusal(file.name, `${quoted(line.text)} has fewer than ${layout.width} cells`, line.number);
  }
}

function grown(values: Float64Array, length: number): Float64Array {
  const larger = new Float64Array(length);
  larger.set(values);
  return larger;
}

function ascending(stores: Float64Array[], count: number, direction: number): Float64Array[] {
  return stores.map((store) => (direction < 0 ? store.slice(0, count).reverse() : store.slice(0, count)));
}

/** Merges a row into the stored one of the same frequency, if they agree: the higher level, or the mean loss. */
function joinRow(stores: Float64Array[], at: number, row: Float64Array, columns: Column[]): boolean {
  return columns.every(({ noun, least }, slot) => {
    const store = stores[slot] as Float64Array;
    const [kept, value] = [store[at] as number, row[slot] as number];
    store[at] = noun === "level" ? Math.max(kept, value) : (kept + value) / 2;
    // Only watts and volts must be above zero.
    return Math.abs(least > 0 ? 20 * Math.log10(value / kept) : value - kept) <= MOST_JOIN_DB;
  });
}

function scanRows(file: TextFile, from: Position, layout: RowLayout, decimal: Decimal): Rows {
  const { bytes, name } = file;
  const { columns, separator } = layout;
  const bare = byteLayout(layout, decimal);
  const row = new Float64Array(columns.length);
  const least = Float64Array.from(columns, (column) => column.least);
  const most = Float64Array.from(columns, (column) => column.most);
  const stores: Float64Array[] = columns.map(() => new Float64Array(0));
  let { offset, number } = from;
  let count = 0;
  let capacity = 0;
  let comments = 0;
  let previous = 0;
  let direction = 0;
  let joins = 0;
  let countAtJoin = 0;
  let lastRowEnd = 0;
  let numberAfterLast = number;

  while (offset < bytes.length) {
    let next = bare ? scanBareRow(bytes, offset, bare, row) : -1;
    if (next < 0) {
      const line = filledLineFrom(file, { offset, number });
      if (!line) break;
      ({ offset, number } = line);
      next = line.next.offset;
      if (isComment(line.text, separator)) {
        if (layout.commentEndsRows) break;
        if (isHiddenRow(line.text) && !file.onRecord) {
          throw new Refusal(name, `${quoted(line.text)} is a row behind a "#"; delete the mark or the line`, number);
        }
        if (++comments > MOST_TEXT_LINES) throw new Refusal(name, "too many comments among the rows", number);
        ({ offset, number } = line.next);
        continue;
      }
      if (layout.endsRows?.(cellsOf(line.text, separator))) break;
      readCells(file, line, layout, decimal, row);
      number = line.next.number - 1;
    }

    if (count === capacity) {
      if (count === MAX_POINTS) throw new Refusal(name, `over the limit of ${counted(MAX_POINTS, "point")}`, number);
      // The rows so far show about how many the file holds, which spares copying the store again and again.
      const expected = count && Math.ceil((1.1 * count * (bytes.length - from.offset)) / (offset - from.offset));
      capacity = Math.min(MAX_POINTS, Math.max(1024, capacity * 2, expected));
      for (const [slot, store] of stores.entries()) stores[slot] = grown(store, capacity);
    }
    for (let slot = 0; slot < row.length; slot++) {
      const value = row[slot] as number;
      if (value < (least[slot] as number) || value > (most[slot] as number)) {
        throw new Refusal(name, `${value} is not a believable ${columns[slot]?.noun}`, number);
      }
      (stores[slot] as Float64Array)[count] = value;
    }
    const frequency = row[0] as number;
    if (count === 1) direction = Math.sign(frequency - previous);
    if (count > 0 && frequency === previous) {
      if (count === countAtJoin) throw new Refusal(name, `the frequency ${frequency} is repeated`, number);
      if (!joinRow(stores, count - 1, row, columns)) {
        const cause = `the frequency ${frequency} is repeated, with values over ${MOST_JOIN_DB} dB apart`;
        throw new Refusal(name, cause, number);
      }
      joins++;
      countAtJoin = count;
    } else if (count > 0 && (frequency - previous) * direction < 0) {
      throw new Refusal(name, `the frequency ${frequency} is out of order`, number);
    } else count++;
    previous = frequency;
    numberAfterLast = ++number;
    offset = lastRowEnd = next;
  }

  if (lastRowEnd > bytes.length) refuseCutRow(file, separator, number - 1);
  const [frequencies = new Float64Array(0), ...values] = ascending(stores, count, direction);
  return {
    frequencies,
    values,
    joins,
    decimal,
    next: { offset, number },
    afterLast: { offset: lastRowEnd, number: numberAfterLast },
  };
}

function sameNumbers(one: Rows, other: Rows): boolean {
  const columnsOf = ({ frequencies, values }: Rows): Float64Array[] => [frequencies, ...values];
  const others = columnsOf(other);
  return columnsOf(one).every((values, slot) => values.every((value, index) => value === others[slot]?.[index]));
}

/** In a comma-separated file, only a quoted cell can hold a decimal comma. */
function possibleDecimals(file: TextFile, from: Position, separator: Separator): readonly Decimal[] {
  if (file.options.decimal) return [file.options.decimal];
  return separator === "," && !file.bytes.subarray(from.offset, from.offset + SNIFFED_BYTES).includes(0x22)
    ? ["point"]
    : DECIMALS;
}

/** Reads every row or refuses the file. The decimal mark is the one with which all rows are believable. */
export function readRows(file: TextFile, from: Position, layout: RowLayout): Rows {
  const readings: Rows[] = [];
  let furthest: Refusal | undefined;
  for (const decimal of possibleDecimals(file, from, layout.separator)) {
    try {
      readings.push(scanRows(file, from, layout, decimal));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!furthest || (error.line ?? 0) > (furthest.line ?? 0)) furthest = error;
    }
  }
  const [reading, rival] = readings;
  if (!reading) throw furthest;
  if (!rival || sameNumbers(reading, rival)) return reading;
  const cause = `the marks in ${quoted(lineAt(file, from).text)} and the rows after it may set off decimals or thousands`;
  const choices = [
    { value: "point", label: "Point: 1,234.5" },
    { value: "comma", label: "Comma: 1.234,5" },
  ];
  const question = { prompt: "Which is the decimal mark?", choices, preview: previewFrom(file, from) };
  throw new AmbiguousFileError(file.name, cause, { option: "decimal", ...question }, from.number);
}

export function requireTwoRows(file: TextFile, { frequencies, next }: Pick<Rows, "frequencies" | "next">): void {
  if (frequencies.length >= 2) return;
  throw new Refusal(
    file.name,
    `found ${counted(frequencies.length, "row")}, and at least 2 are needed`,
    next.number - 1,
  );
}
