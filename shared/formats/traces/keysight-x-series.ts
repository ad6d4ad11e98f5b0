import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, separatorAfterKey } from "../text/cells.ts";
import { filledLineFrom, headLine, type TextFile } from "../text/lines.ts";
import { axisUnit, readBlock, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { outlined } from "./outline.ts";
import { keysightSettings, refuseSmoothed } from "./stated.ts";

const KIND = /^(Trace|AllTrace|MeasResult)[\s,;|]*$/i;
const SWEPT = /^Swept\sSA[\s,;|]*$/i;
const DATA = /^DATA[\s,;|]*$/i;
const FIRMWARE_AND_MODEL = /^[A-Z]\.\d\d\.\d\d[\w.]*[\s,;|]+([A-Z]\d{4}[A-Z])/i;
const HOW_TO_SAVE = "in the Swept SA measurement, save Measurement Data of the type Trace";

function refuseOtherResults(file: TextFile): void {
  const kind = headLine(file, KIND);
  if (kind && /MeasResult/i.test(kind.text)) {
    throw new Refusal(
      file.name,
      `this is a table of markers or a measurement's results, not a trace; ${HOW_TO_SAVE}`,
      kind.number,
    );
  }
  const mode = kind && filledLineFrom(file, kind.next);
  if (mode && !headLine(file, SWEPT)) {
    const [name = ""] = cellsOf(mode.text, separatorAfterKey(mode.text.replaceAll(" ", "")));
    throw new Refusal(file.name, `the measurement is ${quoted(name)}, not a Swept SA spectrum`, mode.number);
  }
}

function settingsOf(file: TextFile, header: Header, trace: number): TraceSettings {
  const filter = header.text("rbw filter bw", trace)?.replace(/[-\s]/g, "").toLowerCase();
  const gaussian = /^gaus/i.test(header.text("rbw filter", trace) ?? "");
  const identity = headLine(file, FIRMWARE_AND_MODEL)?.bare;
  return {
    name: header.text("trace name", trace),
    ...header.swept("start frequency", "stop frequency"),
    ...keysightSettings(header, trace),
    rbwFilter: (["3dB", "6dB"] as const).find((width) => width.toLowerCase() === filter),
    // A flat-top filter's noise bandwidth is all but its 3 dB width, and less than a Gaussian one's.
    noiseBandwidthFactor: filter === "noise" || (filter === "3db" && !gaussian) ? 1 : undefined,
    model: FIRMWARE_AND_MODEL.exec(identity ?? "")?.[1],
    synthetic: header.line("synthetic") === undefined ? undefined : true,
  };
}

function read(original: TextFile): Trace[] {
  const file = outlined(original);
  refuseOtherResults(file);
  const data = headLine(file, DATA);
  const firstRow = data && filledLineFrom(file, data.next);
  if (!data || !firstRow) throw new Refusal(file.name, "found no rows under a DATA line", file.head.at(-1)?.number);
  const separator = separatorAfterKey((headLine(file, /^(RBW|Detector)\s*[,;|\t]/i) ?? firstRow).text);
  const header = Header.of(file, separator);
  const count = Math.max(1, header.values("trace name").length, header.values("detector").length);
  const frequencyUnit = axisUnit(file, header, "x axis units");
  header.refuseZeroSpan("stop frequency", "start frequency");
  const unit = statedLevelUnit(file, header.text("y axis units"), data, header.line("y axis units"));
  header.refuseVoltageAt75Ohms("input z correction", unit);
  const columns = Array.from({ length: count }, (_, trace) => ({
    index: trace + 1,
    unit,
    settings: () => settingsOf(file, header, trace),
    check: (name?: string) => {
      header.refuseComputed(["trace math", "normalize"], name, trace);
      refuseSmoothed(header, name, trace);
    },
  }));
  return readBlock(file, header, {
    from: firstRow,
    separator,
    frequencyUnit,
    columns,
    countKey: "number of points",
    takesFooter: true,
  }).traces;
}

export const keysightXSeries: Format<Trace[]> = {
  name: "Keysight X-Series CSV",
  recognises: (file) => !!(headLine(file, SWEPT) ?? (headLine(file, KIND) && headLine(file, FIRMWARE_AND_MODEL))),
  read,
};
