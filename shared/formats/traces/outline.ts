// For a file with one block of rows, whose settings can stand anywhere around it.
import { quoted, Refusal } from "../errors.ts";
import { cellsOf, isNumberLike, type Separator } from "../text/cells.ts";
import {
  afterEnding,
  CR,
  filledLines,
  LF,
  lineAt,
  MOST_TEXT_LINES,
  type Position,
  type TextFile,
  withBare,
} from "../text/lines.ts";

const byteSet = (pattern: RegExp): boolean[] =>
  Array.from({ length: 128 }, (_, code) => pattern.test(String.fromCharCode(code)));
const PADDING = byteSet(/[ \t",;|]/);
const OPENS_TEXT = byteSet(/[a-z#!%]/i);

/** The file with every later line of text added to its head. Rows are passed over undecoded. */
export function outlined(file: TextFile): TextFile {
  const { bytes } = file;
  const head = [...file.head];
  let { offset, number } = head.at(-1)?.next ?? { offset: 0, number: 1 };
  while (offset < bytes.length) {
    let at = offset;
    while (PADDING[bytes[at] ?? 0]) at++;
    if (OPENS_TEXT[bytes[at] ?? 0]) {
      const line = lineAt(file, { offset, number });
      if (head.push(withBare(line)) > MOST_TEXT_LINES)
        throw new Refusal(file.name, "too many lines outside the traces", number);
      ({ offset, number } = line.next);
      continue;
    }
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    offset = afterEnding(bytes, at);
    number++;
  }
  return { ...file, head };
}

/** A line that starts with a word, as no row does, even a damaged one. */
export function opensWithKey(cells: string[]): boolean {
  const first = cells.find(Boolean) ?? "";
  return /^[a-z][a-z -]{2}/i.test(first) && !isNumberLike(first);
}

/** Text ends the rows only if no row comes after it. */
export function refuseRowsInFooter(file: TextFile, from: Position, separator: Separator): void {
  for (const line of filledLines(file, from)) {
    if (!isNumberLike(cellsOf(line.text, separator).find(Boolean) ?? "")) continue;
    throw new Refusal(file.name, `${quoted(lineAt(file, from).text)} stands among the rows`, from.number);
  }
}
