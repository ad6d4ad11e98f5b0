// The clipboard's text as cells, and which of its lines are titles, headings and values.
import Papa from "papaparse";
import { isNumeric, letters, type PasteColumn, type PasteTarget } from "./target.ts";

const ONE_NUMBER = /^\s*[-+−]?(\d*,\d+|\d{1,3}([,.]\d{3})+([.,]\d+)?)\s*[\p{L}%/°]*\s*$/u;

/** Undefined for a single value. Commas divide only over numbers, and only where they cannot all be decimal marks. */
export function cellsIn(text: string, overNumbers: boolean): string[][] | undefined {
  const body = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const lines = body.replace(/\(.*?\)/g, "").split("\n");
  const listed = lines.some((line) => line.split(",").length > (lines.length > 1 ? 1 : 2) && !ONE_NUMBER.test(line));
  const divider = body.includes(";") ? ";" : listed ? "," : "\t";
  const delimiter = overNumbers && !body.includes("\t") ? divider : "\t";
  if (lines.length === 1 && !body.includes(delimiter)) return undefined;
  return Papa.parse<string[]>(body, { delimiter }).data.map((cells) => cells.map((cell) => cell.trim()));
}

/** A list's cells hold commas of their own, so commas divide only where every line has as many. */
export function listCells(text: string): string[][] {
  const cells = cellsIn(text, true) ?? [[text.trim()]];
  const isRagged = new Set(cells.filter((line) => line.some(Boolean)).map(({ length }) => length)).size > 1;
  return (isRagged && !text.includes(";") && cellsIn(text, false)) || cells;
}

export interface Heading {
  text: string;
  column?: PasteColumn;
  unit: string;
  /** As the block counts them. */
  chain?: number;
  /** A total, a limit or the like: never a reading. */
  derived?: boolean;
}

export interface Block {
  titles: string[];
  /** Absent where the block is values alone. */
  headings?: Heading[];
  rows: string[][];
  width: number;
}

const CHAIN = /(?<!\p{L})(?:chain|ch|port|tx|ant|antenna)(?:[\s_#.-]*(\d)|[\s_-]+([a-d]))(?![\p{L}\d])/iu;
const UNIT = /(?:^|[\s,_])((?:dB[mW]|[mµu]?W)(?:\/\s*\w+(?: \w*Hz)?)?|dB|[kMG]?Hz|pp[mb]|m?V|°?[CF]|%)$/i;
const DERIVED = /\b(total|sum|combined|limit|margin|e\.?i\.?r\.?p|result|verdict)\b/i;
const UNIT_OF_NAME: Record<string, string> = { volts: "V", vdc: "V", vac: "V" };
const MOST_LEADING_LINES = 12;

const startsAsNumber = (text: string): boolean => /^[-+−–]?\s*[.,]?\d/.test(text);

function readHeading(text: string, { columns, chains, row }: PasteTarget): Heading {
  const named = (words: string): PasteColumn[] =>
    columns.filter(({ heading, aliases = [] }) =>
      [heading, ...aliases].some((name) => letters(name) === letters(words)),
    );
  const [chainText = "", digit, letter] = (chains && CHAIN.exec(text)) || [];
  const chain = letter ? "abcd".indexOf(letter.toLowerCase()) + 1 : digit === undefined ? undefined : Number(digit);
  const rest = text.replace(chainText, " ").replace(/\(\s*\)/, "");
  const [, before = rest, bracketed, after = ""] = /^(.*?)[([](.*)[)\]](.*)$/.exec(rest) ?? [];
  const words = `${before} ${after}`.trim();
  const trailing = bracketed === undefined && named(words).length === 0 ? UNIT.exec(words) : null;
  const name = words.slice(0, trailing?.index);
  // The duty cycle's own heading gives a range. Any other unit goes with the values, which refuse one that does not fit.
  const unit = bracketed === "0–1" ? "" : (bracketed ?? trailing?.[1] ?? UNIT_OF_NAME[letters(name)] ?? "");
  // "Voltage (%)" and "Voltage (V)" are two columns.
  const column = named(name).find(({ field }) => field?.(row).codec.unit === unit) ?? named(name)[0];
  return { text, column, chain, unit: unit.replace(/^deg\.?\s*/i, "°"), derived: !column && DERIVED.test(text) };
}

/** A heading that was merged across columns stands over each that has a heading of its own below. */
function stacked(upper: Heading[], lower: Heading[]): Heading[] {
  let over: Heading | undefined;
  return lower.map((below, position) => {
    if (upper[position]?.text || !below.text) over = upper[position];
    // Any other word below, such as "Target" under "Power", makes it something else.
    const qualifies = below.chain !== undefined || letters(below.text) === letters(below.unit);
    return {
      text: `${over?.text ?? ""} ${below.text}`.trim(),
      column: below.column ?? (qualifies ? over?.column : undefined),
      chain: below.chain ?? (qualifies || below.column?.field ? over?.chain : undefined),
      unit: below.unit || (below.column && over?.column ? "" : (over?.unit ?? "")),
      derived: below.derived || over?.derived,
    };
  });
}

export function readBlock(cells: string[][], target: PasteTarget): Block {
  const width = cells.reduce((most, { length }) => Math.max(most, length), 0);
  const lines = cells
    .slice(0, MOST_LEADING_LINES)
    .map((line) => Array.from({ length: width }, (_, position) => readHeading(line[position] ?? "", target)));
  const hasNumber = (line: string[] = []): boolean => line.some(startsAsNumber);
  const scores = lines.map((line, index) =>
    hasNumber(cells[index]) ? 0 : line.filter(({ column, chain }) => column || chain !== undefined).length,
  );
  // In a list, "Engineer" beside a name is a value: one word makes a line of headings only if it begins the block.
  for (const [index, score] of scores.entries())
    if (target.isList && score === 1 && (index > 0 || !lines[0]?.[0]?.column)) scores[index] = 0;
  const most = Math.max(...scores);
  // Headings that mean nothing here are still no values, and may hold a unit.
  const overNumbers = isNumeric(target) ? cells.slice(0, MOST_LEADING_LINES).findIndex(hasNumber) - 1 : -1;
  const best = most > 0 ? scores.indexOf(most) : overNumbers;
  const main = lines[best];
  if (!main?.some(({ text }) => /\p{L}/u.test(text))) return { titles: [], rows: cells, width };

  const isHeadings = (index: number): boolean =>
    !target.isList &&
    !hasNumber(cells[index]) &&
    (lines[index] ?? []).some(
      ({ column, chain, unit, derived }, position) =>
        (position > 0 || index > best) && (column || chain !== undefined || (unit && isNumeric(target)) || derived),
    );
  const overChains = main.some(({ chain }) => chain !== undefined) && cells[best - 1]?.slice(1).some(Boolean);
  const first = isHeadings(best - 1) || (overChains && !hasNumber(cells[best - 1])) ? best - 1 : best;
  const last = isHeadings(best + 1) ? best + 1 : best;
  return {
    titles: cells.slice(0, first).flatMap((line) => line.filter(Boolean).join(" ") || []),
    headings: lines.slice(first, last + 1).reduce(stacked),
    rows: cells.slice(last + 1),
    width: Math.max(...cells.slice(first, last + 1).map(({ length }) => length)),
  };
}
