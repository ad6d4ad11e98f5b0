import { quoted, Refusal } from "../errors.ts";
import { anyQuantityOf, cellsOf, type Decimal, isComment } from "../text/cells.ts";
import { filledLines, MOST_TEXT_LINES, type Position, type TextFile } from "../text/lines.ts";
import { type Column, frequencyColumn, type Rows, readRows, requireTwoRows } from "../text/rows.ts";
import { askUnit, frequencyScale, frequencyUnitIn, levelUnitIn, settledUnit, toHz } from "../units.ts";
import { type Candidate, chooseColumns, isCounter, type ValueKind } from "./columns.ts";
import { findLayout, looksLikeRow, type TableLayout } from "./layout.ts";
import { surroundingsOf, unitStated } from "./stated.ts";

export interface TableKind extends ValueKind {
  /** The value's column, given the unit that the file states for it. */
  column: (file: TextFile, index: number, statedUnit: string | undefined, line: number) => Column;
  /** Whether a range of frequencies is what a table of this kind would hold for this band. */
  suitsBand: (lowestHz: number, highestHz: number) => boolean;
}

export interface Table {
  layout: TableLayout;
  frequenciesHz: Float64Array;
  values: Float64Array;
  heading: string;
  unit: string | undefined;
  decimal: Decimal;
  afterRows: Position;
}

/** The top of the analyzers in common use. */
const HIGHEST_SWEPT_HZ = 110e9;
const MOST_STRAY_LINES = 5;
const STRAY_STEPS = 50;

export const isNearBand = (hz: number): boolean => hz >= 4e9 && hz <= 6e9;

/** The only unit in which unlabelled frequencies make sense, if there is one. */
function evidentUnit(frequencies: Float64Array, kind: TableKind): string | undefined {
  const [lowest = 0, highest = 0] = [frequencies[0], frequencies.at(-1)];
  if (highest * 1e3 > HIGHEST_SWEPT_HZ) return "Hz";
  if (isNearBand(lowest * 1e3) && isNearBand(highest * 1e3)) return "kHz";
  if (isCounter(frequencies)) return undefined;
  const suits = (scale: number): boolean =>
    highest * scale <= HIGHEST_SWEPT_HZ && kind.suitsBand(lowest * scale, highest * scale);
  if (suits(1e6) === suits(1e9)) return undefined;
  return suits(1e6) ? "MHz" : "GHz";
}

const hasUnitInRows = ({ rowUnit, hasUnitCell }: Candidate, headedUnit?: string): boolean =>
  hasUnitCell || (!headedUnit && !!rowUnit);

/** The file up to the end of the user's last row. */
function throughLastRow(file: TextFile, from: Position): TextFile {
  const { lastRow } = file.options;
  if (lastRow === undefined) return file;
  let { number } = from;
  for (const line of filledLines(file, from)) {
    if (line.next.number > lastRow) {
      return { ...file, bytes: file.bytes.subarray(0, line.number > lastRow ? line.offset : line.next.offset) };
    }
    number = line.number;
  }
  throw new Refusal(file.name, `the file ends at line ${number}, before the last row, line ${lastRow}`);
}

/** Text after the rows is a footer only if no row follows it, or, under a table pointed at, none that carries it on. */
function refuseRowsAfter(file: TextFile, rows: Rows, { separator, numeric }: TableLayout, column: number): void {
  const { next: from, frequencies, decimal } = rows;
  const isPointed = file.options.firstRow !== undefined;
  let first: string | undefined;
  for (const { text, number } of filledLines(file, from)) {
    first ??= text;
    const cells = cellsOf(text, separator);
    const isRow = !isComment(text, separator) && looksLikeRow(cells, numeric, separator);
    if (isPointed) {
      const frequency = isRow ? anyQuantityOf(cells[column] ?? "", decimal)?.value : undefined;
      if (frequency === undefined) continue;
      if (frequency >= (frequencies[0] as number) && frequency <= (frequencies.at(-1) as number)) return;
    }
    if (isRow || number - from.number > MOST_TEXT_LINES) {
      throw new Refusal(file.name, `${quoted(first)} is not a row, and the table goes on after it`, from.number);
    }
  }
}

/** A header's `401,1` reads as a row far below a sweep. */
function refuseStrayStart(file: TextFile, { frequencies }: Rows, { firstRow, headings }: TableLayout): void {
  if (file.options.firstRow !== undefined || headings.length > 0) return;
  for (let index = 0; index < MOST_STRAY_LINES && index + 3 < frequencies.length; index++) {
    const [stray = 0, start = 0, next = 0] = frequencies.subarray(index, index + 3);
    if (stray < start / 4 && start - stray > STRAY_STEPS * (next - start)) {
      const cause = `${quoted(firstRow.text)} lies far from the other rows, and may be a header line`;
      throw new Refusal(file.name, cause, firstRow.number);
    }
  }
}

/** A frequency and one value a row, as people and their spreadsheets save them. */
export function readTable(file: TextFile, kind: TableKind, layout: TableLayout = findLayout(file)): Table {
  const { separator, top, width, numeric, preamble } = layout;
  const [frequency, value] = chooseColumns(file, layout, kind);
  if (/^(time|zeit|temps)\b(?!.*Hz)|[([][mµun]?s[)\]]/i.test(frequency.heading)) frequencyScale(file, "s", top.number);
  const isSpectrum = kind.noun === "level";
  const titles = surroundingsOf(
    file,
    preamble.filter(({ number }) => layout.headings.length === 0 || number !== top.number),
  );
  const [headedFrequencyUnit, headedValueUnit] = [frequencyUnitIn(frequency.heading), levelUnitIn(value.heading)];
  // A title may give the unit of the display. The user can overrule it here, where a mistake shows in the span.
  const statedFrequencyUnit =
    headedFrequencyUnit ?? frequency.rowUnit ?? file.options.frequencyUnit ?? unitStated(titles, "frequency");
  const statedValueUnit = headedValueUnit ?? value.rowUnit ?? (isSpectrum ? unitStated(titles, "level") : undefined);
  const frequencyUnit = settledUnit(file, "frequencyUnit", statedFrequencyUnit, top.number);
  if (frequencyUnit) frequencyScale(file, frequencyUnit, top.number);
  const valueColumn = kind.column(file, value.index, statedValueUnit, top.number);

  const table = throughLastRow(file, layout.firstRow);
  const rows = readRows(table, layout.firstRow, {
    separator,
    width,
    columns: [
      { ...frequencyColumn(frequency.index, frequencyUnit), unitInRows: hasUnitInRows(frequency, headedFrequencyUnit) },
      { ...valueColumn, unitInRows: hasUnitInRows(value, headedValueUnit) },
    ],
    endsRows: (cells) =>
      !looksLikeRow(cells, numeric, separator) && !looksLikeRow(cells.slice(frequency.index), [0], ","),
  });
  refuseRowsAfter(table, rows, layout, frequency.index);
  requireTwoRows(file, rows);
  if (isSpectrum) refuseStrayStart(file, rows, layout);

  const unit = frequencyUnit ?? evidentUnit(rows.frequencies, kind) ?? askUnit(file, "frequencyUnit", top);
  return {
    layout,
    frequenciesHz: toHz(rows.frequencies, frequencyScale(file, unit, top.number)),
    values: rows.values[0] as Float64Array,
    heading: value.heading,
    unit: valueColumn.unit,
    decimal: rows.decimal,
    afterRows: rows.afterLast,
  };
}
