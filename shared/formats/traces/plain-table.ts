import type { Trace } from "../../model/trace.ts";
import { extremes } from "../extremes.ts";
import type { Reader } from "../format.ts";
import { isNearBand, readTable, type Table, type TableKind } from "../table/read-table.ts";
import { type Surroundings, surroundingsOf, unitStated } from "../table/stated.ts";
import type { TextFile } from "../text/lines.ts";
import { askUnit, levelUnitIn, settledUnit, unitKey } from "../units.ts";
import { refuseUnmeasured, tableSettings } from "./table-settings.ts";
import { levelColumn, traceOf } from "./trace.ts";

const LEVELS: TableKind = {
  noun: "level",
  named: /level|ampl|power|magn|trace|pegel|niveau|puissance|peak|rms|av(g|erage)|m(ax|in)/i,
  unwanted: /limit|mask|margin|delta|correction|loss|gain|\bs[12][12]\b|phase/i,
  column: (file, index, unit, line) => levelColumn(file, index, settledUnit(file, "levelUnit", unit, line), line),
  suitsBand: (lowestHz, highestHz) => isNearBand(lowestHz) || isNearBand(highestHz),
};

/** 1 kW: no radio's trace in dBm goes higher, and none has its floor above 0 dBm. */
const MOST_DBM = 60;

function evidentUnit({ layout, values }: Table, around: Surroundings): string | undefined {
  const mentioned = [...layout.preamble, layout.firstRow].flatMap(({ text }) =>
    text.split(/[,;\t]/).flatMap((part) => levelUnitIn(part) ?? []),
  );
  mentioned.push(unitStated(around, "level") ?? "dBm");
  if (mentioned.some((unit) => !["db", "dbm"].includes(unitKey(unit)))) return undefined;
  const { least, most } = extremes(values);
  return least < 0 && most <= MOST_DBM ? "dBm" : undefined;
}

function read(file: TextFile): Trace[] {
  const table = readTable(file, LEVELS);
  const { preamble, headings, top } = table.layout;
  // The headings of the other columns say nothing of this one.
  const titles = preamble.filter(
    ({ number }) => headings.length === 0 || number !== top.number || headings.length === 2,
  );
  const around = surroundingsOf(file, titles, table.afterRows);
  const unit = table.unit ?? evidentUnit(table, around) ?? askUnit(file, "levelUnit", top);
  refuseUnmeasured(file, around, unit);
  const trace = traceOf(
    file,
    table.frequenciesHz,
    table.values,
    unit,
    tableSettings(around, table.heading, table.decimal),
  );
  return trace ? [trace] : [];
}

export const plainTable: Reader<Trace[]> = { name: "Plain table", read };
