// The wrapper that a Keysight FieldFox puts around both spectra and network measurements.
import { quoted, Refusal } from "./errors.ts";
import { cellsOf, isNumberLike, type Separator, usualSeparator } from "./text/cells.ts";
import { filledLineFrom, headLine, type Line, type Position, type TextFile, walkLines } from "./text/lines.ts";
import type { RowLayout } from "./text/rows.ts";
import { Header } from "./traces/header.ts";
import { settingNamed } from "./traces/spellings.ts";

const SETTING = /^!\s*(DATA UNIT|FREQ UNIT|DATA|MODEL|SERIAL|TIMESTAMP)(?: +(.*))?$/i;

export interface FieldFoxBlock {
  header: Header;
  /** The columns' names, the x axis first. */
  names: string[];
  begin: Line;
  layout: { separator: Separator; width: number; endsRows: RowLayout["endsRows"] };
}

export const isFieldFox = (file: TextFile): boolean => !!headLine(file, /^!\s*FILETYPE\s+CSV/i);

const endsRows = ([first = ""]: string[]): boolean => /^END$/i.test(first);

/** `! Res BW 100 kHz` has only a space between its key and its value. The longest key that is known is taken. */
function settingIn(comment: string): string[] | undefined {
  const words = comment
    .slice(1, 200)
    .trim()
    .split(/[\s:=]+/);
  const length = [4, 3, 2, 1].find(
    (count) =>
      count <= words.length && settingNamed(words.slice(0, count).join(" ")) && /[a-z]/i.test(words[count - 1] ?? ""),
  );
  return length ? [words.slice(0, length).join(" "), words.slice(length).join(" ")].filter(Boolean) : undefined;
}

/** `read` takes the rows of each block from BEGIN to END, and returns the position after them. */
export function eachFieldFoxBlock(file: TextFile, read: (block: FieldFoxBlock) => Position): void {
  const separator = usualSeparator(file.head);
  const header = new Header(file);
  walkLines(file, (line) => {
    const [first = "", ...rest] = cellsOf(line.text, separator);
    const [, key, value = ""] = SETTING.exec(first) ?? [];
    if (key) header.add([key, value, ...rest], line.number);
    const setting = first.startsWith("!") && settingIn(first);
    if (setting) header.addAlso([...setting, ...rest], line.number);
    if (!/^(BEGIN|END)$/i.test(first) && !isNumberLike(first)) return undefined;
    const names = header.values("data");
    if (!/^BEGIN$/i.test(first) || names.length < 2) {
      throw new Refusal(file.name, `${quoted(line.text)} is not in a block that a DATA line names`, line.number);
    }
    const next = read({ header, names, begin: line, layout: { separator, width: names.length, endsRows } });
    const end = filledLineFrom(file, next);
    if (!end) throw new Refusal(file.name, "the rows have no END line, so the file is not whole", next.number - 1);
    header.forget("data", "data unit", "freq unit");
    return end.next;
  });
}
