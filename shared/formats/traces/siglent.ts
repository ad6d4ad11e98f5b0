import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, isNumberLike, type Separator, usualSeparator } from "../text/cells.ts";
import { filledLineFrom, headLine, type Line, type Position, type TextFile, walkLines } from "../text/lines.ts";
import { axisUnit, readBlock, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { keysightSettings, refuseSmoothed, settled } from "./stated.ts";

/** A cell after the model is the firmware's version, where Keysight's like line has the serial number. */
const IDENTITY = /^Machine\sModule[\s,;|]+(?:Siglent\s)?((?:SSA|SVA|SHA)\d{3}[\w-]*(?:\s?Plus)?)/i;
const OTHER_MODE =
  /^(VNA|DTF|CAT|S[12][12]|(vector )?network analy\w+|distance.to.fault|modulation analy\w+|reflection( meas\w*)?)$/i;
const OWN_KEYS = ["trace name", "trace type", "trace detector", "trace data"];
const CORRECTIONS = ["Correction1", "Correction2", "Correction3", "Correction4"];

const isBlank = (header: Header): boolean => /^blank$/i.test(header.text("trace type") ?? "");
const endsRows = ([first = ""]: string[]): boolean => /^[a-z]/i.test(first) && !isNumberLike(first);

function sharedSettings(header: Header): TraceSettings {
  const isCorrected = header.line("apply corrections") === undefined || header.isOn("apply corrections");
  const transducer = CORRECTIONS.filter((key) => isCorrected && header.isOn(key.toLowerCase())).join(", ");
  const stated = keysightSettings(header);
  // Later firmware writes "Sweep Time" with no unit, and not in seconds.
  return { ...stated, transducer: stated.transducer ?? transducer, sweepTimeS: header.numberIfAny("sweep time(s)") };
}

function settingsOf(file: TextFile, header: Header): TraceSettings {
  return {
    name: header.text("trace name"),
    ...header.swept("start frequency", "stop frequency"),
    ...sharedSettings(header),
    model: IDENTITY.exec(headLine(file, IDENTITY)?.bare ?? "")?.[1]?.replace(/\s/, " "),
    serial: header.text("serial number"),
  };
}

/** The rows under a `Trace Data` line. Those of a blank trace, if it has any, are passed over. */
function readTrace(file: TextFile, header: Header, data: Line, separator: Separator) {
  const first = filledLineFrom(file, data.next);
  if (isBlank(header) && (!first || endsRows(cellsOf(first.text, separator)))) return { traces: [], next: data.next };
  const frequencyUnit = axisUnit(file, header, "x axis units");
  header.refuseZeroSpan("stop frequency", "start frequency");
  const unit = statedLevelUnit(file, header.text("y axis unit"), data, header.line("y axis unit"));
  header.refuseVoltageAt75Ohms("impedance", unit);
  const column = {
    index: 1,
    unit,
    settings: () => settingsOf(file, header),
    check: (name?: string) => {
      header.refuseComputed(["trace math", "normalize"], name);
      refuseSmoothed(header, name);
    },
  };
  return readBlock(file, header, {
    from: data.next,
    separator,
    frequencyUnit,
    width: 2,
    columns: isBlank(header) ? [] : [column],
    countKey: "number of points",
    endsRows,
  });
}

function read(file: TextFile): Trace[] {
  const separator = usualSeparator(file.head);
  const header = new Header(file);
  const traces: Trace[] = [];

  const closeTrace = (): void => {
    const name = header.text("trace name");
    if (name && !isBlank(header) && header.line("trace data") === undefined)
      throw header.refusal("trace name", `${quoted(name)} has no Trace Data line, so the file is not whole`);
    if (name || header.line("trace data") !== undefined) header.forget(...OWN_KEYS);
  };

  walkLines(file, (line): Position | undefined => {
    const cells = cellsOf(line.text, separator);
    const [key = ""] = cells;
    const mode = cells.slice(0, 2).find((cell) => OTHER_MODE.test(cell));
    if (mode && !/^(off|0)$/i.test(cells[1] ?? ""))
      throw new Refusal(file.name, `the measurement is ${quoted(mode)}, not a spectrum`, line.number);
    if (isNumberLike(key) && isNumberLike(cells[1] ?? "") && cells.length === 2)
      throw new Refusal(file.name, `the row ${quoted(line.text)} is under no Trace Data line`, line.number);
    if (/^Trace Name$/i.test(key)) closeTrace();
    header.add(cells, line.number);
    if (!/^Trace Data$/i.test(key)) return undefined;
    const block = readTrace(file, header, line, separator);
    traces.push(...block.traces);
    closeTrace();
    return block.next;
  });
  closeTrace();
  if (traces.length === 0 && !headLine(file, /^Trace\s(Data|Type)/i))
    throw new Refusal(file.name, "found no Trace Data line; save a trace as CSV in Spectrum Analyzer mode");
  // What is left in the header belongs to no one trace, and may have come after the rows.
  return traces.map((trace) => {
    const stated = Object.entries(settled([trace.settings, sharedSettings(header)]));
    return { ...trace, settings: Object.fromEntries(stated.filter(([, value]) => value !== undefined)) };
  });
}

export const siglent: Format<Trace[]> = {
  name: "Siglent SSA or SVA CSV",
  recognises: (file) => !!headLine(file, IDENTITY),
  read,
};
