import type { ReadOptions } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import { withoutBlockHeader } from "./block-header.ts";
import { textBytes, textOf } from "./decode.ts";

export const LF = 0x0a;
export const CR = 0x0d;
const HEAD_LINES = 200;
/** A format shows at the start of a line, and a pattern must not backtrack over a long one. */
const MATCHED_LENGTH = 500;
const MOST_LINES_IN_A_CELL = 10;
const MOST_LINE_BYTES = 65_536;
/** Bounds the time spent on a large file that holds no table. */
export const MOST_TEXT_LINES = 10_000;

/** The start of a line: its byte offset, and its number from 1. */
export interface Position {
  offset: number;
  number: number;
}

export interface Line extends Position {
  text: string;
  next: Position;
}

export interface TextFile {
  name: string;
  bytes: Uint8Array;
  options: ReadOptions;
  /** Levels in dBµV/m are read, not refused. */
  takesFieldStrength?: boolean;
  /** A record already uses it, so what earlier releases read is not refused. */
  onRecord?: boolean;
  /** Which doubts about a loss's sign are asked. Otherwise the numbers stand as written, for the rules to judge. */
  asksSign?: "never" | "unsaid" | "always";
  /** The file's block header does not match its length. */
  blockFault?: string;
  /** The first lines that are not empty, by which a format is recognised. `bare` has no quotes or outer spaces. */
  head: (Line & { bare: string })[];
}

type Text = Pick<TextFile, "name" | "bytes">;

/** Where the next line starts, given the offset of a line's ending: LF, CRLF, CR, or the CRCRLF of a double conversion. */
export function afterEnding(bytes: Uint8Array, end: number): number {
  if (bytes[end] !== CR) return end + 1;
  if (bytes[end + 1] === LF) return end + 2;
  return bytes[end + 1] === CR && bytes[end + 2] === LF ? end + 3 : end + 1;
}

function physicalLineAt({ name, bytes }: Text, { offset, number }: Position): Line {
  let end = offset;
  while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) {
    if (++end - offset > MOST_LINE_BYTES)
      throw new Refusal(name, "the line is too long to be a row of a table", number);
  }
  const text = end === offset ? "" : textOf(bytes.subarray(offset, end)).replace(/[\0\u200b\u200e\u200f\ufeff]/g, "");
  return { offset, number, text, next: { offset: afterEnding(bytes, end), number: number + 1 } };
}

/** A spreadsheet writes a wrapped heading or note as one quoted cell over several lines. A row is never joined to it. */
export function lineAt(file: Text, at: Position): Line {
  const line = physicalLineAt(file, at);
  const isOpen = (text: string): boolean => text.split('"').length % 2 === 0;
  let joined = line;
  while (isOpen(joined.text)) {
    const { text, next } = physicalLineAt(file, joined.next);
    if (next.number - at.number > MOST_LINES_IN_A_CELL || /\d[\s"]*[,;|\s][\s"]*[-+−]?\d/.test(text.slice(0, 200)))
      return line;
    joined = { ...line, text: `${joined.text} ${text}`, next };
  }
  return joined;
}

/** The next line with more in it than spaces and empty cells. */
export function filledLineFrom(file: Text, from: Position): Line | undefined {
  for (let position = from; position.offset < file.bytes.length; ) {
    const line = lineAt(file, position);
    if (/[^\s,;|"]/.test(line.text)) return line;
    if (line.number - from.number > MOST_TEXT_LINES) throw new Refusal(file.name, "too many empty lines", line.number);
    position = line.next;
  }
  return undefined;
}

export function* filledLines(file: Text, from: Position = { offset: 0, number: 1 }): Generator<Line> {
  for (let line = filledLineFrom(file, from); line; line = filledLineFrom(file, line.next)) yield line;
}

/** Visits the lines around a file's blocks of rows. A visit that reads a block returns the position after it. */
export function walkLines(file: Text, visit: (line: Line) => Position | undefined): void {
  let line = filledLineFrom(file, { offset: 0, number: 1 });
  for (let count = 1; line; count++) {
    if (count > MOST_TEXT_LINES) throw new Refusal(file.name, "too many lines outside the traces", line.number);
    line = filledLineFrom(file, visit(line) ?? line.next);
  }
}

function firstLines(file: Text, count: number, from?: Position): Line[] {
  const lines: Line[] = [];
  for (const line of filledLines(file, from)) if (lines.push(line) === count) break;
  return lines;
}

export function previewFrom(file: Text, from?: Position): string[] {
  return firstLines(file, 8, from).map(({ text }) => text.slice(0, 200));
}

export function withBare(line: Line): TextFile["head"][number] {
  return { ...line, bare: line.text.slice(0, MATCHED_LENGTH).replaceAll('"', "").trim() };
}

export function openText(content: Uint8Array, name: string, options: ReadOptions): TextFile {
  const text = { name, ...withoutBlockHeader(textBytes(content, name)) };
  const head = firstLines(text, HEAD_LINES).map(withBare);
  return { ...text, options, head };
}

export function headLine(file: TextFile, pattern: RegExp): TextFile["head"][number] | undefined {
  return file.head.find(({ bare }) => pattern.test(bare));
}
