import type { TraceRole } from "../model/run.ts";
import type { Trace } from "../model/trace.ts";
import type { Channel } from "../rules/mask-limit.ts";
import { MASK_VBW_HZ } from "../rules/standard.ts";
import { at, last } from "../signal/arrays.ts";

const ROLE_WORDS: readonly [TraceRole, RegExp][] = [
  ["spurious", /(?<![a-z])(spur|cse(?![a-z])|harmonic)/],
  ["mask", /(?<![a-z])(mask|sem(?![a-z]))/],
  ["obw", /(?<![a-z])(obw|occupied)/],
  ["psd", /(?<![a-z])(psd|density)/],
  ["power", /(?<![a-z])(?<!(high|low|max|min|full).?)(power|pwr|chp(?![a-z])|chpwr)/],
];

export function roleInName(fileName: string): TraceRole | undefined {
  return ROLE_WORDS.find(([, pattern]) => pattern.test(fileName.toLowerCase()))?.[0];
}

/** A sweep this many channels wide is a search, not a look at the channel. */
const SEARCH_SPAN_CHANNELS = 25;

/** What a trace was most likely taken for, from its name, else from its span and settings. */
export function proposeRole(
  { frequenciesHz, settings: { rbwHz, vbwHz } }: Trace,
  channel: Channel,
  fileName: string,
): TraceRole {
  const named = roleInName(fileName);
  if (named) return named;
  const [fromMHz, toMHz] = [at(frequenciesHz, 0) / 1e6, last(frequenciesHz) / 1e6];
  const spanChannels = (toMHz - fromMHz) / channel.bandwidthMHz;
  if (spanChannels > SEARCH_SPAN_CHANNELS && toMHz - fromMHz > 200) return "spurious";
  if (toMHz < 4900 || fromMHz > 5030) return "spurious";
  if (vbwHz === MASK_VBW_HZ && spanChannels >= 2.9) return "mask";
  if (rbwHz !== undefined && rbwHz >= 1e6) return "psd";
  if (spanChannels >= 2.9 || vbwHz === MASK_VBW_HZ) return "mask";
  return spanChannels >= 1.49 ? "obw" : "power";
}
