import { at, floatAt, type IndexRange, last, median, oncePer } from "./arrays.ts";

export type RangeHz = [fromHz: number, toHz: number];

/** Files round their frequencies, so cells that meet to within this are taken to meet. */
export const ROUNDING_HZ = 1;

/** Each point stands for the cell between the midpoints to its neighbours; an end cell is as wide outward as inward. */
export const cellEdgesHz: (frequenciesHz: Float64Array) => Float64Array = oncePer((frequenciesHz) => {
  const count = frequenciesHz.length;
  const edgesHz = new Float64Array(count + 1);
  for (let index = 1; index < count; index++) {
    edgesHz[index] = (floatAt(frequenciesHz, index - 1) + floatAt(frequenciesHz, index)) / 2;
  }
  edgesHz[0] = 2 * floatAt(frequenciesHz, 0) - at(edgesHz, 1);
  edgesHz[count] = 2 * last(frequenciesHz) - at(edgesHz, count - 1);
  return edgesHz;
});

export const widestStepHz: (frequenciesHz: Float64Array) => number = oncePer((frequenciesHz) => {
  let widestHz = 0;
  for (let index = 1; index < frequenciesHz.length; index++) {
    widestHz = Math.max(widestHz, floatAt(frequenciesHz, index) - floatAt(frequenciesHz, index - 1));
  }
  return widestHz;
});

export const LEAST_POINTS_TO_COVER = 101;
const MOST_STEP_OVER_MEDIAN = 3;

function narrowestStepHz(frequenciesHz: Float64Array): number {
  let narrowestHz = Number.POSITIVE_INFINITY;
  for (let index = 1; index < frequenciesHz.length; index++) {
    narrowestHz = Math.min(narrowestHz, floatAt(frequenciesHz, index) - floatAt(frequenciesHz, index - 1));
  }
  return narrowestHz;
}

function medianStepHz(frequenciesHz: Float64Array): number {
  return median(frequenciesHz.subarray(1).map((hz, index) => hz - floatAt(frequenciesHz, index)));
}

/** The runs of points that searched their cells. A list of a few peaks has none, and a jump parts two of them. */
export const searchedRuns: (frequenciesHz: Float64Array) => IndexRange[] = oncePer((frequenciesHz) => {
  const count = frequenciesHz.length;
  if (count < LEAST_POINTS_TO_COVER) return [];
  // An even sweep is one run whatever its median step, which takes a sort to find.
  if (widestStepHz(frequenciesHz) <= MOST_STEP_OVER_MEDIAN * narrowestStepHz(frequenciesHz)) return [[0, count]];
  const longestHz = MOST_STEP_OVER_MEDIAN * medianStepHz(frequenciesHz) * (1 + 1e-9);
  const runs: IndexRange[] = [];
  let first = 0;
  for (let next = 1; next <= count; next++) {
    if (next < count && floatAt(frequenciesHz, next) - floatAt(frequenciesHz, next - 1) <= longestHz) continue;
    if (next - first > 1) runs.push([first, next]);
    first = next;
  }
  return runs;
});

/** The same frequencies as ascending ranges that do not meet. */
export function joinedHz(ranges: readonly RangeHz[]): RangeHz[] {
  const joined: RangeHz[] = [];
  for (const [fromHz, toHz] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const previous = joined.at(-1);
    if (previous && fromHz - previous[1] <= ROUNDING_HZ) previous[1] = Math.max(previous[1], toHz);
    else joined.push([fromHz, toHz]);
  }
  return joined;
}

/** The parts of `wanted` that no range covers. */
export function gapsHz(ranges: readonly RangeHz[], [wantedFromHz, wantedToHz]: RangeHz): RangeHz[] {
  const gaps: RangeHz[] = [];
  let reachedHz = wantedFromHz;
  const end: RangeHz = [wantedToHz, wantedToHz];
  for (const [fromHz, toHz] of [...ranges, end].sort((a, b) => a[0] - b[0])) {
    const gapEndHz = Math.min(fromHz, wantedToHz);
    if (gapEndHz - reachedHz > ROUNDING_HZ) gaps.push([reachedHz, gapEndHz]);
    reachedHz = Math.max(reachedHz, toHz);
  }
  return gaps;
}
