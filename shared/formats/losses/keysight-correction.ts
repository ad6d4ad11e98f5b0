import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { usualSeparator } from "../text/cells.ts";
import { headLine, type TextFile } from "../text/lines.ts";
import { axisUnit } from "../traces/block.ts";
import { Header } from "../traces/header.ts";
import { isFieldStrength } from "../units.ts";
import { factorLine } from "./factor-words.ts";
import { type Losses, readCorrections } from "./losses.ts";

function read(file: TextFile): Losses {
  // The description and the comment above it are free text.
  const data = file.head.findLast(({ text }) => /^[\s"]*DATA[\s",;|]*$/i.test(text));
  if (!data) throw new Refusal(file.name, "found no DATA line", file.head.at(-1)?.number);
  const separator = usualSeparator(file.head.filter(({ number }) => number > data.number));
  const header = Header.above(file, data, separator);
  const unit = header.isOn("antenna unit") ? header.text("antenna unit") : undefined;
  if (file.options.antennaFactor) {
    if (unit ? !isFieldStrength(unit) : !factorLine(file.head)) {
      const cause = `its antenna unit is ${unit ? quoted(unit) : "not set"}, and that of an antenna factor is dBµV/m`;
      throw header.refusal("antenna unit", cause);
    }
  } else if (unit)
    throw header.refusal("antenna unit", `this is an antenna factor for ${quoted(unit)}, not a path loss`);
  const frequencyUnit = axisUnit(file, header, "frequency unit");
  return readCorrections(file, header, {
    from: data.next,
    separator,
    frequencyUnit,
    interpolationKey: "frequency interpolation",
  });
}

export const keysightCorrection: Format<Losses> = {
  name: "Keysight amplitude correction",
  recognises: (file) =>
    !!headLine(file, /^Amplitude Correction[\s,;|]*$/i) &&
    !!headLine(file, /^(DATA[\s,;|]*$|Frequency (Unit|Interpolation))/i),
  read,
};
