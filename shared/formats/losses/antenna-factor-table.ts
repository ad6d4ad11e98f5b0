import { quoted, Refusal } from "../errors.ts";
import type { Reader } from "../format.ts";
import { readTable, type TableKind } from "../table/read-table.ts";
import type { TextFile } from "../text/lines.ts";
import { unitKey } from "../units.ts";
import { FACTOR_WORD, LOSS_WORD } from "./factor-words.ts";
import { LEVEL_WORD, LOSS_TABLE } from "./loss-table.ts";
import type { Losses } from "./losses.ts";

const FACTORS: TableKind = {
  noun: "antenna factor",
  named: new RegExp(`${FACTOR_WORD.source}|fa[ck]t(o|eu)r`, "i"),
  unwanted: new RegExp(`${LOSS_TABLE.named.source}|${LOSS_TABLE.unwanted.source}|db[id]|cable|beam|isolation`, "i"),
  column: (file, index, unit, line) => {
    if (unit !== undefined && !/^db(1?\/m)?$/.test(unitKey(unit)))
      throw new Refusal(file.name, `the values are in ${quoted(unit)}, and an antenna factor is in dB/m`, line);
    return { index, noun: "antenna factor", unit: unit ?? "dB/m", least: -20, most: 100 };
  },
  suitsBand: LOSS_TABLE.suitsBand,
};

function read(file: TextFile): Losses {
  const { frequenciesHz, values, heading, layout } = readTable(file, FACTORS);
  const title = layout.preamble.map(({ text }) => text).join(" ");
  const isUnnamed = !FACTORS.named.test(heading) && !FACTOR_WORD.test(title);
  if (FACTORS.unwanted.test(heading) || (isUnnamed && LEVEL_WORD.test(heading)))
    throw new Refusal(file.name, `${quoted(heading)} does not head an antenna factor in dB/m`, layout.top.number);
  if (isUnnamed && (LOSS_WORD.test(title) || /gain|dbi/i.test(title)))
    throw new Refusal(file.name, 'its title is that of a loss or a gain; head an antenna factor "AF (dB/m)"');
  if (!file.onRecord && !values.some(Boolean))
    throw new Refusal(file.name, "a column of zeros is not an antenna factor", layout.firstRow.number);
  return { frequenciesHz, lossesDb: values };
}

export const antennaFactorTable: Reader<Losses> = { name: "Antenna factor table", read };
