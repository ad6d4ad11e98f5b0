import type { Trace, TraceSettings } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, usualSeparator } from "../text/cells.ts";
import { headLine, type TextFile } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { refuseShortSweep } from "./short-sweep.ts";
import { detectorNamed, traceModeNamed } from "./trace.ts";

const OWN_KEY = /^System\sParameter:[\s,;|]*Default\sUnit/i;
const DATA = /^Trace\sData:?\s*(?:\(Unit:\s*([^)]*)\))?/i;
/** `Frequency(Hz)` and `Trace1(VIEW)`. */
const HEADING = /^([^(]*?) ?(?:\((.*)\))?$/;

const modeNamed = (word = ""): TraceSettings["traceMode"] =>
  traceModeNamed(word.replace(/^(max|min)h?$/i, "$1 hold").replace(/^writ$/i, "write"));

/** The file names no model: the N9340A and B write the same. */
function settingsOf(header: Header, name: string, mode?: string): TraceSettings {
  return {
    name,
    ...header.swept("start freq", "stop freq"),
    rbwHz: header.bandwidthHz("rbw"),
    vbwHz: header.bandwidthHz("vbw"),
    detector: detectorNamed(header.text("detector")),
    traceMode: modeNamed(mode),
    referenceOffsetDb: header.number("ref offset"),
    attenuationDb: header.numberIfAny("attenuation"),
    sweepTimeS: header.numberIfAny("sweep time"),
  };
}

function read(file: TextFile): Trace[] {
  const data = headLine(file, DATA);
  const top = data && file.head.find(({ number }) => number > data.number);
  if (!data || !top) throw new Refusal(file.name, "found no rows under a Trace Data line", file.head.at(-1)?.number);
  const separator = usualSeparator(file.head);
  const header = new Header(file);
  // The markers' table comes after the settings, and a line holds several of those, each a key and what follows it.
  const end = Math.min(data.number, headLine(file, /^Marker/i)?.number ?? data.number);
  for (const { text, number } of file.head.filter((line) => line.number < end)) {
    const cells = cellsOf(text, separator);
    for (const index of cells.keys()) header.add(cells.slice(index, index + 2), number);
  }
  header.refuseZeroSpan("stop freq", "start freq");
  if (header.isOn("psd mode"))
    throw header.refusal("psd mode", "PSD Mode is on, so the levels are a density, not the level in the RBW");

  const [axis, ...headings] = cellsOf(top.text, separator).map((text) => HEADING.exec(text) ?? []);
  const frequencyUnit = statedFrequencyUnit(file, axis?.[2], top.number);
  const unit = statedLevelUnit(file, DATA.exec(data.bare)?.[1], data);
  const columns = headings.flatMap(([, name = "", mode], place) =>
    !/^trace/i.test(name) || /^blan/i.test(mode ?? "")
      ? []
      : { index: place + 1, unit, settings: () => settingsOf(header, name, mode) },
  );
  const width = headings.length + 1;
  const { traces } = readBlock(file, header, { from: top.next, separator, frequencyUnit, columns, width });
  for (const { frequenciesHz } of traces) refuseShortSweep(header, frequenciesHz, "stop freq", "start freq");
  return traces;
}

export const agilentN9340: Format<Trace[]> = {
  name: "Agilent N9340 CSV",
  recognises: (file) => !!headLine(file, OWN_KEY),
  read,
};
