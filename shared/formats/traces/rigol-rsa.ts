import type { Trace } from "../../model/trace.ts";
import { Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { usualSeparator } from "../text/cells.ts";
import { headLine, type TextFile } from "../text/lines.ts";
import { readBlock, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { outlined } from "./outline.ts";
import { keysightSettings, refuseSmoothed } from "./stated.ts";

function read(original: TextFile): Trace[] {
  const file = outlined(original);
  const data = headLine(file, /^DATA[\s,;|]*$/i);
  if (!data) throw new Refusal(file.name, "found no DATA line", file.head.at(-1)?.number);
  const separator = usualSeparator(file.head);
  const header = Header.of(file, separator);
  header.refuseZeroSpan("stop frequency", "start frequency");
  // The numeric codes are undocumented, so only a setting in words is taken.
  const inWords = (key: string): string | undefined => header.text(key)?.match(/^\D.*/)?.[0];
  if (inWords("trace math")) header.refuseComputed(["trace math"]);
  refuseSmoothed(header);
  const unit = statedLevelUnit(file, inWords("y axis unit"), data, header.line("y axis unit"));
  const settings = () => ({
    ...header.swept("start frequency", "stop frequency"),
    ...keysightSettings(header),
    // Its unit is not stated.
    sweepTimeS: undefined,
  });
  const columns = [{ index: 1, unit, settings }];
  return readBlock(file, header, {
    from: data.next,
    separator,
    frequencyUnit: "Hz",
    columns,
    countKey: "number of points",
    takesFooter: true,
  }).traces;
}

export const rigolRsa: Format<Trace[]> = {
  name: "Rigol RSA CSV",
  recognises: (file) => !!headLine(file, /^FileType[\s,;|]+\d/i) && !!headLine(file, /^(DATA[\s,;|]*$|Y Axis Unit)/i),
  read,
};
