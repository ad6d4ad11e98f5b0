import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { handheldMeasurement, handheldPanels } from "../handheld-panels.ts";
import type { TextFile } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import type { Header } from "./header.ts";
import { outlined } from "./outline.ts";
import { refuseShortSweep } from "./short-sweep.ts";
import { refuseSmoothed, statedSettings, withCautions } from "./stated.ts";

function settingsOf(header: Header, first: Header): TraceSettings {
  const [model, serial] = header.text("instrument")?.split(/ [-–] /) ?? [];
  return {
    name: header.text("name"),
    ...withCautions(statedSettings(header), statedSettings(first)),
    model,
    serial,
    date: header.text("date"),
  };
}

function read(original: TextFile): Trace[] {
  const file = outlined(original);
  const { top, layout, panels } = handheldPanels(file);
  const frame = file.head.find(({ bare, number }) => number > top.number && /^Timestamp/i.test(bare));
  if (frame) throw new Refusal(file.name, `${quoted(frame.text)} starts a spectrogram; export a trace`, frame.number);
  return panels.flatMap(({ header, axis, columns: levels }) => {
    refuseSmoothed(header);
    header.refuseZeroSpan("span");
    const frequencyUnit = statedFrequencyUnit(file, axis.unit, top.number);
    // The auto peak detector writes each point's maximum and its minimum.
    const columns = levels
      .filter(({ heading }) => levels.length === 1 || !/^min/i.test(heading))
      .map(({ unit: stated, index }) => {
        const unit = statedLevelUnit(file, stated, top);
        header.refuseVoltageAt75Ohms("rf input", unit);
        return {
          index,
          unit,
          settings: () => settingsOf(header, panels[0]?.header ?? header),
          check: () => header.refuseComputed(["trace math"]),
        };
      });
    const { traces } = readBlock(file, header, {
      ...layout,
      from: top.next,
      frequencyUnit,
      frequencyIndex: axis.index,
      columns,
      takesFooter: true,
    });
    for (const { frequenciesHz } of traces) refuseShortSweep(header, frequenciesHz, "span");
    return traces;
  });
}

export const rohdeSchwarzHandheld: Format<Trace[]> = {
  name: "R&S FPH or FSH CSV",
  recognises: (file) => handheldMeasurement(file) === "spectrum",
  read,
};
