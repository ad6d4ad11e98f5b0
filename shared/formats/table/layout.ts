import { SEPARATOR_NAMES } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import { anyQuantityOf, cellsOf, isComment, isNumberLike, SEPARATORS, type Separator } from "../text/cells.ts";
import { filledLines, type Line, MOST_TEXT_LINES, type TextFile } from "../text/lines.ts";
import { frequencyUnitIn, isUnit } from "../units.ts";

const SAMPLED_ROWS = 40;
/** Names, units and a rule. */
const HEADING_LINES = 3;
export const FREQUENCY_WORD: RegExp = /fr[eé]q|frec|^f(?![a-z])/i;
/** What a setting above a table or a summary below it is called. */
const LABEL =
  /[:=]$|^(rbw|vbw|swt|span|cent|start|stop|ref|att|sweep|res|video|point|number|count|total|sum|av|mean|median|m(ax|in)|peak|marker|date|time|serial|s\/n|model|temp|offset|channel|page|row|version|length)/i;

/** Where a plain table is in its file, judged from its first rows. */
export interface TableLayout {
  separator: Separator;
  /** The lines above the first row. */
  preamble: Line[];
  /** The header if there is one, else the first row. */
  top: Line;
  firstRow: Line;
  /** Empty without a header. */
  headings: string[];
  /** The columns that hold numbers. */
  numeric: number[];
  sample: string[][];
  width: number;
}

const isNumber = (cell = ""): boolean => anyQuantityOf(cell) !== undefined;

/** The share of a line's cells that are numbers, or 0 if it has too few to be a row. */
function numericShare(text: string, separator: Separator): number {
  if (!text.includes(separator) || isComment(text, separator)) return 0;
  const cells = cellsOf(text, separator).filter(Boolean);
  const numbers = cells.filter(isNumber).length;
  return numbers < 2 ? 0 : numbers / cells.length;
}

/** The user's separator, or else the one that makes rows of these lines. */
export function separatorOf({ options }: TextFile, lines: Line[]): Separator {
  if (options.separator) return SEPARATORS[SEPARATOR_NAMES.indexOf(options.separator)] as Separator;
  const tallies = SEPARATORS.map((separator) => {
    const shares = lines.map(({ text }) => numericShare(text, separator)).filter(Boolean);
    return { separator, rows: shares.length, share: shares.reduce((sum, share) => sum + share, 0) };
  });
  // Commas and spaces also occur inside numbers, so any other separator that makes rows comes first.
  const mostRows = Math.max(1, ...tallies.map(({ rows }) => rows));
  const sure = tallies.find(({ separator, rows }) => !", ".includes(separator) && rows >= mostRows / 2);
  return (sure ?? tallies.reduce((a, b) => (b.share > a.share ? b : a))).separator;
}

function sampleLines(file: TextFile): Line[] {
  const lines: Line[] = [];
  const tallies = SEPARATORS.map((separator) => ({ separator, share: 0 }));
  for (const line of filledLines(file)) {
    if (line.number > (file.options.lastRow ?? line.number)) break;
    for (const tally of tallies) tally.share += numericShare(line.text, tally.separator);
    if (lines.push(line) === MOST_TEXT_LINES || tallies.some(({ share }) => share >= SAMPLED_ROWS)) break;
  }
  return lines;
}

/** The lines above the user's first row, however many, and the first rows from it. */
function splitAt(file: TextFile, firstRow: number): { preamble: Line[]; lines: Line[] } {
  const { lastRow = Number.POSITIVE_INFINITY } = file.options;
  if (lastRow <= firstRow) throw new Refusal(file.name, `the last row, line ${lastRow}, is not after the first`);
  const [preamble, lines]: [Line[], Line[]] = [[], []];
  for (const line of filledLines(file)) {
    if (line.number < firstRow) preamble.push(line);
    else if (line.number > lastRow || lines.length === SAMPLED_ROWS) break;
    else if (SEPARATORS.some((separator) => numericShare(line.text, separator) > 0)) lines.push(line);
    else break;
  }
  if (lines[0]?.number !== firstRow) throw new Refusal(file.name, "found no row of two numbers here", firstRow);
  return { preamble, lines };
}

/** Whether a line is a row, sound or damaged, and not a title, a setting or a summary. */
export function looksLikeRow(cells: string[], columns: number[], separator: Separator): boolean {
  const words = cells.filter((cell) => /^\p{L}{2}/u.test(cell) && !isNumberLike(cell));
  if (separator === " " && words.length > 1) return false;
  if (words[0] === cells[0] && LABEL.test(words[0] ?? "")) return false;
  return columns.some((index) => isNumberLike(cells[index] ?? ""));
}

