// The layout in which an R&S handheld saves both spectra and network measurements.
import { Refusal } from "./errors.ts";
import { FREQUENCY_WORD } from "./table/layout.ts";
import { cellsOf, type Separator, usualSeparator } from "./text/cells.ts";
import { headLine, type Line, type TextFile } from "./text/lines.ts";
import { Header } from "./traces/header.ts";
import { frequencyUnitIn } from "./units.ts";

const SWEEP = /^Name[\s,;|]+Sweep\b/i;
const ANY_INSTRUMENT = /^Instrument\s*[,;|\t]\s*\w/i;
const OWN_INSTRUMENT = /^Instrument[\s,;|]+(R&S ?)?(FPH|FSH|FSC|FPC|ZVH|ZPH|ZNH)/i;
const MODE = /^Instrument\sMode[\s,;|]/i;
const NETWORK_MODE = /^Instrument\sMode[\s,;|].*(network|vna|cable|transmission|distance|dtf)/i;
const HEADINGS = /^[^[,;|\t]{1,30}\[\w{1,3}\]\s*[,;|\t][^[]{1,30}\[/;

export interface HandheldColumn {
  index: number;
  heading: string;
  unit: string | undefined;
}

/** One trace's settings and columns. Further traces stand to the right. */
export interface HandheldPanel {
  header: Header;
  axis: HandheldColumn;
  columns: HandheldColumn[];
}

/** What an R&S handheld's file holds, or nothing if it is another maker's. */
export function handheldMeasurement(file: TextFile): "spectrum" | "network" | undefined {
  const has = (pattern: RegExp): boolean => !!headLine(file, pattern);
  const isOwn = has(OWN_INSTRUMENT)
    ? has(SWEEP) || has(MODE) || has(HEADINGS)
    : has(SWEEP) && has(HEADINGS) && !has(ANY_INSTRUMENT);
  if (!isOwn) return undefined;
  return has(NETWORK_MODE) ? "network" : "spectrum";
}

export function handheldPanels(file: TextFile): {
  top: Line;
  layout: { separator: Separator; width: number };
  panels: HandheldPanel[];
} {
  const separator = usualSeparator(file.head);
  const top = headLine(file, HEADINGS);
  if (!top) throw new Refusal(file.name, "found no headings with units above the rows", file.head.at(-1)?.number);
  const all = cellsOf(top.text, separator).map((heading, index) => ({
    index,
    heading,
    unit: /\[([^[\]]+)\]/.exec(heading)?.[1],
  }));
  const axes = all.filter(
    ({ heading, index }) => index === 0 || (FREQUENCY_WORD.test(heading) && frequencyUnitIn(heading)),
  );
  const panels = axes.map((axis, place) => {
    const end = axes[place + 1]?.index;
    const header = Header.of(file, separator, axis.index, end);
    return { header, axis, columns: all.slice(axis.index + 1, end).filter(({ heading }) => heading) };
  });
  return { top, layout: { separator, width: all.length }, panels };
}
