// A file's own lines beside what a choice of rows and columns would give.
import { InputError } from "../../model/input-error.ts";
import { type ReadOptions, SEPARATOR_NAMES, type TraceSettings } from "../../model/trace.ts";
import { thin } from "../../plots/thin.ts";
import { AmbiguousFileError, type ReadQuestion, Refusal } from "../errors.ts";
import { readLossFile, readTraceFile } from "../read.ts";
import { cellsOf, SEPARATORS, type Separator } from "../text/cells.ts";
import { afterEnding, CR, filledLines, LF, type Line, type Position, type TextFile } from "../text/lines.ts";
import { openTextOrSheet } from "../workbook/workbook.ts";
import { separatorOf } from "./layout.ts";

const SHOWN_LINES = 200;
const SHOWN_CELLS = 40;
const PLOT_COLUMNS = 200;

export interface PreviewRequest {
  kind: "trace" | "loss";
  file: string;
  read?: ReadOptions;
  /** The first line to show. */
  fromLine?: number;
}

export interface TableReading {
  points: number;
  /** Thinned for a small plot, with both ends and every peak. */
  frequenciesHz: number[];
  values: number[];
  settings: TraceSettings;
}

export interface TablePreview {
  lineCount: number;
  lines: { number: number; cells: string[] }[];
  separator: ReadOptions["separator"];
  /** The same for files in which the same choice points at the same table. */
  layout: string;
  reading?: TableReading;
  refusal?: { message: string; line?: number; question?: ReadQuestion };
}

/** The start of a line, or the end of the file. */
function positionOf({ bytes }: TextFile, line: number): Position {
  let [offset, number] = [0, 1];
  for (; offset < bytes.length && number < line; number++) {
    while (offset < bytes.length && bytes[offset] !== LF && bytes[offset] !== CR) offset++;
    offset = afterEnding(bytes, offset);
  }
  return { offset, number };
}

function linesFrom(file: TextFile, line: number): Line[] {
  const lines: Line[] = [];
  for (const each of filledLines(file, positionOf(file, line))) if (lines.push(each) === SHOWN_LINES) break;
  return lines;
}

const shapeOf = (text = ""): string =>
  text
    .replace(/[-+−]?\d+(\.\d+)?(e[-+]?\d+)?/gi, "0")
    .replace(/\s+/g, " ")
    .trim();

/** The first row's shape, and the nearest line above that is unlike it: a header of another length moves that line. */
function layoutOf(file: TextFile, lineCount: number): string {
  const { firstRow = 1, lastRow } = file.options;
  const lines = linesFrom(file, Math.max(1, firstRow - SHOWN_LINES + 1));
  const shape = shapeOf(lines.find(({ number }) => number === firstRow)?.text);
  const above = lines.findLast(({ number, text }) => number < firstRow && shapeOf(text) !== shape);
  const below = lastRow && linesFrom(file, lastRow + 1)[0];
  return JSON.stringify([
    shape,
    above?.number,
    shapeOf(above?.text),
    lastRow && lineCount,
    below && shapeOf(below.text),
  ]);
}

function readingOf({ kind, file, read }: PreviewRequest, bytes: Uint8Array): TableReading {
  const [trace] = kind === "trace" ? readTraceFile(bytes, file, read, { takesFieldStrength: true }).traces : [];
  const table = trace ?? readLossFile(bytes, file, read, { asksSign: "always" });
  const [x, y] = [table.frequenciesHz, "levelsDbm" in table ? table.levelsDbm : table.lossesDb];
  const kept = thin({ x, y }, { range: [x[0] as number, x.at(-1) as number] }, PLOT_COLUMNS);
  return {
    points: x.length,
    frequenciesHz: kept.map((index) => x[index] as number),
    values: kept.map((index) => y[index] as number),
    settings: trace?.settings ?? {},
  };
}

function outcomeOf(request: PreviewRequest, bytes: Uint8Array): Pick<TablePreview, "reading" | "refusal"> {
  try {
    return { reading: readingOf(request, bytes) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const question = error instanceof AmbiguousFileError ? error.question : undefined;
    return { refusal: { message: error.message, line: error instanceof Refusal ? error.line : undefined, question } };
  }
}

/** Refuses only a file that has no lines to show. */
export function previewTable(request: PreviewRequest, bytes: Uint8Array): TablePreview {
  const file = openTextOrSheet(bytes, request.file, request.read ?? {});
  const lineCount = positionOf(file, Number.POSITIVE_INFINITY).number - 1;
  const shown = linesFrom(file, request.fromLine ?? 1);
  const { firstRow } = file.options;
  const separator: Separator = separatorOf(file, firstRow ? linesFrom(file, firstRow) : shown);
  return {
    lineCount,
    lines: shown.map(({ number, text }) => ({
      number,
      cells: cellsOf(text, separator)
        .slice(0, SHOWN_CELLS)
        .map((cell) => cell.slice(0, 200)),
    })),
    separator: SEPARATOR_NAMES[SEPARATORS.indexOf(separator)],
    layout: layoutOf(file, lineCount),
    ...outcomeOf(request, bytes),
  };
}
