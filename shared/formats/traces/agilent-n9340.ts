import type { Trace, TraceSettings } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, usualSeparator } from "../text/cells.ts";
import { headLine, type TextFile } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { outlined } from "./outline.ts";
import { refuseShortSweep } from "./short-sweep.ts";
import { settled, statedSettings } from "./stated.ts";
import { traceModeNamed } from "./trace.ts";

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
    ...settled([statedSettings(header), { traceMode: modeNamed(mode) }]),
  };
}

function read(original: TextFile): Trace[] {
  const file = outlined(original);
  const data = headLine(file, DATA);
  const top = data && file.head.find(({ number }) => number > data.number);
  if (!data || !top) throw new Refusal(file.name, "found no rows under a Trace Data line", file.head.at(-1)?.number);
  const separator = usualSeparator(file.head);
  const header = Header.of(file, separator);
  // The start and the stop share a line.
  const [, stopKey = "", stop = ""] = header.values("start freq");
  header.add([stopKey, stop], header.line("start freq") ?? data.number);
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
  const { traces } = readBlock(file, header, {
    from: top.next,
    separator,
    frequencyUnit,
    columns,
    width,
    takesFooter: true,
  });
  for (const { frequenciesHz } of traces) refuseShortSweep(header, frequenciesHz, "stop freq", "start freq");
  return traces;
}

export const agilentN9340: Format<Trace[]> = {
  name: "Agilent N9340 CSV",
  recognises: (file) => !!headLine(file, OWN_KEY),
  read,
};
