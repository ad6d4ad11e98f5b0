import { hertz } from "../../model/format.ts";
import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { FREQUENCY_WORD } from "../table/layout.ts";
import { cellsOf, usualSeparator } from "../text/cells.ts";
import { filledLineFrom, headLine, type TextFile } from "../text/lines.ts";
import { frequencyUnitIn } from "../units.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { detectorNamed, traceModeNamed } from "./trace.ts";

const OWN_KEY = /^Name[\s,;|]+Sweep\b|^Instrument[\s,;|]+(R&S ?)?(FPH|FSH|FSC|FPC|ZVH|ZPH)/i;
const HEADINGS = /^[^[,;|\t]{1,30}\[\w{1,3}\]\s*[,;|\t][^[]{1,30}\[/;

const unitIn = (heading = ""): string | undefined => /\[([^[\]]+)\]/.exec(heading)?.[1];

function settingsOf(header: Header): TraceSettings {
  const [model, serial] = header.text("instrument")?.split(/ [-–] /) ?? [];
  const traceMode = traceModeNamed(header.text("trace mode"));
  const transducers = [header.text("primary transducer"), header.text("secondary transducer")];
  return {
    name: header.text("name"),
    rbwHz: header.bandwidthHz("rbw"),
    vbwHz: header.bandwidthHz("vbw"),
    detector: detectorNamed(header.text("trace detector") ?? header.text("detector")),
    traceMode,
    referenceOffsetDb: header.number("ref offset"),
    transducer: transducers.filter(Boolean).join(", "),
    attenuationDb: header.numberIfAny("rf attenuator"),
    sweepTimeS: header.numberIfAny("swt"),
    model,
    serial,
    date: header.text("date"),
  };
}

/** No count is declared, so only the span shows that rows were lost. */
function refuseShortSweep(header: Header, { frequenciesHz }: Trace): void {
  const spanHz = header.number("span") ?? 0;
  const reachHz = (frequenciesHz.at(-1) as number) - (frequenciesHz[0] as number);
  if (spanHz - reachHz <= (1.5 * reachHz) / (frequenciesHz.length - 1)) return;
  throw header.refusal(
    "span",
    `the rows cover ${hertz(reachHz)} of a span of ${hertz(spanHz)}, so the file is not whole`,
  );
}

function read(file: TextFile): Trace[] {
  const separator = usualSeparator(file.head);
  const top = headLine(file, HEADINGS);
  if (!top) throw new Refusal(file.name, "found no headings with units above the rows", file.head.at(-1)?.number);
  const headings = cellsOf(top.text, separator);
  // Further traces stand to the right, each under its own settings.
  const starts = headings.flatMap((text, index) =>
    index === 0 || (FREQUENCY_WORD.test(text) && frequencyUnitIn(text)) ? index : [],
  );
  return starts.flatMap((start, place) => {
    const end = starts[place + 1];
    const header = new Header(file);
    for (const { text, number } of file.head) {
      if (number < top.number) header.add(cellsOf(text, separator).slice(start, end), number);
    }
    header.refuseZeroSpan("span");
    const frequencyUnit = statedFrequencyUnit(file, unitIn(headings[start]), top.number);
    // The auto peak detector writes each point's maximum and its minimum.
    const levels = headings.slice(0, end).flatMap((text, index) => (index > start && text ? { text, index } : []));
    const columns = levels
      .filter(({ text }) => levels.length === 1 || !/^min/i.test(text))
      .map(({ text, index }) => {
        const unit = statedLevelUnit(file, unitIn(text), top);
        header.refuseVoltageAt75Ohms("rf input", unit);
        return { index, unit, settings: () => settingsOf(header), check: () => header.refuseComputed(["trace math"]) };
      });
    const { traces, next } = readBlock(file, header, {
      from: top.next,
      separator,
      frequencyUnit,
      frequencyIndex: start,
      columns,
      width: headings.length,
      endsRows: ([first = ""]) => /^Timestamp/i.test(first),
    });
    const after = filledLineFrom(file, next);
    if (after) throw new Refusal(file.name, `${quoted(after.text)} starts a spectrogram; export a trace`, after.number);
    for (const trace of traces) refuseShortSweep(header, trace);
    return traces;
  });
}

export const rohdeSchwarzHandheld: Format<Trace[]> = {
  name: "R&S FPH or FSH CSV",
  recognises: (file) => !!headLine(file, OWN_KEY),
  read,
};
