import { DETECTORS, type Trace, type TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { usualSeparator } from "../text/cells.ts";
import { headLine, type TextFile } from "../text/lines.ts";
import { readBlock } from "./block.ts";
import { Header } from "./header.ts";

const TITLE = "maskbench capture";

function read(file: TextFile): Trace[] {
  const headings = headLine(file, /^Frequency \(Hz\)\W+Level \(dBm\)/);
  if (!headings) throw new Refusal(file.name, "found no rows under the settings", file.head.at(-1)?.number);
  const separator = usualSeparator(file.head);
  const header = Header.above(file, headings, separator);
  const oneOf = <Word extends string>(key: string, words: readonly Word[]): Word => {
    const word = words.find((each) => each === header.text(key));
    if (word === undefined) throw header.refusal(key, `${quoted(header.text(key) ?? "")} is not known for ${key}`);
    return word;
  };
  oneOf(TITLE, ["1"]);
  const settings = (): TraceSettings => ({
    rbwHz: header.bandwidthHz("rbw (hz)"),
    vbwHz: header.bandwidthHz("vbw (hz)"),
    // A capture with any other filter is refused.
    rbwFilter: "3dB",
    detector: oneOf("detector", DETECTORS),
    averaging: oneOf("averaging", ["power", "log", "voltage"]),
    traceMode: oneOf("trace mode", ["write", "average", "max-hold", "min-hold"]),
    averageCount: header.number("averages"),
    sweepTimeS: header.number("sweep time (s)"),
    attenuationDb: header.number("attenuation (db)"),
    referenceOffsetDb: header.number("reference offset (db)"),
    externalGainDb: header.number("external gain (db)") || undefined,
    transducer: header.text("correction"),
    preamplifier: header.isOn("preamplifier") || undefined,
    model: header.text("model"),
    serial: header.text("serial"),
    date: header.text("date"),
    simulated: oneOf("simulated", ["yes", "no"]) === "yes" || undefined,
  });
  return readBlock(file, header, {
    from: headings.next,
    separator,
    frequencyUnit: "Hz",
    columns: [{ index: 1, unit: "dBm", settings }],
    countKey: "points",
    endsRows: ([first]) => first === "Command log",
  }).traces;
}

export const maskbenchCapture: Format<Trace[]> = {
  name: "Maskbench capture",
  recognises: ({ head }) => head[0]?.bare.toLowerCase().startsWith(TITLE) ?? false,
  read,
};
