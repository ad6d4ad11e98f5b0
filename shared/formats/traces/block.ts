import type { Trace, TraceSettings } from "../../model/trace.ts";
import type { Position, TextFile } from "../text/lines.ts";
import { frequencyColumn, type RowLayout, readRows } from "../text/rows.ts";
import { askUnit, frequencyScale, levelScale, settledUnit, toHz } from "../units.ts";
import type { Header } from "./header.ts";
import { opensWithKey, refuseRowsInFooter } from "./outline.ts";
import { holdCount, levelColumn, traceOf } from "./trace.ts";

interface TraceColumn {
  index: number;
  unit: string;
  /** Called once the rows have shown the decimal mark. */
  settings: () => TraceSettings;
  /** Called only for a trace that is not blank. */
  check?: (name?: string) => void;
}

/** Rows of one frequency and the levels of one or more traces. */
export interface Block extends Pick<RowLayout, "separator" | "endsRows" | "commentEndsRows"> {
  from: Position;
  frequencyUnit: string;
  frequencyIndex?: number;
  columns: TraceColumn[];
  /** Where the rows have more cells than those read. */
  width?: number;
  unitsInRows?: "frequency" | "all";
  /** The header's key for the number of rows. */
  countKey?: string;
  /** The file's only rows, which lines of text may follow. */
  takesFooter?: boolean;
}

/** The unit of the x axis, which is Hz where an instrument does not say. Any but a frequency's is refused. */
export function statedFrequencyUnit(file: TextFile, stated?: string, line?: number): string {
  const unit = settledUnit(file, "frequencyUnit", stated, line) ?? "Hz";
  frequencyScale(file, unit, line);
  return unit;
}

export function axisUnit(file: TextFile, header: Header, key: string): string {
  return statedFrequencyUnit(file, header.text(key), header.line(key));
}

/** The file's unit of level, else the user's, else a question. */
export function statedLevelUnit(file: TextFile, stated: string | undefined, at: Position, line = at.number): string {
  const unit = settledUnit(file, "levelUnit", stated, line) ?? askUnit(file, "levelUnit", at);
  levelScale(file, unit, line);
  return unit;
}

export function readBlock(file: TextFile, header: Header, block: Block): { traces: Trace[]; next: Position } {
  const { from, frequencyUnit, frequencyIndex = 0, columns, unitsInRows, countKey = "" } = block;
  const rows = readRows(file, from, {
    ...block,
    ...(block.takesFooter && { endsRows: opensWithKey }),
    width: block.width ?? Math.max(frequencyIndex, ...columns.map(({ index }) => index)) + 1,
    columns: [
      { ...frequencyColumn(frequencyIndex, frequencyUnit), unitInRows: unitsInRows !== undefined },
      ...columns.map(({ index, unit }) => ({ ...levelColumn(file, index, unit), unitInRows: unitsInRows === "all" })),
    ],
  });
  if (block.takesFooter) refuseRowsInFooter(file, rows.next, block.separator);
  header.decimal = rows.decimal;
  holdCount(file, rows, countKey ? header.number(countKey) : undefined, header.line(countKey));
  const frequenciesHz = toHz(rows.frequencies, frequencyScale(file, frequencyUnit));
  const traces = columns.flatMap(({ unit, settings, check }, slot) => {
    const axis = slot === 0 ? frequenciesHz : frequenciesHz.slice();
    const trace = traceOf(file, axis, rows.values[slot] as Float64Array, unit, settings());
    if (trace) check?.(trace.settings.name);
    return trace ?? [];
  });
  return { traces, next: rows.next };
}
