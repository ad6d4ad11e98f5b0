import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { cellsOf, isNumberLike, usualSeparator } from "../text/cells.ts";
import { headLine, type TextFile } from "../text/lines.ts";
import { Header } from "../traces/header.ts";
import { unitKey } from "../units.ts";
import { factorLine } from "./factor-words.ts";
import { type Losses, readCorrections } from "./losses.ts";

function read(file: TextFile): Losses {
  const separator = usualSeparator(file.head);
  const first = file.head.find(({ text }) => isNumberLike(cellsOf(text, separator)[0] ?? ""));
  if (!first) throw new Refusal(file.name, "found no rows under the header", file.head.at(-1)?.number);
  const header = Header.above(file, first, separator);
  const unit = header.text("yaxisunit") ?? "dB";
  if (file.options.antennaFactor) {
    const isNamed = /^(LEVEL_)?DB$/i.test(unit) && factorLine(file.head);
    if (!isNamed && !/^(level_)?db(uv[_/]?|_|1?\/)m$/.test(unitKey(unit)))
      throw header.refusal("yaxisunit", `it is in ${quoted(unit)}, and an antenna factor is in dBµV/m or dB/m`);
  } else if (!/^(LEVEL_)?DB$/i.test(unit)) {
    throw header.refusal("yaxisunit", `the factor is in ${quoted(unit)}, so it is not a path loss in dB`);
  }
  const keys = { interpolationKey: "xaxisscaling", countKey: "noofpoints" };
  return readCorrections(file, header, { from: first, separator, frequencyUnit: "Hz", ...keys });
}

export const rohdeSchwarzTransducer: Format<Losses> = {
  name: "R&S transducer factor",
  recognises: (file) => !!headLine(file, /^Type[\s,;|]+RS_TransducerFactor/i),
  read,
};
