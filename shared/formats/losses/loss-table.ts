import { quoted, Refusal } from "../errors.ts";
import type { Reader } from "../format.ts";
import { readTable, type TableKind } from "../table/read-table.ts";
import type { TextFile } from "../text/lines.ts";
import { levelUnitIn, unitKey } from "../units.ts";
import { type Losses, lossColumn } from "./losses.ts";

const LOSS_WORD = /loss|atten|att[ée]n|perte|d[äa]e?mpf|verlust|(?<![a-z])il(?![a-z])/i;
const GAIN_WORD = /gain|s\(?(2,?1|1,?2)(?!\d)|transmission|gewinn|verst[äa]/i;
const LEVEL_WORD = /level|ampl(?!if)|power|pegel|niveau|puissance/i;
/** A through path can measure a trace of gain, which says nothing of the sign that a table uses. */
const MOST_STRAY_GAIN_DB = 0.05;

const LOSSES: TableKind = {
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

const ANTENNA_FACTORS: TableKind = {
  ...LOSSES,
  noun: "antenna factor",
  named: /factor|facteur|faktor|(?<![a-z])af(?![a-z])|db\W{0,2}(1\/)?m(?![a-z])/i,
  unwanted: new RegExp(`gain|dbi|${LOSSES.unwanted?.source}`, "i"),
  column: (file, index, unit, line) => {
    if (unit !== undefined && !/^db(\W*1?\/m\W*)?$/.test(unitKey(unit)))
      throw new Refusal(file.name, `the values are in ${quoted(unit)}, and an antenna factor is in dB/m`, line);
    return lossColumn(index);
  },
};

function read(file: TextFile): Losses {
  if (file.options.antennaFactor) {
    const { frequenciesHz, values } = readTable(file, ANTENNA_FACTORS);
    return { frequenciesHz, lossesDb: values };
  }
  const { frequenciesHz, values, heading, layout } = readTable(file, LOSSES);
  const isNegative = values.reduce((sum, value) => sum + value, 0) / values.length < -MOST_STRAY_GAIN_DB;
  // Under a heading such as "Insertion loss (S21)", the numbers show which is meant.
  const isGain = GAIN_WORD.test(heading) && (isNegative || !LOSS_WORD.test(heading));
  if (LEVEL_WORD.test(heading) && !LOSSES.named.test(heading) && !levelUnitIn(heading)) {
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
