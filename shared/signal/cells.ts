import { at, last, oncePer } from "./arrays.ts";

export type RangeHz = [fromHz: number, toHz: number];

/** Files round their frequencies, so cells that meet to within this are taken to meet. */
export const ROUNDING_HZ = 1;

/** Each point stands for the cell between the midpoints to its neighbours; an end cell is as wide outward as inward. */
export const cellEdgesHz: (frequenciesHz: Float64Array) => Float64Array = oncePer((frequenciesHz) => {
  const count = frequenciesHz.length;
  const edgesHz = new Float64Array(count + 1);
  for (let index = 1; index < count; index++) {
    edgesHz[index] = (at(frequenciesHz, index - 1) + at(frequenciesHz, index)) / 2;
  }
  edgesHz[0] = 2 * at(frequenciesHz, 0) - at(edgesHz, 1);
  edgesHz[count] = 2 * last(frequenciesHz) - at(edgesHz, count - 1);
  return edgesHz;
});

export const widestStepHz: (frequenciesHz: Float64Array) => number = oncePer((frequenciesHz) => {
  let widestHz = 0;
  for (let index = 1; index < frequenciesHz.length; index++) {
    widestHz = Math.max(widestHz, at(frequenciesHz, index) - at(frequenciesHz, index - 1));
  }
  return widestHz;
});

export const LEAST_POINTS_TO_COVER = 101;
const MOST_STEP_OVER_MEDIAN = 3;

function medianStepHz(frequenciesHz: Float64Array): number {
  const stepsHz = frequenciesHz
    .subarray(1)
    .map((hz, index) => hz - at(frequenciesHz, index))
    .sort();
  return (at(stepsHz, (stepsHz.length - 1) >> 1) + at(stepsHz, stepsHz.length >> 1)) / 2;
}

/** What a sweep searched. A list of a few peaks searched nothing, and neither did a jump between two segments. */
export const coveredRangesHz: (frequenciesHz: Float64Array) => RangeHz[] = oncePer((frequenciesHz) => {
  const count = frequenciesHz.length;
  if (count < LEAST_POINTS_TO_COVER) return [];
  const edgesHz = cellEdgesHz(frequenciesHz);
  const longestHz = MOST_STEP_OVER_MEDIAN * medianStepHz(frequenciesHz) * (1 + 1e-9);
  const ranges: RangeHz[] = [];
  let first = 0;
  for (let next = 1; next <= count; next++) {
    if (next < count && at(frequenciesHz, next) - at(frequenciesHz, next - 1) <= longestHz) continue;
    if (next - first > 1) {
      ranges.push([
        first === 0 ? at(edgesHz, 0) : at(frequenciesHz, first),
        next === count ? last(edgesHz) : at(frequenciesHz, next - 1),
      ]);
    }
    first = next;
  }
  return ranges;
});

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
