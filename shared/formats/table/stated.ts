// What the text around a table says about it. Only a key with its value counts, never a mention.
import { filledLines, type Line, type Position, type TextFile } from "../text/lines.ts";
import { isUnit, levelUnitIn, unitKey } from "../units.ts";

const MOST_LENGTH = 500;

export interface Statement {
  line: Line;
  /** In brackets after the key, as in `RBW (Hz)`. */
  keyUnit: string | undefined;
  /** The rest of the line. */
  value: string;
}

/** The lines that are not rows, by how surely they are about this table. */
export interface Surroundings {
  /** Between the table and any rows before it, and under it if no other table follows. */
  own: Line[];
  earlier: Line[];
  later: Line[];
}

const startsAsRow = ({ text }: Line): boolean =>
  /^[\s"]*[-+−]?\.?\d[\d.eE+-]*(?:\s*\w?Hz)?["\s,;|]+[-+−]?\.?\d/.test(text);

function textBlocks(lines: Iterable<Line>): Line[][] {
  const blocks: Line[][] = [[]];
  let rows = 0;
  for (const line of lines) {
    rows = startsAsRow(line) ? rows + 1 : 0;
    if (rows === 0) blocks.at(-1)?.push(line);
    if (rows === 2) blocks.push([]);
  }
  return blocks;
}

export function surroundingsOf(file: TextFile, preamble: Line[], afterRows?: Position): Surroundings {
  const above = textBlocks(preamble);
  const below = textBlocks(afterRows ? filledLines(file, afterRows) : []);
  const footer = below.length === 1 ? below.pop() : [];
  return { own: [...(above.pop() ?? []), ...(footer ?? [])], earlier: above.flat(), later: below.flat() };
}

/** Each place where the key starts a line, a cell, or follows another setting's unit. */
export function statements(lines: Line[], key: string): Statement[] {
  const start = String.raw`(?<=^[\s"#!%/*]{0,8}|[,;|\t][ "]{0,4}|  |(?:Hz|dBm?) )`;
  const pattern = new RegExp(String.raw`${start}(?:${key})(?: ?[([]([^)\]]{1,12})[)\]])?[\s":=,;|]+`, "gi");
  return lines.flatMap((line) => {
    const text = line.text.slice(0, MOST_LENGTH);
    return [...text.matchAll(pattern)].map((found) => ({
      line,
      keyUnit: found[1],
      value: text.slice(found.index + found[0].length),
    }));
  });
}

/** The values given for the table itself, or else earlier in the file. */
export function valuesStated<Value>(
  { own, earlier }: Surroundings,
  find: (lines: Line[]) => (Value | undefined)[],
): Value[] {
  const known = (lines: Line[]): Value[] => [...new Set(find(lines))].filter((value) => value !== undefined);
  const nearest = known(own);
  return nearest.length > 0 ? nearest : known(earlier);
}

const AXES = {
  frequency: "freq(?:uenc(?:y|ies))?(?:/time)?|x(?:[ _-]?axis)?",
  level: "ampl(?:itudes?)?|levels?|power|magnitude|y(?:[ _-]?axis)?",
};
/** A word that makes the key one setting's, as in `Ref level in dBm`. */
const OF_A_SETTING = String.raw`(?<!(?:cent(?:er|re)|start|stop|ref\w*\.?|marker|trigger|limit|display|mixer|source|tg)[ _-])`;

function unitsIn(text: string, axis: keyof typeof AXES): string[] {
  const named = String.raw`${OF_A_SETTING}(?<![a-z])(?:${AXES[axis]})(?:[ _-]?units?[\s":=,;|([]+|(?: are| is)? in | ?[([])`;
  const listed = String.raw`^[\s"#!%/*]*units?[\s":=,;|]+`;
  const starts = [named, axis === "level" ? String.raw`${listed}(?:\w?Hz[\s",;|/]+)?` : listed];
  return starts.flatMap((start, index) =>
    [...text.matchAll(new RegExp(start, "gi"))].flatMap((found) => {
      const rest = text.slice(found.index + found[0].length);
      const [word = ""] = /^[^\s",;|()[\].]+/.exec(rest) ?? [];
      // "dBm / Hz" and "dB(µV)" go on past the first word.
      const longer = levelUnitIn(rest);
      const unit = longer && rest.startsWith(longer) && longer.length > word.length ? longer : word;
      const isSetting = /^[)\]]?[\s":=,;|]+[-+−]?\d/.test(rest.slice(unit.length));
      const isHertz = /^\w?hz$/i.test(unit);
      const fits = axis === "level" ? isUnit(unit) && !isHertz : isHertz || (index === 0 && /^[mµun]?s$/.test(unit));
      return fits && !isSetting ? [unit] : [];
    }),
  );
}

/** As in `amplitude units: DBM`, `x-Unit;Hz` or `Frequency in MHz, level in dBm`. */
export function unitStated(around: Surroundings, axis: keyof typeof AXES): string | undefined {
  const units = valuesStated(around, (lines) => lines.flatMap(({ text }) => unitsIn(text.slice(0, MOST_LENGTH), axis)));
  return new Set(units.map(unitKey)).size === 1 ? units[0] : undefined;
}
