import type { Trace, TraceSettings } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { usualSeparator } from "../text/cells.ts";
import { headLine, type TextFile } from "../text/lines.ts";
import { isFieldStrength } from "../units.ts";
import { axisUnit, readBlock, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { outlined } from "./outline.ts";
import { keysightSettings, refuseSmoothed, settled } from "./stated.ts";

/** A file fetched over SCPI starts with the length of its block. */
const IDENTITY = /^(?:#\d+)?Machine Module[\s,;|]+(N93\d\d[A-Z]*)(?:[\s,;|]+([A-Z]{2}\w+))?/i;
const DATA = /^(Trace Data[\s,;|]*)+$/i;
const DATE = /^\d\d:\d\d:\d\d [\d./-]+/;
const CORRECTIONS = ["Correction1", "Correction2", "Correction3", "Correction4"];

function settingsOf(file: TextFile, header: Header, trace: number): TraceSettings {
  const found = (pattern: RegExp): string[] => pattern.exec(headLine(file, pattern)?.bare ?? "") ?? [];
  const [, model, serial] = found(IDENTITY);
  const listed = CORRECTIONS.filter((key) => header.line(key.toLowerCase()) !== undefined);
  const corrections =
    listed.length > 0 ? listed.filter((key) => header.isOn(key.toLowerCase())) : ["Apply Corrections"];
  // Without the main switch, a correction that is on may well be applied.
  const areApplied =
    header.line("apply corrections") === undefined ? listed.length > 0 : header.isOn("apply corrections");
  return {
    name: header.text("trace name", trace),
    ...header.swept("start frequency", "stop frequency"),
    ...settled([keysightSettings(header, trace), { transducer: areApplied ? corrections.join(", ") : undefined }]),
    model,
    serial,
    date: found(DATE)[0],
  };
}

function read(original: TextFile): Trace[] {
  const file = outlined(original);
  const data = headLine(file, DATA);
  if (!data) throw new Refusal(file.name, "found no Trace Data line", file.head.at(-1)?.number);
  const separator = usualSeparator(file.head);
  const header = Header.of(file, separator);
  const frequencyUnit = axisUnit(file, header, "x axis units");
  header.refuseZeroSpan("stop frequency", "start frequency");
  const antennaUnit =
    header.isOn("apply corrections") && header.isOn("antenna unit") ? header.text("antenna unit") : undefined;
  // Under any other unit of the axis, nothing says what the levels are.
  const isField = [antennaUnit, header.text("y axis unit")].every((text = "") => isFieldStrength(text));
  if (antennaUnit && !isField) {
    throw header.refusal(
      "antenna unit",
      "an antenna factor is applied, so this is a field strength, not a conducted level",
    );
  }
  const unit = statedLevelUnit(file, header.text("y axis unit"), data, header.line("y axis unit"));
  header.refuseVoltageAt75Ohms("impedance", unit);
  const names = header.values("trace name");
  // Several traces share one column of frequencies, or each has its own under a repeated key.
  const stride = /^trace name$/i.test(names[1] ?? "") ? 2 : 1;
  const width = Math.max(1, names.length) + 1;
  const columns = Array.from({ length: Math.ceil((width - 1) / stride) }, (_, trace) => trace * stride)
    .filter((place) => !/^blank$/i.test(header.text("trace type", place) ?? ""))
    .map((place) => ({
      index: place + 1,
      unit,
      settings: () => settingsOf(file, header, place),
      check: (name?: string) => {
        header.refuseComputed(["trace math"], name);
        refuseSmoothed(header, name, place);
      },
    }));
  const block = { from: data.next, separator, frequencyUnit, width, countKey: "number of points", takesFooter: true };
  if (stride === 1) return readBlock(file, header, { ...block, columns }).traces;
  return columns.flatMap(
    (column) => readBlock(file, header, { ...block, frequencyIndex: column.index - 1, columns: [column] }).traces,
  );
}

export const keysightN934x: Format<Trace[]> = {
  name: "Keysight N934xC CSV",
  recognises: (file) => !!headLine(file, IDENTITY),
  read,
};
