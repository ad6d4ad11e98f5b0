// The settings that all makers share, from wherever and under whichever key a file states them.
import type { TraceSettings } from "../../model/trace.ts";
import { quoted } from "../errors.ts";
import { anyQuantityOf } from "../text/cells.ts";
import { hzPer } from "../units.ts";
import { type Entry, type Header, isSwitchedOn, SECONDS_PER_UNIT } from "./header.ts";
import { type SettingName, unitOfKey } from "./spellings.ts";
import { averagingNamed, detectorNamed, keysightDetection, traceModeNamed } from "./trace.ts";

const HOLDS = ["min-hold", "max-hold"] as const;

export function agreed<Value>(values: (Value | undefined)[]): Value | undefined {
  const known = new Set(values.filter((value) => value !== undefined));
  return known.size === 1 ? [...known][0] : undefined;
}

/**
 * Several statements about one trace. Where they disagree, what can stop a pass is kept (a hold, log averaging, a
 * correction), and any other setting is unknown, so that it is asked for.
 */
export function settled(statements: TraceSettings[]): TraceSettings {
  const all = <Key extends keyof TraceSettings>(key: Key) => statements.map((statement) => statement[key]);
  const keys = new Set(statements.flatMap((statement) => Object.keys(statement) as (keyof TraceSettings)[]));
  const anyOn = <Value>(values: (Value | undefined)[]) => values.find(Boolean) ?? agreed(values);
  return {
    ...Object.fromEntries([...keys].map((key) => [key, agreed(all(key))])),
    traceMode: HOLDS.find((hold) => all("traceMode").includes(hold)) ?? agreed(all("traceMode")),
    averaging: all("averaging").find((scale) => scale && scale !== "power") ?? agreed(all("averaging")),
    referenceOffsetDb: anyOn(all("referenceOffsetDb")),
    externalGainDb: anyOn(all("externalGainDb")),
    preamplifier: anyOn(all("preamplifier")),
    transducer: [...new Set(all("transducer").filter(Boolean))].join(", ") || undefined,
  };
}

/** What may be another trace's fills only the gaps where it can stop a pass, but never give one. */
export function withCautions(own: TraceSettings, nearby: TraceSettings): TraceSettings {
  return {
    ...own,
    traceMode: own.traceMode ?? HOLDS.find((hold) => hold === nearby.traceMode),
    referenceOffsetDb: own.referenceOffsetDb ?? (nearby.referenceOffsetDb || undefined),
    externalGainDb: own.externalGainDb ?? (nearby.externalGainDb || undefined),
    transducer: own.transducer ?? nearby.transducer,
  };
}

/** A lone value holds for every trace. */
const wordOf = ({ values }: Entry, trace: number): string | undefined => values[values.length === 1 ? 0 : trace];

/** In Hz, seconds or dB. A word such as "Auto" states no number, but a damaged one that a check needs is refused. */
function numberOf(header: Header, entry: Entry, trace: number, isNeeded = true): number | undefined {
  const { key, values } = entry;
  const place = anyQuantityOf(values[trace] ?? "") ? trace : 0;
  const text = values[place] ?? "";
  const [, digits = text, timeUnit] = /^(.*\d) ?([muµμ]?s)$/.exec(text) ?? [];
  const quantity = anyQuantityOf(digits, header.decimal);
  if (!quantity) {
    if (!isNeeded || !/^[-+−]?\.?\d/.test(text)) return undefined;
    throw header.refusalAt(entry, `${key} is ${quoted(text)}, which is not a number`);
  }
  const scales = [timeUnit, quantity.unit, values[place + 1], unitOfKey(key)].map(
    (unit = "") => hzPer(unit) ?? SECONDS_PER_UNIT.get(unit),
  );
  return quantity.value * (scales.find(Boolean) ?? 1);
}

function statementOf(header: Header, name: SettingName, entry: Entry, trace: number): TraceSettings {
  const word = wordOf(entry, trace);
  switch (name) {
    case "rbwHz":
    case "vbwHz": {
      const hz = numberOf(header, entry, trace);
      if (hz !== undefined && hz <= 0) throw header.refusalAt(entry, `${hz} Hz is not a bandwidth`);
      return { [name]: hz };
    }
    case "referenceOffsetDb":
    case "externalGainDb":
      return { [name]: numberOf(header, entry, trace) };
    case "averageCount":
    case "attenuationDb":
    case "sweepTimeS":
      return { [name]: numberOf(header, entry, trace, false) };
    case "detector":
      return { detector: detectorNamed(word) };
    case "averaging":
      return { averaging: averagingNamed(word) };
    case "traceMode":
      return { traceMode: traceModeNamed(word) };
    case "maxHold":
    case "minHold":
      return isSwitchedOn(word) ? { traceMode: name === "maxHold" ? "max-hold" : "min-hold" } : {};
    case "transducer":
      return { transducer: entry.values.filter(isSwitchedOn).join(", ") };
    case "preamplifier":
      return /\w/.test(entry.values[0] ?? "") ? { preamplifier: isSwitchedOn(entry.values[0]) } : {};
    case "smoothing":
      return {};
  }
}

/** `trace` is the place of the trace's value, on lines that have one for each. */
export function statedSettings(header: Header, trace = 0): TraceSettings {
  return settled(header.settings().map(([name, entry]) => statementOf(header, name, entry, trace)));
}

/** For Keysight's layouts, where the type of averaging says what the average detector is. */
export function keysightSettings(header: Header, trace = 0): TraceSettings {
  const stated = statedSettings(header, trace);
  const detectors = header
    .settings()
    .filter(([name]) => name === "detector")
    .map(([, entry]) => keysightDetection(wordOf(entry, trace), stated.averaging).detector);
  return { ...stated, detector: agreed(detectors) };
}

/** Smoothing averages neighbouring points, which lowers every narrow emission. */
export function refuseSmoothed(header: Header, name = "the trace", trace = 0): void {
  for (const [setting, entry] of header.settings()) {
    const word = wordOf(entry, entry.values[1] === "%" ? 0 : trace);
    if (setting !== "smoothing" || !isSwitchedOn(word)) continue;
    throw header.refusalAt(entry, `${entry.key} is on for ${name}, which lowers its peaks; switch it off`);
  }
}
