import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { anyQuantityOf, cellsOf, isNumberLike, type Separator, separatorAfterKey } from "../text/cells.ts";
import { filledLineFrom, headLine, type Line, MOST_TEXT_LINES, type Position, type TextFile } from "../text/lines.ts";
import { frequencyColumn, readRows } from "../text/rows.ts";
import { askUnit, frequencyScale, settledUnit, toHz } from "../units.ts";
import { Header } from "./header.ts";
import { pairsIn, settingNamed } from "./spellings.ts";
import { refuseSmoothed, settled, statedSettings, withCautions } from "./stated.ts";
import { holdCount, levelColumn, traceModeNamed, traceOf, withSettings } from "./trace.ts";

const OWN_KEY = /^(x-Unit\s*[;,|\t]|Values\s*[;,|\t]\s*\d)/i;
const OWN_MODEL = /^(R&S|F[SPM]|E[SPT]|Z[VNP]|VSE)/;
const SPECTRUM_MODE = /^(analy[sz]er|spectrum|receiver|scan|san?\b|sem\b|spurious)/i;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/** A receiver's scan ranges each state these, and a trace runs through all of them. */
const PER_RANGE = ["rbw", "vbw", "rf att"];
/** The usual keys of the settings that are one trace's alone. */
const PER_TRACE = new Map([
  ["traceMode", "Trace Mode"],
  ["detector", "Detector"],
]);
const CORRECTIONS = ["referenceOffsetDb", "externalGainDb", "transducer"];
const COMPUTED = ["trace math", "normalize", "normalization"];

/** `24.Mar 2026` and `15.Oct 25` put the day first. */
function isoDate(text: string | undefined): string | undefined {
  const [, day = "", name = "", year = ""] = /^(\d\d?)\. ?([a-z]{3}) (\d{4}|\d\d)$/i.exec(text ?? "") ?? [];
  const month = MONTHS.indexOf(name.toLowerCase()) + 1;
  return month ? `${year.padStart(4, "20")}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}` : text;
}

/** What follows a `Trace N` line. A file with no such line is one section. */
interface Section {
  name?: string;
  line: number;
  /** A hold that was written above this or an earlier `Trace` line. */
  hold?: TraceSettings["traceMode"];
}

/** A setting written under the section's own `Trace` line. */
function ownText(header: Header, section: Section, key: string): string | undefined {
  return (header.line(key) ?? 0) > section.line ? header.text(key) : undefined;
}

/**
 * Older analyzers write the mode and detector above the `Trace` line, and they are that trace's. Nothing says that they
 * are a later trace's too, so only a hold carries on: it can stop a pass, but never give one.
 */
function openSection(header: Header, before: Section, name: string, line: number): Section {
  const endOfBefore = header.line("values") ?? (before.name ? line : 0);
  header.forget("values", ...["trace mode", "detector"].filter((key) => (header.line(key) ?? 0) < endOfBefore));
  const above = traceModeNamed(header.text("trace mode"));
  return { name, line, hold: above === "max-hold" || above === "min-hold" ? above : before.hold };
}

function settingsOf(header: Header, { name, hold }: Section, varying: Set<string>): TraceSettings {
  header.forget(...varying);
  const stated = withCautions(statedSettings(header), { traceMode: hold });
  const { attenuationDb } = stated;
  return {
    name,
    ...header.swept("start", "stop"),
    ...stated,
    averageCount: header.number("sweep count") ?? stated.averageCount,
    attenuationDb: attenuationDb === undefined ? undefined : attenuationDb + (header.numberIfAny("el att") ?? 0),
    model: OWN_MODEL.test(header.text("type") ?? "") ? header.text("type") : undefined,
    serial: header.text("serial number") ?? header.text("serial"),
    date: isoDate(header.text("date")),
  };
}

/** A trace, and the lines from the end of its rows to the next `Trace` line. */
interface Found {
  trace: Trace;
  below: Header;
}

/** Lines between two traces are the second's. Those below the last are the file's, but their mode and detector its own. */
function withFooters(found: Found[]): Trace[] {
  const last = found.at(-1);
  if (!last) return [];
  last.below.refuseComputed(COMPUTED, last.trace.settings.name);
  refuseSmoothed(last.below, last.trace.settings.name);
  const footer = settingsOf(last.below, { line: 0 }, new Set());
  const { traceMode, detector, ...common } = footer;
  return found.map(({ trace, below }) => {
    const stated = settled([trace.settings, below === last.below ? footer : common]);
    const settings = withCautions(withCautions(stated, { traceMode: statedSettings(below).traceMode }), footer);
    // The sweep count is a number of averages only in that mode.
    return withSettings(trace, settings.traceMode === "average" ? settings : { ...settings, averageCount: undefined });
  });
}

function refuseOtherResults(header: Header): void {
  const mode = header.text("mode");
  if (mode && !SPECTRUM_MODE.test(mode)) throw header.refusal("mode", `the mode is ${quoted(mode)}, not a spectrum`);
  header.refuseZeroSpan("span");
  if (header.values("values").filter((cell) => anyQuantityOf(cell)).length !== 1) {
    throw header.refusal("values", "Values must give the number of points of one trace");
  }
}

