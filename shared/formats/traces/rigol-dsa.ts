import type { Trace } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, isNumberLike, usualSeparator } from "../text/cells.ts";
import { filledLineFrom, headLine, type TextFile, walkLines } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { opensWithKey, outlined } from "./outline.ts";
import { refuseSmoothed, statedSettings } from "./stated.ts";

const HEADINGS = /^(Freq|Time) *([,;|\t]) *\2 *Amp\b/i;
const TRACE_NAME = /^Trace ?\d/i;

/** Each row is a frequency, its unit, a level and its unit. The analyzer itself states no setting. */
function read(file: TextFile): Trace[] {
  const separator = usualSeparator(file.head);
  const header = Header.of(outlined(file), separator);
  refuseSmoothed(header);
  const traces: Trace[] = [];
  let names: string[] = [];
  walkLines(file, (line) => {
    const cells = cellsOf(line.text, separator);
    const [key = ""] = cells;
    if (isNumberLike(key))
      throw new Refusal(file.name, `the row ${quoted(line.text)} is under no headings`, line.number);
    if (TRACE_NAME.test(key)) names = cells.filter(Boolean);
    const first = /^(Freq|Time)$/i.test(key) && filledLineFrom(file, line.next);
    if (!first) return undefined;
    const row = cellsOf(first.text, separator);
    const blocks = cells
      .flatMap((text, index) => (/^Amp/i.test(text) ? index : []))
      .map((index, place) => {
        const frequencyIndex = cells.slice(0, index).lastIndexOf(key);
        const frequencyUnit = statedFrequencyUnit(file, row[frequencyIndex + 1], first.number);
        const unit = statedLevelUnit(file, row[index + 1], first);
        return readBlock(file, header, {
          from: first,
          separator,
          frequencyUnit,
          frequencyIndex,
          unitsInRows: "all",
          columns: [{ index, unit, settings: () => ({ name: names[place], ...statedSettings(header, place) }) }],
          width: cells.length,
          endsRows: opensWithKey,
        });
      });
    traces.push(...blocks.flatMap((block) => block.traces));
    return blocks[0]?.next;
  });
  return traces;
}

export const rigolDsa: Format<Trace[]> = {
  name: "Rigol DSA CSV",
  recognises: (file) => !!headLine(file, HEADINGS),
  read,
};
