import { at, distinctAscending } from "../signal/arrays.ts";
import type { Axis, Series } from "./figure.ts";

/**
 * The indices to draw across `columns` pixel columns: in each, the first, last, highest and lowest point, and the one
 * with the least margin. No peak is lost. `x` ascends, but for NaN breaks, which are kept.
 */
export function thin(
  { x, y, marginsDb }: Pick<Series, "x" | "y" | "marginsDb">,
  axis: Pick<Axis, "range" | "log">,
  columns: number,
): number[] {
  if (x.length <= 2 * columns) return Array.from(x, (_, index) => index);
  const scale = axis.log ? Math.log : (value: number): number => value;
  const origin = scale(axis.range[0]);
  const width = (scale(axis.range[1]) - origin) / columns;
  const columnOf = (index: number): number =>
    Math.min(columns, Math.max(-1, Math.floor((scale(at(x, index)) - origin) / width)));
  const marginAt = (index: number): number => {
    const marginDb = marginsDb?.[index] ?? Number.NaN;
    return Number.isNaN(marginDb) ? Number.POSITIVE_INFINITY : marginDb;
  };
  const kept: number[] = [];
  let first = 0;
  while (first < x.length) {
    const column = columnOf(first);
    let [highest, lowest, tightest] = [first, first, first];
    let next = first + 1;
    for (; next < x.length && columnOf(next) === column; next++) {
      if (!(at(y, next) <= at(y, highest))) highest = next;
      if (at(y, next) < at(y, lowest)) lowest = next;
      if (marginAt(next) < marginAt(tightest)) tightest = next;
    }
    kept.push(...distinctAscending([first, highest, lowest, tightest, next - 1]));
    first = next;
  }
  return kept;
}
