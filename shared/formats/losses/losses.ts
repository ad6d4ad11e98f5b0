import type { LossTable } from "../../model/trace.ts";
import { quoted } from "../errors.ts";
import type { Separator } from "../text/cells.ts";
import type { Position, TextFile } from "../text/lines.ts";
import { type Column, frequencyColumn, readRows } from "../text/rows.ts";
import type { Header } from "../traces/header.ts";
import { holdCount } from "../traces/trace.ts";
import { frequencyScale, toHz } from "../units.ts";
import { signedLosses } from "./sign.ts";

export type Losses = Omit<LossTable, "format">;

/** Network analyzers write 200 dB or more where they have measured nothing. */
export const MOST_LOSS_DB = 199;

export function lossColumn(index: number): Column {
  return { index, noun: "loss", unit: "dB", least: -MOST_LOSS_DB, most: MOST_LOSS_DB };
}

interface Corrections {
  from: Position;
  separator: Separator;
  frequencyUnit: string;
  interpolationKey: string;
  countKey?: string;
}

/** The rows of a table that an analyzer adds to its levels, in which a loss is therefore positive. */
export function readCorrections(file: TextFile, header: Header, table: Corrections): Losses {
  const { from, separator, frequencyUnit, interpolationKey, countKey = "" } = table;
  const interpolation = header.text(interpolationKey) ?? "linear";
  if (!/^(lin|log)/i.test(interpolation)) {
    throw header.refusal(
      interpolationKey,
      `the interpolation ${quoted(interpolation)} is neither linear nor logarithmic`,
    );
  }
  const rows = readRows(file, from, {
    separator,
    width: 2,
    columns: [frequencyColumn(0, frequencyUnit), lossColumn(1)],
  });
  holdCount(file, rows, countKey ? header.number(countKey) : undefined, header.line(countKey));
  return {
    frequenciesHz: toHz(rows.frequencies, frequencyScale(file, frequencyUnit)),
    lossesDb: signedLosses(file, rows.values[0] as Float64Array, from),
    ...(/^log/i.test(interpolation) && { logFrequency: true }),
  };
}
