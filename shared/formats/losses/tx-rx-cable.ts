import { DIRECTIONS } from "../../model/trace.ts";
import { AmbiguousFileError, quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, isNumberLike, usualSeparator } from "../text/cells.ts";
import { filledLineFrom, headLine, type Line, previewFrom, type TextFile, walkLines } from "../text/lines.ts";
import { frequencyColumn, readRows, requireTwoRows } from "../text/rows.ts";
import { askUnit, frequencyScale, frequencyUnitIn, levelUnitIn, settledUnit, toHz } from "../units.ts";
import { LOSS_TABLE } from "./loss-table.ts";
import type { Losses } from "./losses.ts";
import { signedLosses } from "./sign.ts";

const SECTION = /^\[(Tx|Rx)\][\s,;|]*$/i;
const PREVIEWED_LINES = 5;

interface Table extends Losses {
  section: Line;
}

const endsRows = ([first = ""]: string[]): boolean => first.startsWith("[");

/** The tables that have rows, by their section's name in lower case. */
function tablesOf(file: TextFile): Map<string, Table> {
  const separator = usualSeparator(file.head);
  const tables = new Map<string, Table>();
  walkLines(file, (section) => {
    const [name = "", second = ""] = cellsOf(section.text, separator);
    if (isNumberLike(name) && isNumberLike(second))
      throw new Refusal(file.name, `the row ${quoted(section.text)} is under neither [Tx] nor [Rx]`, section.number);
    const direction = SECTION.exec(name)?.[1]?.toLowerCase();
    const top = direction && filledLineFrom(file, section.next);
    if (!direction || !top) return undefined;
    if (tables.has(direction)) throw new Refusal(file.name, `${name} is given twice`, section.number);
    const headings = cellsOf(top.text, separator);
    if (endsRows(headings)) return undefined;
    const [axis = "", values = ""] = headings;
    const unit =
      settledUnit(file, "frequencyUnit", frequencyUnitIn(axis), top.number) ?? askUnit(file, "frequencyUnit", top);
    const columns = [frequencyColumn(0, unit), LOSS_TABLE.column(file, 1, levelUnitIn(values), top.number)];
    const rows = readRows(file, isNumberLike(axis) ? top : top.next, { separator, width: 2, columns, endsRows });
    if (rows.frequencies.length === 0) return rows.next;
    requireTwoRows(file, rows);
    const frequenciesHz = toHz(rows.frequencies, frequencyScale(file, unit));
    tables.set(direction, { section, frequenciesHz, lossesDb: rows.values[0] as Float64Array });
    return rows.next;
  });
  return tables;
}

const same = (one: Float64Array, other: Float64Array): boolean =>
  one.length === other.length && one.every((value, index) => value === other[index]);

function askDirection(file: TextFile, tables: Table[]): never {
  throw new AmbiguousFileError(file.name, "its [Tx] and [Rx] tables differ", {
    option: "direction",
    prompt: "The two tables differ. Which is the loss from the radio to the analyzer?",
    choices: DIRECTIONS.map((value) => ({ value, label: value === "tx" ? "The [Tx] table" : "The [Rx] table" })),
    preview: tables.flatMap(({ section, lossesDb }) =>
      previewFrom(file, section).slice(0, Math.min(PREVIEWED_LINES, lossesDb.length + 2)),
    ),
  });
}

function read(file: TextFile): Losses {
  const tables = tablesOf(file);
  const { direction } = file.options;
  const [table, other] = direction ? [tables.get(direction)] : tables.values();
  if (!table) throw new Refusal(file.name, `found no rows under ${direction ? `[${direction}]` : "[Tx] or [Rx]"}`);
  const { frequenciesHz, lossesDb } = table;
  if (other && !(same(frequenciesHz, other.frequenciesHz) && same(lossesDb, other.lossesDb)))
    askDirection(file, [table, other]);
  return { frequenciesHz, lossesDb: signedLosses(file, lossesDb, table.section) };
}

export const txRxCable: Format<Losses> = {
  name: "Cable file with Tx and Rx tables",
  recognises: (file) => !!headLine(file, SECTION) && !!headLine(file, /^\[Header\]|^Freq.*\[dB\]/i),
  read,
};
