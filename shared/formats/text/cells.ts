import { isUnit } from "../units.ts";

/** A space stands for any run of spaces and tabs. In the order of `SEPARATOR_NAMES`. */
export const SEPARATORS = ["\t", ";", "|", ",", " "] as const;
export type Separator = (typeof SEPARATORS)[number];

export const DECIMALS = ["point", "comma"] as const;
export type Decimal = (typeof DECIMALS)[number];

/** Words, where a unit or a bracket belongs to the word before it: `4925 MHz`, `Level (dBm)`. */
function spacedCells(text: string): string[] {
  const cells: string[] = [];
  for (const token of text.match(/"[^"]*"|[([][^()[\]]*[)\]]|[^ \t]+/g) ?? []) {
    const previous = cells.at(-1);
    const belongs = previous !== undefined && !isUnit(previous) && (/^[([]/.test(token) || isUnit(token));
    cells.push(belongs ? `${cells.pop()} ${token}` : token.replaceAll('"', "").trim());
  }
  return cells;
}

function quotedCells(text: string, separator: Separator): string[] {
  if (!text.includes('"')) return text.split(separator);
  const cells: string[] = [];
  let cell = "";
  text.split('"').forEach((part, index, parts) => {
    // An inch mark or an unclosed quote does not hide the separators after it.
    const [first = "", ...rest] = index % 2 === 1 && index < parts.length - 1 ? [part] : part.split(separator);
    cell += first;
    for (const next of rest) {
      cells.push(cell);
      cell = next;
    }
  });
  return [...cells, cell];
}

const tidied = (cell: string): string => cell.trim().replace(/\s/g, " ");

/** The trimmed cells of a line, without quotes and without the empty cells at its end. */
export function cellsOf(text: string, separator: Separator): string[] {
  const cells = separator === " " ? spacedCells(text) : quotedCells(text, separator).map(tidied);
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The separator of an instrument's `key,value` line, whatever a spreadsheet has made of it. */
export function separatorAfterKey(text: string): Separator {
  return SEPARATORS.find((separator) => cellsOf(text, separator).length > 1) ?? ",";
}

/** The separator that most of these `key,value` lines and rows use. */
export function usualSeparator(lines: { text: string }[]): Separator {
  const used = lines.map(({ text }) => SEPARATORS.find((separator) => cellsOf(text, separator).length > 1));
  const count = (separator: Separator): number => used.filter((each) => each === separator).length;
  const marks = SEPARATORS.filter((separator) => separator !== " ");
  return marks.reduce((best, separator) => (count(separator) > count(best) ? separator : best), ",");
}

export interface Quantity {
  value: number;
  /** As written after the number, or empty. */
  unit: string;
}

function numberPattern(mark: string, group: string): RegExp {
  const whole = `[1-9]\\d{0,2}(?:[${group}'’\\s]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}|\\d+`;
  return new RegExp(`^([-+]?)\\s?(?=[${mark}]?\\d)(${whole})?(?:[${mark}](\\d*))?(e[-+]?\\d+)?\\s?([a-zµμ].*)?$`, "i");
}

const NUMBER = { point: numberPattern(".", ","), comma: numberPattern(",", ".") };
const BARE_NUMBER = /^-?\d+(\.\d+)?$/;
const MOST_NUMBER_LENGTH = 80;

/** A finite number as people write it: grouped digits, any dash for a minus, perhaps a unit. */
export function quantityOf(cell: string, decimal: Decimal): Quantity | undefined {
  if (cell.length > MOST_NUMBER_LENGTH) return undefined;
  if (decimal === "point" && BARE_NUMBER.test(cell)) return { value: Number(cell), unit: "" };
  const match = NUMBER[decimal].exec(cell.replace(/^['=]/, "").replace(/[\u2010-\u2014\u2212]/g, "-"));
  if (!match) return undefined;
  const [, sign, whole = "0", fraction = "", exponent = "", unit = ""] = match;
  const value = Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
  return Number.isFinite(value) && (unit === "" || isUnit(unit)) ? { value, unit } : undefined;
}

/** With the preferred decimal mark if that reads, else with the other. */
export function anyQuantityOf(cell: string, preferred: Decimal = "point"): Quantity | undefined {
  return quantityOf(cell, preferred) ?? quantityOf(cell, preferred === "point" ? "comma" : "point");
}

const NOT_A_NUMBER =
  /^([-+−]?(nan|inf|infinity|∞)|n\/?a|null|none|err(or)?|ovld|[-–—?]{1,3}|#{3,}|#n\/?[av]|#[\w/]+[!?])$/i;

/** A number, or what is left where one was lost or damaged. Dates and prose are neither. */
export function isNumberLike(cell: string): boolean {
  if (NOT_A_NUMBER.test(cell) || anyQuantityOf(cell)) return true;
  return /^[-+−<>]?\.?\d/.test(cell) && !/[a-z]{4}|\s[a-z]{3}|^\d+([-/.])\d+\1\d+|\d:\d/i.test(cell);
}

/** A comment, or a rule drawn under a heading. A spreadsheet's `#N/A` is not one. */
export function isComment(text: string, separator: Separator): boolean {
  if (/^[\s,;|"#]*$/.test(text) && !/#[\s"]*[,;|\t][\s"]*#/.test(text)) return true;
  if (/^[-=_\s,;|+:]*$/.test(text) && /[-=_]{4}/.test(text)) return true;
  return /^\s*"?([#!%]|\/\/)/.test(text) && !NOT_A_NUMBER.test(cellsOf(text, separator)[0] ?? "");
}
