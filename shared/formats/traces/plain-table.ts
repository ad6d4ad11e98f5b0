import type { Trace, TraceSettings } from "../../model/trace.ts";
import { extremes } from "../extremes.ts";
import type { Reader } from "../format.ts";
import { isNearBand, readTable, type Table, type TableKind } from "../table/read-table.ts";
import type { Line, TextFile } from "../text/lines.ts";
import { askUnit, hzPer, levelUnitIn, settledUnit, unitKey } from "../units.ts";
import { detectorNamed, levelColumn, traceOf } from "./trace.ts";

const LEVELS: TableKind = {
  noun: "level",
  named: /level|ampl|power|magn|trace|pegel|niveau|puissance|peak|rms|av(g|erage)|m(ax|in)/i,
  unwanted: /limit|mask|margin|delta|correction|loss|gain|\bs[12][12]\b|phase/i,
  column: (file, index, unit, line) => levelColumn(file, index, settledUnit(file, "levelUnit", unit, line), line),
  suitsBand: (lowestHz, highestHz) => isNearBand(lowestHz) || isNearBand(highestHz),
};

/** 1 kW: no radio's trace in dBm goes higher, and none has its floor above 0 dBm. */
const MOST_DBM = 60;

function evidentUnit({ layout, values }: Table): string | undefined {
  const mentioned = [...layout.preamble, layout.firstRow].flatMap(({ text }) =>
    text.split(/[,;\t]/).flatMap((part) => levelUnitIn(part) ?? []),
  );
  if (mentioned.some((unit) => !["db", "dbm"].includes(unitKey(unit)))) return undefined;
  const { least, most } = extremes(values);
  return least < 0 && most <= MOST_DBM ? "dBm" : undefined;
}

/** Lines that hold one setting and nothing else, such as `# RBW: 30 kHz`. */
function settingsAbove(preamble: Line[]): TraceSettings {
  const lines = preamble.map(({ text }) =>
    text
      .slice(0, 200)
      .replace(/[",;:=\s]+/g, " ")
      .trim(),
  );
  const stated = (key: string, value: string): string[] =>
    lines.map((text) => new RegExp(`^[#!%]? ?${key} ${value}$`, "i").exec(text)).find(Boolean) ?? [];
  const bandwidthHz = (key: string): number | undefined => {
    // Three decimals could be a group of thousands.
    const [, number, unit = ""] = stated(key, "(\\d+(?:\\.\\d\\d?)?) ?([kM]?Hz)");
    return Number(number) * (hzPer(unit) ?? 0) || undefined;
  };
  return {
    rbwHz: bandwidthHz("RBW"),
    vbwHz: bandwidthHz("VBW"),
    detector: detectorNamed(stated("Detector", "(.+)")[1]),
    synthetic: lines.some((text) => /^# ?Synthetic/i.test(text)) || undefined,
  };
}

function read(file: TextFile): Trace[] {
  const table = readTable(file, LEVELS);
  const unit = table.unit ?? evidentUnit(table) ?? askUnit(file, "levelUnit", table.layout.top);
  const trace = traceOf(file, table.frequenciesHz, table.values, unit, settingsAbove(table.layout.preamble));
  return trace ? [trace] : [];
}

export const plainTable: Reader<Trace[]> = { name: "Plain table", read };
