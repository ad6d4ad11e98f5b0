import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import { extremes } from "../extremes.ts";
import type { Format } from "../format.ts";
import { cellsOf, type Separator, usualSeparator } from "../text/cells.ts";
import { headLine, type Line, type TextFile, walkLines } from "../text/lines.ts";
import { readBlock, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { refuseSmoothed, statedSettings, withCautions } from "./stated.ts";
import { withSettings } from "./trace.ts";

const SECTION = /^# ?Begin TRACE (\w) (Setup|Data)/i;
const [EQUALS, COMMA] = [0x3d, 0x2c];
/** The bits of TRACE_STATUS for "C is B − A" and "C is A − B" are the two above this many. */
const DIFFERENCE_BITS_FROM = 2 ** 36;

/** The detector and the trace mode are written as undocumented codes, and so stay unknown. */
function settingsOf(identity: Header, setup: Header): TraceSettings {
  const stated = statedSettings(setup);
  const bandwidthHz = (key: string): number | undefined => {
    const megahertz = setup.bandwidthHz(key);
    return megahertz && Math.round(megahertz * 1e9) / 1e3;
  };
  const impedanceLossDb = setup.number("impedance") && setup.number("impedance_loss");
  return {
    ...stated,
    ...setup.swept("start_freq", "stop_freq", "MHz"),
    rbwHz: bandwidthHz("rbw"),
    vbwHz: bandwidthHz("vbw"),
    transducer: impedanceLossDb ? `impedance loss ${impedanceLossDb} dB` : stated.transducer,
    model: identity.text("model")?.replace(/\/.*/, ""),
    serial: identity.text("sn"),
    date: /^\d{4}-\d\d-\d\d/.exec(identity.text("date") ?? "")?.[0],
  };
}

function refuseComputed(setup: Header, letter: string): void {
  const isDifference = Math.floor((setup.number("trace_status") ?? 0) / DIFFERENCE_BITS_FROM) % 4 !== 0;
  if (letter === "C" && isDifference) {
    throw setup.refusal("trace_status", "Trace C is the difference of two traces, not measured levels; switch it off");
  }
  if (setup.number("tg_set_on_off") && setup.number("tg_s21_normalize_on_off")) {
    throw setup.refusal("tg_s21_normalize_on_off", "this is a normalised transmission measurement, not a spectrum");
  }
}

function read(original: TextFile): Trace[] {
  // A .spa file is a .csv file with "=" after each key.
  const isSpa = !!headLine(original, /^(MODEL|UNITS|RBW)=/i);
  const file = isSpa
    ? { ...original, bytes: original.bytes.map((byte) => (byte === EQUALS ? COMMA : byte)) }
    : original;
  const separator: Separator = isSpa ? "," : usualSeparator(file.head);
  const identity = new Header(file);
  const setups = new Map<string, Header>();
  const found: { trace: Trace; letter: string }[] = [];
  /** The lines that stand in no trace's setup. */
  const outside: [cells: string[], line: number][] = [];
  let header: Header | undefined;
  let dataOf: string | undefined;

  const readTrace = (first: Line, letter: string) => {
    const setup = setups.get(letter) ?? new Header(file);
    // A trace saved without settings of its own shares Trace A's unit and count, but perhaps not its bandwidths.
    const shared = setup.line("units") === undefined ? (setups.get("A") ?? setup) : setup;
    shared.refuseZeroSpan("span");
    const unit = statedLevelUnit(file, shared.number("units") === 0 ? "dBm" : undefined, first, shared.line("units"));
    const block = readBlock(file, shared, {
      from: first,
      separator,
      frequencyUnit: "MHz",
      frequencyIndex: 2,
      unitsInRows: "frequency",
      columns: [{ index: 1, unit, settings: () => ({ name: `Trace ${letter}` }) }],
      countKey: "ui_data_points",
      commentEndsRows: true,
    });
    for (const trace of block.traces) {
      const { least, most } = extremes(trace.levelsDbm);
      // A trace that was never swept holds one value throughout.
      if (least === most) continue;
      refuseComputed(shared, letter);
      found.push({ trace, letter });
    }
    return block.next;
  };

  walkLines(file, (line) => {
    const cells = cellsOf(line.text, separator);
    const [key = ""] = cells;
    const letter = dataOf;
    dataOf = undefined;
    if (/^P_\d/i.test(key)) {
      if (letter) return readTrace(line, letter);
      throw new Refusal(file.name, `the row ${quoted(line.text)} is in no trace's data`, line.number);
    }
    const [, opened, part = ""] = SECTION.exec(key) ?? [];
    if (/data/i.test(part)) dataOf = opened?.toUpperCase();
    else if (opened) {
      header = setups.get(opened.toUpperCase()) ?? new Header(file);
      setups.set(opened.toUpperCase(), header);
    } else if (header) header.add(cells, line.number);
    else {
      identity.add(cells, line.number);
      outside.push([cells, line.number]);
    }
    if (dataOf || /^# ?Setup Done/i.test(key)) header = undefined;
    return undefined;
  });
  if (setups.size === 0 && found.length === 0) throw new Refusal(file.name, "this Anritsu file holds no spectrum");
  for (const setup of setups.values()) {
    for (const [cells, line] of outside)
      if (setup.line(cells[0]?.toLowerCase() ?? "") === undefined) setup.add(cells, line);
  }
  const first = setups.get("A") ?? identity;
  return found.map(({ trace, letter }) => {
    const setup = setups.get(letter) ?? identity;
    refuseComputed(setup.line("units") === undefined ? first : setup, letter);
    refuseSmoothed(setup, trace.settings.name);
    const own = withCautions(settingsOf(identity, setup), statedSettings(identity));
    return withSettings(trace, withCautions(own, settingsOf(identity, first)));
  });
}

export const anritsu: Format<Trace[]> = {
  name: "Anritsu Spectrum Master",
  recognises: (file) => !!headLine(file, /^<ANRITSU>/i),
  read,
};
