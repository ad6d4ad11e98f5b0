import { quoted, Refusal } from "../errors.ts";
import { cellsOf, isComment } from "../text/cells.ts";
import { filledLines, MOST_TEXT_LINES, type Position, type TextFile } from "../text/lines.ts";
import { type Column, frequencyColumn, readRows, requireTwoRows } from "../text/rows.ts";
import { askUnit, frequencyScale, frequencyUnitIn, levelUnitIn, settledUnit, toHz } from "../units.ts";
import { type Candidate, chooseColumns, isCounter, type ValueKind } from "./columns.ts";
import { findLayout, looksLikeRow, type TableLayout } from "./layout.ts";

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
}

/** The top of the analyzers in common use. */
const HIGHEST_SWEPT_HZ = 110e9;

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

/** Text after the rows is a footer only if no row follows it. */
function refuseRowsAfter(file: TextFile, from: Position, { separator, numeric }: TableLayout): void {
  let first: string | undefined;
  for (const { text, number } of filledLines(file, from)) {
    first ??= text;
    const isRow = !isComment(text, separator) && looksLikeRow(cellsOf(text, separator), numeric, separator);
    if (isRow || number - from.number > MOST_TEXT_LINES) {
      throw new Refusal(file.name, `${quoted(first)} is not a row, and the table goes on after it`, from.number);
    }
  }
}

/** A frequency and one value a row, as people and their spreadsheets save them. */
export function readTable(file: TextFile, kind: TableKind): Table {
  const layout = findLayout(file);
  const { separator, top, width, numeric } = layout;
  const [frequency, value] = chooseColumns(file, layout, kind);
  const [headedFrequencyUnit, headedValueUnit] = [frequencyUnitIn(frequency.heading), levelUnitIn(value.heading)];
  const frequencyUnit = settledUnit(file, "frequencyUnit", headedFrequencyUnit ?? frequency.rowUnit, top.number);
  const valueColumn = kind.column(file, value.index, headedValueUnit ?? value.rowUnit, top.number);

  const rows = readRows(file, layout.firstRow, {
    separator,
    width,
    columns: [
      { ...frequencyColumn(frequency.index, frequencyUnit), unitInRows: hasUnitInRows(frequency, headedFrequencyUnit) },
      { ...valueColumn, unitInRows: hasUnitInRows(value, headedValueUnit) },
    ],
    endsRows: (cells) =>
      !looksLikeRow(cells, numeric, separator) && !looksLikeRow(cells.slice(frequency.index), [0], ","),
  });
  refuseRowsAfter(file, rows.next, layout);
  requireTwoRows(file, rows);

  const unit = frequencyUnit ?? evidentUnit(rows.frequencies, kind) ?? askUnit(file, "frequencyUnit", top);
  return {
    layout,
    frequenciesHz: toHz(rows.frequencies, frequencyScale(file, unit, top.number)),
    values: rows.values[0] as Float64Array,
    heading: value.heading,
    unit: valueColumn.unit,
  };
}
