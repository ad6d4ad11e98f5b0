import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, separatorAfterKey } from "../text/cells.ts";
import { filledLineFrom, headLine, type TextFile } from "../text/lines.ts";
import { frequencyColumn, readRows } from "../text/rows.ts";
import { askUnit, frequencyScale, settledUnit, toHz } from "../units.ts";
import { Header } from "./header.ts";
import { detectorNamed, holdCount, levelColumn, named, traceModeNamed, traceOf } from "./trace.ts";

const KIND = /^(Trace|AllTrace|MeasResult)[\s,;|]*$/i;
const SWEPT = /^Swept\sSA[\s,;|]*$/i;
const DATA = /^DATA[\s,;|]*$/i;
const FIRMWARE_AND_MODEL = /^[A-Z]\.\d\d\.\d\d[\w.]*[\s,;|]+([A-Z]\d{4}[A-Z])/i;

const AVERAGING: [RegExp, TraceSettings["averaging"]][] = [
  [/^log/, "log"],
  [/^(power|pwr|rms)/, "power"],
  [/^volt/, "voltage"],
];

function refuseOtherResults(file: TextFile): void {
  const kind = headLine(file, KIND);
  if (kind && /MeasResult/i.test(kind.text)) {
    throw new Refusal(file.name, "this is a table of markers or results, not a trace; save Trace data", kind.number);
  }
  const mode = kind && filledLineFrom(file, kind.next);
  if (mode && !headLine(file, SWEPT)) {
    const [name = ""] = cellsOf(mode.text, separatorAfterKey(mode.text.replaceAll(" ", "")));
    throw new Refusal(file.name, `the measurement is ${quoted(name)}, not a Swept SA spectrum`, mode.number);
  }
}

function settingsOf(file: TextFile, header: Header, trace: number): TraceSettings {
  const averaging = named(AVERAGING, header.text("average type"));
  const detectorName = header.text("detector", trace);
  const filter = header.text("rbw filter bw")?.replace(/[-\s]/g, "").toLowerCase();
  const identity = headLine(file, FIRMWARE_AND_MODEL)?.text.replaceAll('"', "").trim();
  return {
    name: header.text("trace name", trace),
    rbwHz: header.bandwidthHz("rbw"),
    vbwHz: header.bandwidthHz("vbw"),
    // The average detector averages on the scale that Average Type sets.
    detector: /^average$/i.test(detectorName ?? "") && averaging === "power" ? "rms" : detectorNamed(detectorName),
    averaging,
    averageCount: header.number("average count"),
    traceMode: traceModeNamed(header.text("trace type", trace)),
    rbwFilter: (["3dB", "6dB"] as const).find((width) => width.toLowerCase() === filter),
    noiseBandwidthFactor: filter === "noise" ? 1 : undefined,
    referenceOffsetDb: header.number("ref level offset"),
    externalGainDb: header.number("external gain"),
    attenuationDb: header.number("attenuation"),
    sweepTimeS: header.number("sweep time"),
    model: FIRMWARE_AND_MODEL.exec(identity ?? "")?.[1],
    synthetic: header.line("synthetic") === undefined ? undefined : true,
  };
}

function read(file: TextFile): Trace[] {
  refuseOtherResults(file);
  const data = headLine(file, DATA);
  const firstRow = data && filledLineFrom(file, data.next);
  if (!data || !firstRow) throw new Refusal(file.name, "found no rows under a DATA line", file.head.at(-1)?.number);
  const separator = separatorAfterKey((headLine(file, /^(RBW|Detector)\s*[,;|\t]/i) ?? firstRow).text);
  const header = new Header(file);
  for (const { text, number } of file.head) if (number < data.number) header.add(cellsOf(text, separator), number);

  const xUnit = settledUnit(file, "frequencyUnit", header.text("x axis units"), header.line("x axis units")) ?? "Hz";
  const hzPerUnit = frequencyScale(file, xUnit, header.line("x axis units"));
  header.refuseZeroSpan("start frequency", "stop frequency");
  const unitLine = header.line("y axis units");
  const unit =
    settledUnit(file, "levelUnit", header.text("y axis units"), unitLine) ?? askUnit(file, "levelUnit", data);
  const count = Math.max(1, header.values("trace name").length, header.values("detector").length);
  const levels = Array.from({ length: count }, (_, trace) => levelColumn(file, trace + 1, unit, unitLine));
  const rows = readRows(file, firstRow, {
    separator,
    width: count + 1,
    columns: [frequencyColumn(0, xUnit), ...levels],
  });
  header.decimal = rows.decimal;
  holdCount(file, rows, header.number("number of points"), header.line("number of points"));

  const frequenciesHz = toHz(rows.frequencies, hzPerUnit);
  return rows.values.flatMap((values, index) => {
    const trace = traceOf(file, frequenciesHz.slice(), values, unit, settingsOf(file, header, index));
    if (trace) header.refuseComputed(["trace math", "normalize"], trace.settings.name, index);
    return trace ?? [];
  });
}

export const keysightXSeries: Format<Trace[]> = {
  name: "Keysight X-Series CSV",
  recognises: (file) => !!(headLine(file, SWEPT) ?? (headLine(file, KIND) && headLine(file, FIRMWARE_AND_MODEL))),
  read,
};