function headingsOf({ text }: Line, separator: Separator, width: number): string[] {
  const bare = text.replace(/^\s*("?)(?:[#!%]+|\/\/) *(?![,;\t"])/, "$1");
  if (separator !== " ") return cellsOf(bare, separator);
  // A heading can have spaces in it.
  const splits = [
    cellsOf(bare, " "),
    bare.trim().split(/\s{2,}|[\t,;]/),
    bare.trim().split(/(?<=[)\]]|Hz|dBm)\s+/),
    bare.trim().split(/\s+(?=(?:freq|level|ampl|power|loss|gain|s21))/i),
  ];
  return splits.find((cells) => cells.length === width) ?? splits[0] ?? [];
}

const isUnitRow = (cells: string[]): boolean =>
  cells.some(isUnit) && cells.every((cell) => /^-?$/.test(cell) || isUnit(cell));

/** The nearest line above the rows that names their columns, joined with a row of units if there is one. */
function findHeader(above: Line[], separator: Separator, numeric: number[], width: number) {
  const candidates = above
    .map((line) => ({ top: line, last: line, headings: headingsOf(line, separator, width) }))
    .filter(({ headings }) => {
      const named = numeric.map((index) => headings[index] ?? "").filter(Boolean);
      // `X Axis Units,Hz` is a setting.
      if (/\wunits?\W*$|[ _-]units?\W*$/i.test(named[0] ?? "") && isUnit(named[1] ?? "")) return false;
      return named.length >= 2 && (!named.some(isNumberLike) || isUnitRow(named));
    });
  const header =
    candidates.findLast(({ headings }) =>
      headings.some((text) => FREQUENCY_WORD.test(text) || frequencyUnitIn(text)),
    ) ?? candidates.findLast(({ top }) => !isComment(top.text, separator));
  if (!header) return undefined;
  const names = candidates.find(({ last }) => last === above[above.indexOf(header.top) - 1]);
  if (!names || !isUnitRow(numeric.map((index) => header.headings[index] ?? ""))) return header;
  const headings = names.headings.map((text, index) => `${text} ${header.headings[index] ?? ""}`.trim());
  return { top: names.top, last: header.last, headings: [...headings, ...header.headings.slice(headings.length)] };
}

export function findLayout(file: TextFile): TableLayout {
  const pointed = file.options.firstRow === undefined ? undefined : splitAt(file, file.options.firstRow);
  const lines = pointed?.lines ?? sampleLines(file);
  const separator = separatorOf(file, lines);
  const rows = lines
    .filter(({ text }) => numericShare(text, separator) > 0)
    .map((line) => ({ line, cells: cellsOf(line.text, separator) }));
  const rowWidth = rows[Math.floor(rows.length / 2)]?.cells.length ?? 0;
  const numeric = Array.from({ length: rowWidth }, (_, index) => index).filter(
    (index) => rows.filter(({ cells }) => isNumber(cells[index])).length > rows.length / 2,
  );
  const sound = rows.filter(({ cells }) => numeric.every((index) => isNumber(cells[index])));
  const firstSound = sound[0]?.line;
  if (!firstSound || numeric.length < 2) {
    const example = lines.find(({ text }) => /^\W*\d/.test(text)) ?? lines.at(-1);
    const cause = `found no table, as lines such as ${quoted(example?.text ?? "")} are not a frequency and a number`;
    throw new Refusal(file.name, cause, example?.number);
  }

  const above = pointed?.preamble.slice(-HEADING_LINES) ?? lines.slice(0, lines.indexOf(firstSound));
  const header = findHeader(above, separator, numeric, rowWidth);
  // The rows start at the first line that may be one, so that a damaged row is refused and not taken for a title.
  const firstRow =
    pointed?.lines[0] ??
    above.find(({ text, number }) => {
      if (number <= (header?.last.number ?? 0) || isComment(text, separator)) return false;
      return looksLikeRow(cellsOf(text, separator), numeric, separator);
    }) ??
    firstSound;
  const headings = header?.headings ?? [];
  return {
    separator,
    preamble: pointed?.preamble ?? lines.slice(0, lines.indexOf(firstRow)),
    top: header?.top ?? firstRow,
    firstRow,
    headings,
    numeric,
    sample: sound.map(({ cells }) => cells),
    // Numbers split at their commas make more cells than there are headings.
    width:
      separator === "," && header && !pointed
        ? headings.length
        : Math.max(rowWidth, separator === " " ? 0 : headings.length),
  };
}
