import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { handheldMeasurement, handheldPanels } from "../handheld-panels.ts";
import { filledLineFrom, type TextFile } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import type { Header } from "./header.ts";
import { refuseShortSweep } from "./short-sweep.ts";
import { detectorNamed, traceModeNamed } from "./trace.ts";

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

function read(file: TextFile): Trace[] {
  const { top, layout, panels } = handheldPanels(file);
  return panels.flatMap(({ header, axis, columns: levels }) => {
    header.refuseZeroSpan("span");
    const frequencyUnit = statedFrequencyUnit(file, axis.unit, top.number);
    // The auto peak detector writes each point's maximum and its minimum.
    const columns = levels
      .filter(({ heading }) => levels.length === 1 || !/^min/i.test(heading))
      .map(({ unit: stated, index }) => {
        const unit = statedLevelUnit(file, stated, top);
        header.refuseVoltageAt75Ohms("rf input", unit);
        return { index, unit, settings: () => settingsOf(header), check: () => header.refuseComputed(["trace math"]) };
      });
    const { traces, next } = readBlock(file, header, {
      ...layout,
      from: top.next,
      frequencyUnit,
      frequencyIndex: axis.index,
      columns,
      endsRows: ([first = ""]) => /^Timestamp/i.test(first),
    });
    const after = filledLineFrom(file, next);
    if (after) throw new Refusal(file.name, `${quoted(after.text)} starts a spectrogram; export a trace`, after.number);
    for (const { frequenciesHz } of traces) refuseShortSweep(header, frequenciesHz, "span");
    return traces;
  });
}

export const rohdeSchwarzHandheld: Format<Trace[]> = {
  name: "R&S FPH or FSH CSV",
  recognises: (file) => handheldMeasurement(file) === "spectrum",
  read,
};
