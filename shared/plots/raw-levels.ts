import type { CorrectedTrace } from "../model/result.ts";
import { levelAxis, megahertz } from "./axes.ts";
import type { Figure, Series } from "./figure.ts";

/** Adds the levels as the analyzer read them, before path loss. */
export function withRawLevels(figure: Figure, traces: readonly CorrectedTrace[]): Figure {
  const raw = traces.map(
    ({ raw }): Series => ({ kind: "context", name: "As read", x: megahertz(raw.frequenciesHz), y: raw.levelsDbm }),
  );
  const series = [...figure.series, ...raw];
  return { ...figure, series, y: levelAxis(figure.y.title, series) };
}
