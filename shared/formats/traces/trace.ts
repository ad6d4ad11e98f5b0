import { counted, hertz } from "../../model/format.ts";
import type { Detector, Trace, TraceSettings } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import { extremes } from "../extremes.ts";
import type { TextFile } from "../text/lines.ts";
import { type Column, type Rows, requireTwoRows } from "../text/rows.ts";
import { isFieldStrength, levelScale, toDbm } from "../units.ts";

/** Analyzers write −1000 dBm or less where they have measured nothing. */
const BLANK_BELOW_DBM = -500;
/** The lowest such mark is an ESA's −2147.48. */
const DB_RANGE = { least: -2200, most: 250 };

export function levelColumn(file: TextFile, index: number, unit: string | undefined, line?: number): Column {
  const isLinear = unit !== undefined && levelScale(file, unit, line).perDecade !== undefined;
  const range = isLinear ? { least: Number.MIN_VALUE, most: 1e9 } : DB_RANGE;
  return { index, noun: "level", unit, ...range };
}

export function holdCount(file: TextFile, rows: Rows, declared: number | undefined, line: number | undefined): void {
  const found = rows.frequencies.length + rows.joins;
  if (declared !== undefined && found !== declared) {
    const cause = `the file declares ${counted(declared, "point")} but has ${counted(found, "row")}`;
    throw new Refusal(file.name, `${cause}, ending at line ${rows.next.number - 1}`, line);
  }
  requireTwoRows(file, rows);
}

/** A stated end counts only within a step outside the points. Any other is another range's, or would claim what was not swept. */
function sweptEnds(frequenciesHz: Float64Array, { sweptFromHz, sweptToHz }: TraceSettings): TraceSettings {
  const fitting = (statedHz: number | undefined, end: number, inner: number): number | undefined => {
    const [endHz, innerHz] = [frequenciesHz.at(end) as number, frequenciesHz.at(inner) as number];
    const stepsOutside = ((statedHz ?? Number.NaN) - endHz) / (endHz - innerHz);
    return stepsOutside >= 0 && stepsOutside < 1 ? statedHz : undefined;
  };
  return { sweptFromHz: fitting(sweptFromHz, 0, 1), sweptToHz: fitting(sweptToHz, -1, -2) };
}

/** A trace in dBm, with only the settings that are known, or none if it is blank. */
export function traceOf(
  file: TextFile,
  frequenciesHz: Float64Array,
  levels: Float64Array,
  unit: string,
  settings: TraceSettings,
): Trace | undefined {
  const levelsDbm = toDbm(levels, levelScale(file, unit));
  const { least, most } = extremes(levelsDbm);
  if (most < BLANK_BELOW_DBM) return undefined;
  if (least < BLANK_BELOW_DBM) {
    const at = hertz(frequenciesHz[levelsDbm.indexOf(least)] as number);
    throw new Refusal(
      file.name,
      `${settings.name ?? "the trace"} has no reading at ${at}; save it after a whole sweep`,
    );
  }
  return withSettings(
    { frequenciesHz, levelsDbm, settings: { fieldStrength: isFieldStrength(unit) || undefined } },
    settings,
  );
}

/** Lays settings over a trace's own, and keeps those that are known. A reader can so wait for the end of the file. */
export function withSettings(trace: Trace, settings: TraceSettings): Trace {
  const stated = { ...trace.settings, ...settings };
  const known = Object.entries({ ...stated, ...sweptEnds(trace.frequenciesHz, stated) }).filter(
    ([, value]) => value !== undefined && value !== "",
  );
  return { ...trace, settings: Object.fromEntries(known) };
}

const lettersOf = (text = ""): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z]/g, "");

const DETECTOR_NAMES: [RegExp, Detector][] = [
  [/^rms(av(g|erage))?$|^av(g|erage)v?rms$/, "rms"],
  [/^samp(le)?$/, "sample"],
  [/^(emi|cispr)?av(g|erage)?$/, "average"],
  [/^(auto|max|pos|positive|plus|cispr)?(peak|pk)$|^pos(itive)?$/, "peak"],
  [/^(cispr)?(quasipeak|qpeak|qpk?|qpd)$/, "quasi-peak"],
  [/^normal$/, "normal"],
  [/^(min|minus|neg|negative|n)peak$|^neg(ative)?$/, "negative-peak"],
];

const TRACE_MODE_NAMES: [RegExp, TraceSettings["traceMode"]][] = [
  [/^(clear|clr)?(and)?write?$/, "write"],
  [/^(trace)?av(g|er|erage)$/, "average"],
  [/^(rolling)?max(imum)?h(old)?$/, "max-hold"],
  [/^(rolling)?min(imum)?h(old)?$/, "min-hold"],
];

const AVERAGING_NAMES: [RegExp, TraceSettings["averaging"]][] = [
  [/^log/, "log"],
  [/^(power|pwr|rms)/, "power"],
  [/^volt/, "voltage"],
];

function named<Value>(names: [RegExp, Value][], text: string | undefined): Value | undefined {
  return names.find(([pattern]) => pattern.test(lettersOf(text)))?.[1];
}

export const detectorNamed = (text?: string): Detector | undefined =>
  named(DETECTOR_NAMES, text?.replace(/^[-−]/, "minus"));
export const traceModeNamed = (text?: string): TraceSettings["traceMode"] => named(TRACE_MODE_NAMES, text);
export const averagingNamed = (text?: string): TraceSettings["averaging"] => named(AVERAGING_NAMES, text);

/** Keysight's average detector averages on the scale that Average Type sets. */
export function keysightDetection(
  detector?: string,
  averageType?: string,
): Pick<TraceSettings, "detector" | "averaging"> {
  const averaging = averagingNamed(averageType);
  const isRms = /^av(g|erage)$/i.test(detector ?? "") && averaging === "power";
  return { detector: isRms ? "rms" : detectorNamed(detector), averaging };
}
