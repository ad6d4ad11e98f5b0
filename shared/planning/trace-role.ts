import type { Channel } from "../measurement/channel.ts";
import { baseName } from "../model/evidence.ts";
import type { TraceRole } from "../model/run.ts";
import type { Trace, TraceSettings } from "../model/trace.ts";
import { MASK_VBW_HZ, PSD_BANDWIDTH_MHZ } from "../rules/standard.ts";
import { at, last } from "../signal/arrays.ts";

const ROLE_WORDS: readonly [TraceRole, RegExp][] = [
  ["spurious", /(?<![a-z])(spur|cse(?![a-z])|harmonic)/],
  ["mask", /(?<![a-z])(mask|sem(?![a-z]))/],
  ["peak-excursion", /excursion|(?<![a-z])((peak|pk).?exc|papr)/],
  ["obw", /(?<![a-z])(obw|occupied)/],
  ["psd", /(?<![a-z])(psd|density)/],
  // "pwr19" and "high power" are the radio's setting; "power_20MHz" and "power_4965" are not.
  [
    "power",
    /(?<![a-z])(?<!(high|low|max|min|full).?)((power|pwr)(?![a-z]|\P{L}?(set|level|\d{1,2}(?!\d|\P{L}?(m|qam))))|chp(?![a-z])|chpwr)/u,
  ],
];

export function roleInName(fileName: string): TraceRole | undefined {
  return ROLE_WORDS.find(([, pattern]) => pattern.test(fileName.toLowerCase()))?.[0];
}

/** A sweep this many channels wide is a search, not a look at the channel. */
const SEARCH_SPAN_CHANNELS = 25;
/** Held peaks over more than this are a prescan around the band. */
const WIDEST_EXCURSION_MHZ = 100;

/** Footnote 1's settings, near enough. Some files hide the trace mode. */
function holdsPeaks({ detector, traceMode = "max-hold", rbwHz = 0 }: TraceSettings): boolean {
  const windows = rbwHz / (PSD_BANDWIDTH_MHZ * 1e6);
  return detector === "peak" && traceMode === "max-hold" && windows >= 0.8 && windows <= 3;
}

function roleBySettings({ frequenciesHz, settings }: Trace, channel: Channel): TraceRole {
  const { rbwHz, vbwHz } = settings;
  const [fromMHz, toMHz] = [at(frequenciesHz, 0) / 1e6, last(frequenciesHz) / 1e6];
  const spanChannels = (toMHz - fromMHz) / channel.bandwidthMHz;
  if (spanChannels > SEARCH_SPAN_CHANNELS && toMHz - fromMHz > 200) return "spurious";
  if (toMHz < 4900 || fromMHz > 5030) return "spurious";
  if (holdsPeaks(settings)) return toMHz - fromMHz > WIDEST_EXCURSION_MHZ ? "spurious" : "peak-excursion";
  if (vbwHz === MASK_VBW_HZ && spanChannels >= 2.9) return "mask";
  if (rbwHz !== undefined && rbwHz >= 1e6) return "psd";
  if (spanChannels >= 2.9 || vbwHz === MASK_VBW_HZ) return "mask";
  return spanChannels >= 1.49 ? "obw" : "power";
}

/**
 * What a trace was most likely taken for, from its name or its folders', else from its span and settings.
 * "Power" is in too many names to outweigh settings that only a sweep, a peak excursion or a mask is taken with;
 * the last, unless another file is the mask trace.
 */
export function proposeRole(trace: Trace, channel: Channel, path: string, maskElsewhere = false): TraceRole {
  const named = roleInName(baseName(path)) ?? roleInName(path);
  if (named && named !== "power") return named;
  const shown = roleBySettings(trace, channel);
  const isMask = shown === "mask" && trace.settings.vbwHz === MASK_VBW_HZ && !maskElsewhere;
  return !named || isMask || shown === "spurious" || shown === "peak-excursion" ? shown : named;
}
