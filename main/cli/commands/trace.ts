import { fixed, hertz, type ReadOptions, type Trace, type TraceSettings, trimmed } from "@maskbench/rules";
import { readTraceFile } from "@maskbench/rules/formats";
import { EXIT } from "../exit-status.ts";
import { readInputFile } from "../files.ts";
import { alignColumns, printJson, printLines } from "../output.ts";

/** Each setting's label and unit, in the order shown. */
const SETTINGS: Record<keyof TraceSettings, [label: string, unit?: string]> = {
  name: ["Name"],
  rbwHz: ["RBW", "Hz"],
  vbwHz: ["VBW", "Hz"],
  detector: ["Detector"],
  averaging: ["Averaging"],
  averageCount: ["Average count"],
  traceMode: ["Trace mode"],
  rbwFilter: ["RBW filter"],
  noiseBandwidthFactor: ["Noise bandwidth factor"],
  referenceOffsetDb: ["Reference offset", "dB"],
  externalGainDb: ["External gain", "dB"],
  transducer: ["Transducer"],
  fieldStrength: ["Field strength"],
  attenuationDb: ["Attenuation", "dB"],
  preamplifier: ["Preamplifier"],
  sweepTimeS: ["Sweep time", "s"],
  sweptFromHz: ["Swept from", "Hz"],
  sweptToHz: ["Swept to", "Hz"],
  model: ["Analyzer"],
  serial: ["Serial number"],
  date: ["Date"],
  simulated: ["Simulated"],
  synthetic: ["Synthetic"],
};
const SETTING_NAMES = Object.keys(SETTINGS) as (keyof TraceSettings)[];
/** A check needs these, so their absence is worth a line. */
const NEEDED_SETTINGS: (keyof TraceSettings)[] = ["rbwHz", "vbwHz", "detector"];

function extentOf({
  frequenciesHz,
  levelsDbm,
}: Trace): Record<"points" | "startHz" | "stopHz" | "peakDbm" | "peakHz", number> {
  const peakDbm = levelsDbm.reduce((highest, level) => Math.max(highest, level));
  return {
    points: frequenciesHz.length,
    startHz: frequenciesHz[0] as number,
    stopHz: frequenciesHz.at(-1) as number,
    peakDbm,
    peakHz: frequenciesHz[levelsDbm.indexOf(peakDbm)] as number,
  };
}

function traceJson(trace: Trace, withPoints: boolean): Record<string, unknown> {
  return {
    ...extentOf(trace),
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, trace.settings[name] ?? null])),
    ...(withPoints && { frequenciesHz: Array.from(trace.frequenciesHz), levelsDbm: Array.from(trace.levelsDbm) }),
  };
}

function settingText(value: TraceSettings[keyof TraceSettings], unit = ""): string {
  if (value === undefined) return "not stated";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value;
  return unit === "Hz" ? hertz(value) : `${trimmed(value, 6)} ${unit}`;
}

function traceText(trace: Trace, withPoints: boolean): string[] {
  const { points, startHz, stopHz, peakDbm, peakHz } = extentOf(trace);
  const shown = SETTING_NAMES.filter((name) => trace.settings[name] !== undefined || NEEDED_SETTINGS.includes(name));
  const facts = alignColumns([
    ["Points", String(points)],
    ["Range", `${hertz(startHz)} to ${hertz(stopHz)}`],
    ["Peak", `${fixed(peakDbm)} dBm at ${hertz(peakHz)}`],
    ...shown.map((name) => [SETTINGS[name][0], settingText(trace.settings[name], SETTINGS[name][1])]),
  ]);
  if (!withPoints) return facts;
  const rows = Array.from(trace.levelsDbm, (level, index) => [String(trace.frequenciesHz[index]), level.toFixed(3)]);
  return [...facts, "", ...alignColumns([["Hz", "dBm"], ...rows], [0, 1])];
}

export function trace(file: string, options: ReadOptions & { json?: boolean; points?: boolean }): number {
  const { json, points = false, ...read } = options;
  const { format, traces } = readTraceFile(readInputFile(file), file, read);
  if (json) printJson({ format, traces: traces.map((each) => traceJson(each, points)) });
  else {
    const blocks = traces.flatMap((each, index) => [
      "",
      `Trace ${index + 1} of ${traces.length}`,
      ...traceText(each, points).map((line) => line && `  ${line}`),
    ]);
    printLines([`${file}: ${format}`, ...blocks]);
  }
  return EXIT.done;
}
