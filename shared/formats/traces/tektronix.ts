import type { Trace, TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { anyQuantityOf, cellsOf, isNumberLike, type Separator, usualSeparator } from "../text/cells.ts";
import { headLine, type Line, type TextFile, walkLines } from "../text/lines.ts";
import { readBlock, statedFrequencyUnit, statedLevelUnit } from "./block.ts";
import { Header } from "./header.ts";
import { opensWithKey } from "./outline.ts";
import { refuseSmoothed, settled, statedSettings } from "./stated.ts";
import { detectorNamed, traceModeNamed, withSettings } from "./trace.ts";

const OWN_SECTION = /^\[(Global Parameters|Trace Parameters)\]/i;
const SPECTRUM_TITLE = /^(Spectrum|EMC)\b/i;
const [LEAST_FACTOR, MOST_FACTOR] = [0.7, 1.3];

/** The lines around the traces' rows. */
interface Sections {
  all: Header;
  /** The lines in no trace's section. */
  common: Header;
  /** Each trace's own parameters, by its name in lower case. */
  byTrace: Map<string, Header>;
  date?: string;
}

/** An EMC export has a column for each range, and a trace runs through all of them. */
function commonBandwidthHz(header: Header, key: string): number | undefined {
  const values = new Set(header.values(key).filter((cell) => anyQuantityOf(cell)));
  return values.size === 1 ? header.bandwidthHz(key) : undefined;
}

function rbwOf(all: Header): number | undefined {
  const setHz = all.bandwidthHz("resolution bandwidth") ?? commonBandwidthHz(all, "rbw");
  const actualHz = all.bandwidthHz("actual rbw");
  // The analyzer departs from the setting when its acquisition is too short for it.
  return actualHz && (!setHz || Math.abs(actualHz / setHz - 1) > 0.01) ? actualHz : setHz;
}

function settingsOf({ all, common, byTrace, date }: Sections, name: string): TraceSettings {
  const own = byTrace.get(name.toLowerCase());
  const headers = own ? [own, common] : [common];
  const first = (...keys: string[]) => headers.flatMap((header) => keys.map((key) => header.text(key))).find(Boolean);
  for (const header of headers) refuseSmoothed(header, name);
  const stated = settled(headers.map((header) => statedSettings(header)));
  const detection = all.text(`${name.toLowerCase()} detector`) ?? first("detection", "detector") ?? "";
  const processing = first("function", "trace processing function", "trace mode", "trace type") ?? "";
  const isLog = /log/i.test(detection) || /log/i.test(processing);
  const traceMode = /^av/i.test(processing)
    ? "average"
    : /^normal$/i.test(processing)
      ? "write"
      : traceModeNamed(processing);
  const rbwHz = rbwOf(all);
  const factor = (all.number("marker power enbw") ?? 0) / (rbwHz ?? Infinity);
  // The video filter is written in one trace's section for them all, unless each has its own.
  const video = own?.line("video bandwidth enable") === undefined ? all : own;
  const vbwSwitches = [...video.values("video bandwidth enable"), ...video.values("vbw enable")];
  const hasVbw = vbwSwitches.length > 0 && vbwSwitches.every((text) => /^true$/i.test(text));
  return {
    ...stated,
    rbwHz,
    vbwHz: hasVbw ? commonBandwidthHz(video.line("video bandwidth") ? video : all, "video bandwidth") : undefined,
    detector: /log/i.test(detection) ? "average" : detectorNamed(detection),
    averaging: isLog ? "log" : /rms/i.test(processing) ? "power" : stated.averaging,
    traceMode: settled([stated, { traceMode }]).traceMode,
    rbwFilter: /cispr|6 ?db/i.test(all.text("rbw window type") ?? detection) ? "6dB" : undefined,
    noiseBandwidthFactor: factor >= LEAST_FACTOR && factor <= MOST_FACTOR ? factor : undefined,
    attenuationDb: all.numberIfAny("actual rf attenuation") ?? stated.attenuationDb,
    date,
  };
}

/** `title` is the line under `[Trace]`: the trace's name, an empty cell and its unit. */
function readTrace(file: TextFile, sections: Sections, title: Line, first: Line, separator: Separator) {
  const { all } = sections;
  const [name = "", , statedUnit] = cellsOf(title.text, separator);
  if (/^math/i.test(name))
    throw new Refusal(file.name, `${quoted(name)} is computed, not measured; switch it off`, title.number);
  all.refuseZeroSpan("span");
  const isFrequencyFirst = all.line("xunits") !== undefined;
  const xUnit = all.text("xunits") ?? all.values("xstart")[1];
  if (!xUnit) throw new Refusal(file.name, "the trace has neither XStart nor XUnits to show its columns", title.number);
  const frequencyUnit = statedFrequencyUnit(file, xUnit, all.line("xunits") ?? all.line("xstart"));
  const unit = statedLevelUnit(file, statedUnit, title);
  return readBlock(file, all, {
    from: first,
    separator,
    frequencyUnit,
    frequencyIndex: isFrequencyFirst ? 0 : 1,
    columns: [{ index: isFrequencyFirst ? 1 : 0, unit, settings: () => ({ name, ...all.swept("xstart", "xstop") }) }],
    countKey: "numberpoints",
    endsRows: (cells) => !!cells[0]?.startsWith("[") || opensWithKey(cells),
  });
}

/** The line above the first section names the measurement and gives its date. */
function dateOfSpectrum(file: TextFile, separator: Separator): string | undefined {
  const title = file.head[file.head.findIndex(({ text }) => /^[\s"]*\[/.test(text)) - 1];
  if (!title) return undefined;
  const [name = "", date] = cellsOf(title.text, separator).filter(Boolean);
  if (SPECTRUM_TITLE.test(name)) return date;
  throw new Refusal(file.name, `the measurement is ${quoted(name)}, not a spectrum`, title.number);
}

function read(file: TextFile): Trace[] {
  const separator = usualSeparator(file.head);
  const sections: Sections = {
    all: new Header(file),
    common: new Header(file),
    byTrace: new Map(),
    date: dateOfSpectrum(file, separator),
  };
  const traces: Trace[] = [];
  let [section, previousKey] = ["", ""];
  let title: Line | undefined;
  let own: Header | undefined;

  const refuseLostRows = (): void => {
    if (sections.all.number("numberpoints"))
      throw sections.all.refusal("numberpoints", "the trace has no rows, so the file is not whole");
  };

  walkLines(file, (line) => {
    const cells = cellsOf(line.text, separator).filter(Boolean);
    const key = (cells[0] ?? "").toLowerCase();
    if (key.startsWith("[")) {
      refuseLostRows();
      [section, title, own] = [key, undefined, undefined];
      sections.all.forget("numberpoints", "xunits", "xstart", "xstop");
    } else if (!title && /^\[trace( parameters)?\]$/.test(section)) {
      title = line;
      own = sections.byTrace.get(key) ?? new Header(file);
      sections.byTrace.set(key, own);
    } else if (section.startsWith("[trace") && section !== "[trace parameters]" && isNumberLike(key)) {
      if (!title) throw new Refusal(file.name, `the row ${quoted(line.text)} is under no [Trace] line`, line.number);
      const block = readTrace(file, sections, title, line, separator);
      traces.push(...block.traces);
      sections.all.forget("numberpoints");
      return block.next;
    } else {
      // An EMC export names the detector of Scan1 on the line after "scandetector1 Enabled".
      const scan = key === "detector type" && /^scandetector(\d+) /.exec(previousKey)?.[1];
      sections.all.add(scan ? [`scan${scan} detector`, ...cells.slice(1)] : cells, line.number);
      (own ?? sections.common).addAlso(cells, line.number);
    }
    previousKey = key;
    return undefined;
  });
  refuseLostRows();
  return traces.map((trace) => withSettings(trace, settingsOf(sections, trace.settings.name ?? "")));
}

export const tektronix: Format<Trace[]> = {
  name: "Tektronix RSA or SignalVu CSV",
  recognises: (file) =>
    !!(headLine(file, OWN_SECTION) ?? (headLine(file, /^\[Traces\]/i) && headLine(file, /^\[Trace\]/i))),
  read,
};
