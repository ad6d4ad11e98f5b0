import type { Channel } from "../measurement/channel.ts";
import { hertz } from "../model/format.ts";
import type { CorrectedTrace } from "../model/result.ts";
import { BAND_MHZ } from "../rules/standard.ts";
import { at, extent, oncePer } from "../signal/arrays.ts";
import type { Axis, Guide, Series } from "./figure.ts";

/** Short, since a legend has one line. */
export const MEASURED = "Measured";
export const LEVEL_TITLE = "Level (dBm)";

export function levelTitle({ settings: { rbwHz } }: CorrectedTrace): string {
  return rbwHz === undefined ? LEVEL_TITLE : `Level (dBm in ${hertz(rbwHz)})`;
}

export const megahertz: (frequenciesHz: Float64Array) => Float64Array = oncePer((frequenciesHz) => {
  // A typed array's own `map` boxes every value, which a long trace feels.
  const frequenciesMHz = new Float64Array(frequenciesHz.length);
  for (let index = 0; index < frequenciesHz.length; index++) frequenciesMHz[index] = at(frequenciesHz, index) / 1e6;
  return frequenciesMHz;
});

export function frequencyAxis(range: [number, number]): Axis {
  return { title: "Frequency (MHz)", unit: "MHz", range };
}

const DEEPEST_VIEW_DB = 120;

/** Round limits that show every series, with room above for labels. */
export function levelAxis(title: string, series: readonly Series[]): Axis {
  const [leastDbm, mostDbm] = extent(series.flatMap(({ y }) => extent(y).filter(Number.isFinite)));
  const top = Math.ceil((mostDbm + 6) / 5) * 5;
  return { title, unit: "dBm", range: [Math.max(top - DEEPEST_VIEW_DB, Math.floor((leastDbm - 3) / 5) * 5), top] };
}

/** The channel's edges, and those of the band that are in view. Where the two coincide, the band edge is drawn. */
export function edgeGuides({ centreMHz, bandwidthMHz }: Channel, [fromMHz, toMHz]: [number, number]): Guide[] {
  const bandMHz: number[] = [BAND_MHZ.lower, BAND_MHZ.upper];
  const channelMHz = [centreMHz - bandwidthMHz / 2, centreMHz + bandwidthMHz / 2].filter((at) => !bandMHz.includes(at));
  return [
    ...bandMHz.map((at): Guide => ({ axis: "x", at, label: "Band edge", kind: "band" })),
    ...channelMHz.map((at): Guide => ({ axis: "x", at, label: "Channel edge", kind: "channel" })),
  ].filter(({ at }) => at >= fromMHz && at <= toMHz);
}
