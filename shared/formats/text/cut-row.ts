import { quoted, Refusal } from "../errors.ts";
import { cellsOf, type Separator } from "./cells.ts";
import { textOf } from "./decode.ts";
import type { TextFile } from "./lines.ts";

const TAIL_BYTES = 8192;
const ROWS_COMPARED = 60;
const LEAST_ROWS_COMPARED = 10;

/** The decimals and exponent of a number, with every digit as 0. */
function shapeOf(cell = ""): string {
  return (/[.,]\d*(e[-+]?\d*)?$/i.exec(cell.slice(-40))?.[0] ?? "").replace(/\d/g, "0").replace("-", "+");
}

/**
 * For a file whose last row has no line ending. A copy cut short turns −55.347 into −5, which is still a number,
 * and shows only against the fixed layout of the rows before it.
 */
export function refuseCutRow(file: TextFile, separator: Separator, line: number): void {
  const rows = textOf(file.bytes.subarray(-TAIL_BYTES)).split(/[\r\n]+/);
  const last = rows.pop() ?? "";
  const cells = cellsOf(last, separator);
  const shapes = rows
    .slice(1)
    .slice(-ROWS_COMPARED)
    .map((row) => shapeOf(cellsOf(row, separator)[cells.length - 1]));
  const [usual = ""] = shapes;
  const isFixed = shapes.length >= LEAST_ROWS_COMPARED && shapes.every((shape) => shape === usual);
  // Losing the last of several decimals is also how a spreadsheet drops a zero.
  const lostDigits = usual.length - shapeOf(cells.at(-1)).length;
  if (isFixed && lostDigits > (usual.length > 2 && !/e/i.test(usual) ? 1 : 0)) {
    throw new Refusal(file.name, `the file ends in the middle of the row ${quoted(last)}`, line);
  }
}
