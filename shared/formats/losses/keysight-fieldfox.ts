import { quoted, Refusal } from "../errors.ts";
import { eachFieldFoxBlock, isFieldFox } from "../fieldfox-blocks.ts";
import type { Format } from "../format.ts";
import type { TextFile } from "../text/lines.ts";
import { frequencyColumn, readRows, requireTwoRows } from "../text/rows.ts";
import { axisUnit } from "../traces/block.ts";
import { frequencyScale, toHz, unitKey } from "../units.ts";
import { type Losses, lossColumn } from "./losses.ts";

const TRANSMISSION = /^S(21|12)(?!.*(phase|delay|mem))/i;

function read(file: TextFile): Losses {
  const found: { isForward: boolean; losses: Losses }[] = [];
  const seen = new Set<string>();
  eachFieldFoxBlock(file, ({ header, names, begin, layout }) => {
    const unit = header.text("data unit") ?? "no unit";
    if (names.some((name) => /^SA /i.test(name))) throw header.refusal("data", "this is a spectrum, not a path loss");
    for (const name of names.slice(1)) seen.add(`${name} in ${unit}`);
    const wanted = names.flatMap((name, index) =>
      index > 0 && TRANSMISSION.test(name) && unitKey(unit) === "db" ? index : [],
    );
    const frequencyUnit = wanted.length > 0 ? axisUnit(file, header, "freq unit") : "Hz";
    const columns = [frequencyColumn(0, frequencyUnit), ...wanted.map(lossColumn)];
    const rows = readRows(file, begin.next, { ...layout, columns });
    requireTwoRows(file, rows);
    const frequenciesHz = toHz(rows.frequencies, frequencyScale(file, frequencyUnit));
    for (const [slot, gainsDb] of rows.values.entries()) {
      const isForward = /^S21/i.test(names[wanted[slot] as number] ?? "");
      found.push({ isForward, losses: { frequenciesHz, lossesDb: gainsDb.map((gainDb) => 0 - gainDb) } });
    }
    return rows.next;
  });
  const forward = found.filter(({ isForward }) => isForward);
  const [only, rival] = forward.length > 0 ? forward : found;
  if (!only)
    throw new Refusal(
      file.name,
      `a loss needs S21 in dB, and the file holds ${[...seen].slice(0, 8).map(quoted).join(", ") || "no rows"}`,
    );
  if (rival)
    throw new Refusal(file.name, "the file holds several transmission traces; save one alone, or as Touchstone");
  return only.losses;
}

export const fieldFoxTransmission: Format<Losses> = { name: "Keysight FieldFox S21", recognises: isFieldFox, read };
