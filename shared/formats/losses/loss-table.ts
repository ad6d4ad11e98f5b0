import { quoted, Refusal } from "../errors.ts";
import type { Reader } from "../format.ts";
import { readTable, type TableKind } from "../table/read-table.ts";
import type { TextFile } from "../text/lines.ts";
import { levelUnitIn, unitKey } from "../units.ts";
import { type Losses, lossColumn } from "./losses.ts";

export const FACTOR_WORD: RegExp =
  /antenn\w*[ _-]*fa[ck]t|facteur d.antenne|(?<![a-z])(ac?f|afe)(?![a-z])|db[ (]*1?\/m(?![a-z])/i;
export const LOSS_WORD: RegExp = /loss|atten|att[ée]n|perte|d[äa]e?mpf|verlust|(?<![a-z])il(?![a-z])/i;
const GAIN_WORD = /gain|s\(?(2,?1|1,?2)(?!\d)|transmission|gewinn|verst[äa]/i;
export const LEVEL_WORD: RegExp = /level|ampl(?!if)|power|pegel|niveau|puissance/i;
/** A through path can measure a trace of gain, which says nothing of the sign that a table uses. */
const MOST_STRAY_GAIN_DB = 0.05;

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

function read(file: TextFile): Losses {
  const { frequenciesHz, values, heading, layout } = readTable(file, LOSS_TABLE);
  const besideFactor = layout.headings.some((text) => FACTOR_WORD.test(text));
  if (besideFactor && !file.onRecord && !LOSS_WORD.test(heading))
    throw new Refusal(file.name, "this is an antenna factor, not a path loss", layout.top.number);
  const isNegative = values.reduce((sum, value) => sum + value, 0) / values.length < -MOST_STRAY_GAIN_DB;
  // Under a heading such as "Insertion loss (S21)", the numbers show which is meant.
  const isHeadedGain = GAIN_WORD.test(heading) && (isNegative || !LOSS_WORD.test(heading));
  // A network analyzer can name S21 among its settings, and head the column only "Magnitude".
  const isTitledGain = !LOSS_WORD.test(heading) && layout.preamble.some(({ text }) => /\bS(21|12)\b/i.test(text));
  const isGain = isHeadedGain || (isTitledGain && isNegative);
  if (LEVEL_WORD.test(heading) && !LOSS_TABLE.named.test(heading) && !levelUnitIn(heading)) {
    throw new Refusal(
      file.name,
      `${quoted(heading)} heads the levels of a spectrum, not a loss in dB`,
      layout.top.number,
    );
  }
  if (isGain && !isNegative && !/db|gain/i.test(heading) && values.every((value) => value <= 1)) {
    throw new Refusal(file.name, `${quoted(heading)} may be a ratio; give it in dB, and say so`, layout.top.number);
  }
  return { frequenciesHz, lossesDb: isGain ? values.map((gainDb) => 0 - gainDb) : values };
}

export const lossTable: Reader<Losses> = { name: "Loss table", read };
