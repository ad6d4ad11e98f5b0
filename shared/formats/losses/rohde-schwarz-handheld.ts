import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { type HandheldColumn, handheldMeasurement, handheldPanels } from "../handheld-panels.ts";
import type { TextFile } from "../text/lines.ts";
import { frequencyColumn, readRows, requireTwoRows } from "../text/rows.ts";
import { statedFrequencyUnit } from "../traces/block.ts";
import type { Header } from "../traces/header.ts";
import { refuseShortSweep } from "../traces/short-sweep.ts";
import { frequencyScale, toHz, unitKey } from "../units.ts";
import { type Losses, lossColumn } from "./losses.ts";

const PARAMETER = /S[12][12]|transmission|reflection|return loss|cable loss|vswr/i;
const PARAMETER_KEYS = ["bridge mode", "result display", "measurement", "meas mode", "format"];

/** What a column holds: its heading says, or else the settings above it. */
function parameterOf(header: Header, { heading }: HandheldColumn): string {
  const texts = [heading, ...PARAMETER_KEYS.map((key) => header.text(key) ?? "")];
  return texts.find((text) => PARAMETER.test(text)) ?? heading;
}

function read(file: TextFile): Losses {
  const { top, layout, panels } = handheldPanels(file);
  const all = panels.flatMap(({ header, axis, columns }) =>
    columns.map((column) => ({ header, axis, ...column, parameter: parameterOf(header, column) })),
  );
  const found = all.filter(
    ({ parameter, heading, unit = "" }) =>
      /S21|S12|transmission/i.test(parameter) && unitKey(unit) === "db" && !/mem/i.test(heading),
  );
  const forward = found.filter(({ parameter }) => !/S12|rev/i.test(parameter));
  const [only, rival] = forward.length > 0 ? forward : found;
  if (!only) {
    const held = all.slice(0, 8).map(({ parameter, unit = "no unit" }) => `${quoted(parameter)} in ${unit}`);
    throw new Refusal(file.name, `a loss needs S21 in dB, and the file holds ${held.join(", ")}`, top.number);
  }
  if (rival)
    throw new Refusal(file.name, "the file holds several transmission traces; save one alone, or as Touchstone");

  const { header, axis, index } = only;
  header.refuseComputed(["trace math"]);
  const frequencyUnit = statedFrequencyUnit(file, axis.unit, top.number);
  const columns = [frequencyColumn(axis.index, frequencyUnit), lossColumn(index)];
  const rows = readRows(file, top.next, { ...layout, columns });
  requireTwoRows(file, rows);
  header.decimal = rows.decimal;
  if (header.number("ref offset"))
    throw header.refusal("ref offset", "a reference offset shifts the trace, so it is not the path's own loss");
  const frequenciesHz = toHz(rows.frequencies, frequencyScale(file, frequencyUnit));
  refuseShortSweep(header, frequenciesHz, "span");
  return { frequenciesHz, lossesDb: (rows.values[0] as Float64Array).map((gainDb) => 0 - gainDb) };
}

export const rohdeSchwarzHandheldTransmission: Format<Losses> = {
  name: "R&S handheld network measurement",
  recognises: (file) => handheldMeasurement(file) === "network",
  read,
};