/** Only a blank trace has no values; any other was cut off. */
function refuseLostTrace(header: Header, section: Section): void {
  const { name } = section;
  if (name && header.line("values") === undefined && traceModeNamed(ownText(header, section, "trace mode"))) {
    throw header.refusal("trace mode", `${name} has no Values line, so the file is not whole`);
  }
}

/** The rows under a `Values` line. */
function readValues(file: TextFile, header: Header, section: Section, values: Line, separator: Separator) {
  const xUnit = settledUnit(file, "frequencyUnit", header.text("x-unit"), header.line("x-unit")) ?? "Hz";
  const hzPerUnit = frequencyScale(file, xUnit, header.line("x-unit"));
  refuseOtherResults(header);
  const unitLine = header.line("y-unit");
  const unit = settledUnit(file, "levelUnit", header.text("y-unit"), unitLine) ?? askUnit(file, "levelUnit", values);
  const rows = readRows(file, values.next, {
    separator,
    // The auto peak detector writes each point's maximum, then its minimum.
    width: /^auto/i.test(ownText(header, section, "detector") ?? "auto") ? 3 : 2,
    columns: [frequencyColumn(0, xUnit), levelColumn(file, 1, unit, unitLine)],
    endsRows: ([first = ""]) => /^[a-z]/i.test(first) && !isNumberLike(first),
  });
  header.decimal = rows.decimal;
  holdCount(file, rows, header.number("values"), values.number);
  return { unit, rows, frequenciesHz: toHz(rows.frequencies, hzPerUnit) };
}

function read(file: TextFile): Trace[] {
  const separator = separatorAfterKey(headLine(file, OWN_KEY)?.text ?? "");
  const header = new Header(file);
  const found: Found[] = [];
  let below: Header | undefined;
  const varying = new Set<string>();
  let section: Section = { line: 0 };
  let [rangeCount, textLines, inList] = [0, 0, false];
  let next: Position = { offset: 0, number: 1 };

  for (let line = filledLineFrom(file, next); line; line = filledLineFrom(file, next)) {
    next = line.next;
    const cells = cellsOf(line.text, separator);
    const key = (cells[0] ?? "").toLowerCase();
    if (++textLines > MOST_TEXT_LINES) throw new Refusal(file.name, "too many lines outside the traces", line.number);
    if (/^frames?$/.test(key)) throw new Refusal(file.name, "this is a spectrogram; export a trace", line.number);
    if (/list|table|result/i.test(line.text)) inList = true;
    if (!inList && anyQuantityOf(key) && anyQuantityOf(cells[1] ?? "")) {
      throw new Refusal(file.name, `the row ${quoted(line.text)} is under no Values line`, line.number);
    }
    if (/^(scan|range) \d+:?$/.test(key)) rangeCount++;
    if (rangeCount > 1 && PER_RANGE.includes(key) && header.text(key) !== cells[1]) varying.add(key);
    const traceNumber = /^trace ?(\d+):?$/.exec(key === "trace" ? `${key}${cells[1]}` : key)?.[1];
    if (traceNumber) {
      refuseLostTrace(header, section);
      section = openSection(header, section, `Trace ${traceNumber}`, line.number);
      [inList, below] = [false, undefined];
    }
    for (const [written = "", ...values] of pairsIn(cells)) {
      const pair = [PER_TRACE.get(settingNamed(written) ?? "") ?? written, ...values];
      // A later trace may restate a correction, but above the first nothing says which of two statements holds.
      if (found.length === 0 && CORRECTIONS.includes(settingNamed(written) ?? "")) header.addAlso(pair, line.number);
      else header.add(pair, line.number);
      below?.addAlso(pair, line.number);
    }
    if (key !== "values" || header.number("values") === 0) continue;

    const { unit, rows, frequenciesHz } = readValues(file, header, section, line, separator);
    [next, below] = [rows.next, undefined];
    if (/^blank$/i.test(ownText(header, section, "trace mode") ?? "")) continue;
    header.refuseComputed(COMPUTED, section.name);
    refuseSmoothed(header, section.name);
    const settings = settingsOf(header, section, varying);
    const trace = traceOf(file, frequenciesHz, rows.values[0] as Float64Array, unit, settings);
    below = new Header(file);
    below.decimal = rows.decimal;
    if (trace) found.push({ trace, below });
  }
  refuseLostTrace(header, section);
  return withFooters(found);
}

/** An export saved without its header has only the `Values` line, which counts unless another maker's `Type` is above it. */
function recognises(file: TextFile): boolean {
  if (!headLine(file, OWN_KEY)) return false;
  if (headLine(file, /^x-Unit/i) && headLine(file, /^y-Unit/i)) return true;
  const type = headLine(file, /^Type\s*[;,|\t]/i)?.bare.replace(/^Type[\s;,|]*/i, "");
  return type === undefined || OWN_MODEL.test(type);
}

export const rohdeSchwarzAscii: Format<Trace[]> = {
  name: "R&S ASCII export",
  recognises,
  read,
};
