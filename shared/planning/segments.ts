// Fitting planned sweeps to an analyzer's range, to a radio's bursts and to the order of the paths.
import type { RangeHz } from "../signal/cells.ts";
import type { AnalyzerSetup } from "./analyzer-setup.ts";

/** A point that dwells for a whole period already averages a great deal. */
const BURST_AVERAGES = 10;
/** A swept filter needs about this many times span ÷ (RBW × VBW). */
const SETTLING = 2.5;

export const rangeOfSetup = ({ centreHz, spanHz }: AnalyzerSetup): RangeHz => [
  centreHz - spanHz / 2,
  centreHz + spanHz / 2,
];

/** With points at least as close, in whole thousands and one. */
export function partOf(setup: AnalyzerSetup, [fromHz, toHz]: RangeHz): AnalyzerSetup {
  const spanHz = toHz - fromHz;
  const points = Math.ceil(((setup.points - 1) * spanHz) / setup.spanHz / 1000) * 1000 + 1;
  return { ...setup, centreHz: fromHz + spanHz / 2, spanHz, points };
}

export function cutTo(setups: readonly AnalyzerSetup[], topHz: number): AnalyzerSetup[] {
  return setups.flatMap((setup) => {
    const [fromHz, toHz] = rangeOfSetup(setup);
    if (toHz <= topHz) return [setup];
    return fromHz < topHz ? [partOf(setup, [fromHz, topHz])] : [];
  });
}

/** Each point waits for a whole period, so none falls between bursts. Such a sweep is not gated. */
export function forBursts(setups: readonly AnalyzerSetup[], periodS: number | undefined): AnalyzerSetup[] {
  return setups.map((setup) =>
    periodS ? { ...setup, dwellS: periodS, averageCount: Math.min(setup.averageCount, BURST_AVERAGES) } : setup,
  );
}

/** An estimate: an analyzer that sweeps by FFT is quicker, unless it must dwell. */
export function durationText(setups: readonly AnalyzerSetup[]): { seconds: number; text: string } {
  const seconds = setups.reduce((sum, { spanHz, rbwHz, vbwHz, points, dwellS = 0, averageCount }) => {
    const settlingS = (SETTLING * spanHz) / rbwHz / Math.min(rbwHz, vbwHz);
    return sum + averageCount * Math.max(settlingS, points * dwellS);
  }, 0);
  const minutes = Math.round(seconds / 60);
  if (seconds < 60) return { seconds, text: "under a minute" };
  return { seconds, text: minutes < 120 ? `about ${minutes} min` : `about ${Math.round(minutes / 60)} h` };
}

export interface Leg {
  path: string | undefined;
  setups: AnalyzerSetup[];
  /** The path that the mask trace was taken through. */
  holdsCarrier: boolean;
}

/** The sweeps of each path together, and the channel's own first, since it is likely to be connected. */
export function legsOf(all: readonly AnalyzerSetup[], carrierHz: number): Leg[] {
  return [...new Set(all.map(({ path }) => path))]
    .map((path) => {
      const setups = all.filter((setup) => setup.path === path);
      const holdsCarrier = setups.some(({ centreHz, spanHz }) => Math.abs(carrierHz - centreHz) <= spanHz / 2);
      return { path, setups, holdsCarrier };
    })
    .sort((a, b) => Number(b.holdsCarrier) - Number(a.holdsCarrier));
}
