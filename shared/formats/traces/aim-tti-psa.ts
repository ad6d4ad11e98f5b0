import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { anyQuantityOf, cellsOf, isNumberLike, type Separator, usualSeparator } from "../text/cells.ts";
import { headLine, type Line, type TextFile, walkLines } from "../text/lines.ts";
import { hzPer, unitKey } from "../units.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { refuseShortSweep } from "./short-sweep.ts";
import { detectorNamed, traceModeNamed } from "./trace.ts";

const IDENTITY = /^Model\sType:[\s,;|]*PSA\s?\d{4}/i;
const SETTING = /^([a-z][^:]*):\s*(.*)/i;
const MODE_KEYS = ["trace mode", "sweep mode", "trace type"];

/** The one of a key's cells that is a number, as in `Off,-006.0dB`. */
function quantityIn(header: Header, key: string): ReturnType<typeof anyQuantityOf> {
  return header
    .values(key)
    .map((cell) => anyQuantityOf(cell, header.decimal))
    .find(Boolean);
}

function settingsOf(header: Header): TraceSettings {
  const bandwidthHz = (key: string): number | undefined => {
    const { value = 0, unit = "" } = quantityIn(header, key) ?? {};
    return Math.max(0, value * (hzPer(unit) ?? 0)) || undefined;
  };
  return {
    name: header.text("trace type"),
    ...header.swept("start frequency", "stop frequency", "MHz"),
    rbwHz: bandwidthHz("rbw"),
    vbwHz: header.isOn("vbw") ? bandwidthHz("vbw") : undefined,
    detector: detectorNamed(header.text("detector") ?? header.text("detector type")),
    // Live, View and Reference name the trace, and do not say whether it was held.
    traceMode: MODE_KEYS.map((key) => traceModeNamed(header.text(key)?.replace(/^peak.*/i, "max hold"))).find(Boolean),
    referenceOffsetDb: header.isOn("fixed offset") ? quantityIn(header, "fixed offset")?.value : undefined,
    transducer: header.isOn("compensation table") ? header.values("compensation table").join(" ") : undefined,
    model: header.text("model type"),
    serial: header.text("serial number"),
  };
}

/** Every `Key: value` line, wherever it stands, and the first row. */
function outline(file: TextFile, separator: Separator): { header: Header; first: Line } {
  const header = new Header(file);
  let first: Line | undefined;
  let after: Line | undefined;
  walkLines(file, (line) => {
    const [cell = "", ...rest] = cellsOf(line.text, separator);
    const [, key, value = ""] = SETTING.exec(cell) ?? [];
    if (key) {
      header.add([key, ...[value, ...rest].filter(Boolean)], line.number);
      if (first) after ??= line;
    } else if (isNumberLike(cell)) {
      if (after) throw new Refusal(file.name, `the rows go on after ${quoted(after.text)}`, after.number);
      first ??= line;
    }
    return undefined;
  });
  if (!first) throw new Refusal(file.name, "found no row that starts with a frequency", file.head.at(-1)?.number);
  return { header, first };
}

function read(file: TextFile): Trace[] {
  const separator = usualSeparator(file.head);
  const { header, first } = outline(file, separator);
  const saved = header.text("prefs trace csv") ?? "Absolute";
  if (!/^absolute$/i.test(saved))
    throw header.refusal("prefs trace csv", `the rows were saved as ${quoted(saved)}; set Trace CSV to Absolute`);
  header.refuseZeroSpan("stop frequency", "start frequency");
  // The rows name no unit. Under a screen in dBµV, nothing says whether they follow it.
  const isDbm = unitKey(quantityIn(header, "reference level")?.unit ?? "") === "dbm";
  const unit = statedLevelUnit(file, isDbm ? "dBm" : undefined, first);
  const { traces } = readBlock(file, header, {
    from: first,
    separator,
    frequencyUnit: statedFrequencyUnit(file, "MHz", first.number),
    columns: [{ index: 1, unit, settings: () => settingsOf(header) }],
    endsRows: ([cell = ""]) => SETTING.test(cell),
  });
  for (const { frequenciesHz } of traces) refuseShortSweep(header, frequenciesHz, "stop frequency", "start frequency");
  return traces;
}

export const aimTtiPsa: Format<Trace[]> = {
  name: "Aim-TTi PSA CSV",
  recognises: (file) => !!headLine(file, IDENTITY),
  read,
};
