import type { Trace } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { anyQuantityOf, cellsOf, usualSeparator } from "../text/cells.ts";
import { filledLineFrom, headLine, type TextFile } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { outlined } from "./outline.ts";
import { plainTable } from "./plain-table.ts";
import { keysightSettings, refuseSmoothed } from "./stated.ts";

const MODEL = /^Model:\s*[,;|\t]\s*N932[02]/i;
const HEADINGS = /^No\.?[\s,;|]+Frequency[\s,;|]+Amplitude[\s,;|]*$/i;

/** Each row is its number, a frequency and a level, with the units on the values. */
function read(original: TextFile): Trace[] {
  const file = outlined(original);
  const headings = headLine(file, HEADINGS);
  const first = headings && filledLineFrom(file, headings.next);
  if (!first) throw new Refusal(file.name, "found no rows under the headings", file.head.at(-1)?.number);
  const separator = usualSeparator(file.head);
  const header = Header.of(file, separator);
  header.refuseZeroSpan("span");
  const [, frequencyUnit, levelUnit] = cellsOf(first.text, separator).map((cell) => anyQuantityOf(cell)?.unit);
  const column = {
    index: 2,
    unit: statedLevelUnit(file, levelUnit || undefined, first),
    settings: () => ({
      name: header.text("title"),
      ...keysightSettings(header),
      model: header.text("model"),
      serial: header.text("serial number"),
    }),
    check: (name?: string) => refuseSmoothed(header, name),
  };
  return readBlock(file, header, {
    from: first,
    separator,
    frequencyUnit: statedFrequencyUnit(file, frequencyUnit, first.number),
    frequencyIndex: 1,
    columns: [column],
    unitsInRows: levelUnit && frequencyUnit ? "all" : undefined,
    countKey: "num points",
    takesFooter: true,
  }).traces;
}

/** Earlier releases read these files as plain tables, even when cut short, and their records must open. */
function readOrAsOnRecord(file: TextFile): Trace[] {
  try {
    return read(file);
  } catch (error) {
    if (file.onRecord && error instanceof Refusal) return plainTable.read(file);
    throw error;
  }
}

export const agilentN9320: Format<Trace[]> = {
  name: "Agilent N9320 CSV",
  recognises: (file) => !!headLine(file, MODEL) && !!headLine(file, HEADINGS),
  read: readOrAsOnRecord,
};
