import { quoted, Refusal } from "../errors.ts";
import type { Reader } from "../format.ts";
import { findLayout, type TableLayout } from "../table/layout.ts";
import { readTable, type Table, type TableKind } from "../table/read-table.ts";
import { surroundingsOf } from "../table/stated.ts";
import { anyQuantityOf } from "../text/cells.ts";
import type { TextFile } from "../text/lines.ts";
import { levelUnitIn, unitKey } from "../units.ts";
import { FACTOR_WORD, factorLine, factorUnitLine, LOSS_WORD, refuseFactor } from "./factor-words.ts";
import { type Losses, lossColumn } from "./losses.ts";
import { doubtSign, isNegative, turned } from "./sign.ts";

const GAIN_WORD = /gain|s\(?(2,?1|1,?2)(?!\d)|transmission|gewinn|verst[äa]/i;
export const LEVEL_WORD: RegExp = /level|ampl(?!if)|power|pegel|niveau|puissance/i;
/** How network analyzers head the trace on their screen, which in dB is negative for a loss. */
const ANALYZER_WORD = /formatted data|log ?mag|mlog/i;
const ANALYZER_TITLE = /\bS(21|12)\b|transmission/i;

export const LOSS_TABLE: TableKind = {
  noun: "loss",
  named: new RegExp(`${LOSS_WORD.source}|${GAIN_WORD.source}`, "i"),
  unwanted: /return|(?<![a-z])rl(?![a-z])|s11|s22|swr|phase|angle|uncert|toler|limit/i,
  column: (file, index, unit, line) => {
    if (unit !== undefined && unitKey(unit) !== "db") {
      throw new Refusal(file.name, `the values are in ${quoted(unit)}, and a loss is in dB`, line);
    }
    return lossColumn(index);
  },
  suitsBand: (lowestHz, highestHz) => lowestHz <= 4990e6 && highestHz >= 4940e6,
};

/** Before any question about columns, whose every answer would be wrong. */
function refuseFactorTable(file: TextFile, { preamble, headings }: TableLayout): void {
  const { own } = surroundingsOf(file, preamble);
  refuseFactor(file, headings.some((text) => LOSS_WORD.test(text)) ? factorUnitLine(own) : factorLine(own));
}

function refuseFactorColumn(file: TextFile, { layout, heading, values, afterRows }: Table): void {
  const isHeadedLoss = LOSS_WORD.test(heading) && !FACTOR_WORD.test(heading);
  if (isHeadedLoss && values.some(Boolean)) return;
  if (layout.headings.some((text) => FACTOR_WORD.test(text))) refuseFactor(file, layout.top);
  refuseFactor(file, factorLine(surroundingsOf(file, layout.preamble, afterRows).own));
}

/** An unused column is all that is left to choose when the numbers beside it cannot be read. */
function refuseUnusedColumn(file: TextFile, { layout, heading, values }: Table): void {
  if (file.onRecord || file.options.levelColumn || LOSS_TABLE.named.test(heading) || values.some(Boolean)) return;
  const unread = layout.sample[0]?.find((cell, index) => !layout.numeric.includes(index) && /\d/.test(cell));
  if (unread === undefined) return;
  const cause = `${quoted(unread)} is not a finite number, and the other column holds only zeros`;
  throw new Refusal(file.name, cause, layout.firstRow.number);
}

/** A Smith or polar trace fills both of its columns, and neither need be in dB. */
function isComplex({ headings, sample }: TableLayout, heading: string): boolean {
  const isFilled = (index: number): boolean => sample.some((cells) => anyQuantityOf(cells[index] ?? "")?.value);
  return headings.filter((text, index) => text === heading && isFilled(index)).length > 1;
}

/** Whether the numbers are a gain or a transmission: by the user's word, else by the heading, else by the title. */
function holdsGain(file: TextFile, { values, heading, layout }: Table): boolean {
  if (file.options.sign) return file.options.sign === "gain";
  const [negative, isHeadedLoss] = [isNegative(values), LOSS_WORD.test(heading)];
  // Under a heading such as "Insertion loss (S21)", the numbers show which is meant.
  if (GAIN_WORD.test(heading)) return negative || !isHeadedLoss;
  const isTrace = !isHeadedLoss && ANALYZER_WORD.test(heading);
  // A network analyzer can name S21 among its settings, and head the column only "Magnitude".
  const isTitled = !isHeadedLoss && layout.preamble.some(({ text }) => ANALYZER_TITLE.test(text));
  if (negative && (isTitled || (isTrace && !isComplex(layout, heading)))) return true;
  if (isTrace || (negative && !isHeadedLoss)) doubtSign(file, "unsaid", values, layout.top);
  else if (negative || isTitled) doubtSign(file, "unusual", values, layout.top);
  return false;
}

function read(file: TextFile): Losses {
  const layout = findLayout(file);
  refuseFactorTable(file, layout);
  const table = readTable(file, LOSS_TABLE, layout);
  const { frequenciesHz, values, heading } = table;
  refuseFactorColumn(file, table);
  refuseUnusedColumn(file, table);
  if (LEVEL_WORD.test(heading) && !LOSS_TABLE.named.test(heading) && !levelUnitIn(heading)) {
    throw new Refusal(
      file.name,
      `${quoted(heading)} heads the levels of a spectrum, not a loss in dB`,
      layout.top.number,
    );
  }
  const isGain = holdsGain(file, table);
  if (isGain && !isNegative(values) && !/db|gain/i.test(heading) && values.every((value) => value <= 1)) {
    throw new Refusal(file.name, `${quoted(heading)} may be a ratio; give it in dB, and say so`, layout.top.number);
  }
  return { frequenciesHz, lossesDb: isGain ? turned(values) : values };
}

export const lossTable: Reader<Losses> = { name: "Loss table", read };
