import type { Trace } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, isNumberLike, usualSeparator } from "../text/cells.ts";
import { filledLineFrom, headLine, type TextFile } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { outlined } from "./outline.ts";
import { refuseSmoothed, statedSettings } from "./stated.ts";

const MODEL = /^Model:\s*[,;|\t]\s*\w/i;
const OWN_MODEL = /^Model:\s*[,;|\t]\s*(E[47]4\d\d|N1996)/i;
const COUNT = /^Num Points:\s*[,;|\t]/i;
const TRACE_NAMES = /^([,;|]\s*)?Trace ?\d\b/i;
const DATE = /^\d+[-/.]\d+[-/.]\d+\s+\d+:\d+(:\d+)?/;

function read(original: TextFile): Trace[] {
  const file = outlined(original);
  const separator = usualSeparator(file.head);
  const names = headLine(file, TRACE_NAMES);
  const below = names && filledLineFrom(file, names.next);
  if (!names || !below) throw new Refusal(file.name, "found no rows under the traces' names", file.head.at(-1)?.number);
  const header = Header.of(file, separator);
  header.refuseZeroSpan("span");
  const cells = cellsOf(below.text, separator);
  const units = isNumberLike(cells[0] ?? "") ? [] : cells;
  const frequencyUnit = statedFrequencyUnit(file, units[0], below.number);
  const columns = cellsOf(names.text, separator)
    .filter(Boolean)
    .map((name, trace) => ({
      index: trace + 1,
      unit: statedLevelUnit(file, units[trace + 1] || header.values("reference level")[1], names),
      settings: () => ({
        name,
        ...statedSettings(header, trace),
        model: header.text("model"),
        serial: header.text("serial number"),
        date: DATE.exec(headLine(file, DATE)?.bare ?? "")?.[0].replace(/\s+/, " "),
      }),
      check: () => refuseSmoothed(header, name, trace),
    }));
  const from = units.length > 0 ? below.next : below;
  return readBlock(file, header, { from, separator, frequencyUnit, columns, countKey: "num points", takesFooter: true })
    .traces;
}

/** Any one of these lines could head a table that someone typed. */
function recognises(file: TextFile): boolean {
  const [hasCount, hasNames] = [!!headLine(file, COUNT), !!headLine(file, TRACE_NAMES)];
  return headLine(file, OWN_MODEL) ? hasCount || hasNames : hasCount && hasNames && !headLine(file, MODEL);
}

export const agilentEsa: Format<Trace[]> = {
  name: "Agilent ESA or PSA CSV",
  recognises,
  read,
};
