import type { Trace } from "../../model/trace.ts";
import { quoted } from "../errors.ts";
import { eachFieldFoxBlock, isFieldFox } from "../fieldfox-blocks.ts";
import type { Format } from "../format.ts";
import { FREQUENCY_WORD } from "../table/layout.ts";
import type { TextFile } from "../text/lines.ts";
import { axisUnit, readBlock, statedLevelUnit } from "./block.ts";
import type { Header } from "./header.ts";
import { keysightSettings, refuseSmoothed, settled } from "./stated.ts";
import { traceModeNamed, withSettings } from "./trace.ts";

const NETWORK = /^S[12][12]|loss|vswr|dtf/i;

function read(file: TextFile): Trace[] {
  const found: { trace: Trace; header: Header }[] = [];
  eachFieldFoxBlock(file, ({ header, names, begin, layout }) => {
    const [axis = "", ...modes] = names;
    const network = modes.find((name) => NETWORK.test(name));
    if (network) throw header.refusal("data", `${quoted(network)} is a network analyzer's measurement, not a spectrum`);
    if (!FREQUENCY_WORD.test(axis))
      throw header.refusal("data", `the x axis is ${quoted(axis)}, so this is not a spectrum`);
    const unit = statedLevelUnit(file, header.text("data unit"), begin, header.line("data unit"));
    const columns = modes.flatMap((mode, trace) => {
      const settings = () => ({
        name: `Trace ${trace + 1}`,
        traceMode: traceModeNamed(mode.replace(/^SA /i, "")),
      });
      // A blank trace is a column of zeros.
      return /blank/i.test(mode) ? [] : { index: trace + 1, unit, settings };
    });
    const frequencyUnit = axisUnit(file, header, "freq unit");
    const block = readBlock(file, header, { ...layout, from: begin.next, frequencyUnit, columns });
    found.push(...block.traces.map((trace) => ({ trace, header })));
    return block.next;
  });
  // Only now does the header hold the lines below the rows too.
  return found.map(({ trace, header }) => {
    refuseSmoothed(header);
    return withSettings(trace, {
      ...settled([trace.settings, keysightSettings(header)]),
      model: header.text("model"),
      serial: header.text("serial"),
      date: header.values("timestamp").join(", "),
    });
  });
}

export const keysightFieldFox: Format<Trace[]> = { name: "Keysight FieldFox CSV", recognises: isFieldFox, read };
