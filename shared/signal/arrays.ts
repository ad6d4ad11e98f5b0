/** An element that the caller knows to exist. NaN, which passes no limit, if it does not. */
export function at(values: ArrayLike<number>, index: number): number {
  return values[index] ?? Number.NaN;
}

/** As `at`, for a pass over a long trace. `at` meets every kind of array, which makes V8 box what it returns. */
export function floatAt(values: Float64Array, index: number): number {
  return values[index] ?? Number.NaN;
}

export function last(values: ArrayLike<number>): number {
  return at(values, values.length - 1);
}

/** How many of the ascending values are below `value`. */
export function countBelow(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Linear between the points, and held at the end values outside them. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const above = countBelow(xs, x);
  if (above === 0) return at(ys, 0);
  if (above === xs.length) return last(ys);
  const fraction = (x - at(xs, above - 1)) / (at(xs, above) - at(xs, above - 1));
  return at(ys, above - 1) + fraction * (at(ys, above) - at(ys, above - 1));
}

/** The index of the first highest value from `from` up to but not including `to`; -1 if there is none. */
export function indexOfHighest(values: ArrayLike<number>, from = 0, to = values.length): number {
  let best = from < to ? from : -1;
  for (let index = from + 1; index < to; index++) {
    if ((values[index] as number) > (values[best] as number)) best = index;
  }
  return best;
}

export function extent(values: ArrayLike<number>): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? Number.NaN;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** The first item with the least score. */
export function leastBy<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Number.NaN;
  for (const item of items) {
    const own = score(item);
    if (best === undefined || own < least) {
      best = item;
      least = own;
    }
  }
  return best;
}

export function distinctAscending(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Works `compute` out once for each array or object, which must never change afterwards. */
export function oncePer<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

export function median(values: Float64Array): number {
  const sorted = values.slice().sort();
  return (at(sorted, (sorted.length - 1) >> 1) + at(sorted, sorted.length >> 1)) / 2;
}

export type IndexRange = [from: number, upTo: number];

export function rangesWithout(ranges: readonly IndexRange[], ...holes: IndexRange[]): IndexRange[] {
  return holes
    .filter(([from, upTo]) => from < upTo)
    .reduce<readonly IndexRange[]>(
      (kept, [holeFrom, holeUpTo]) =>
        kept
          .flatMap(([from, upTo]): IndexRange[] => [
            [from, Math.min(upTo, holeFrom)],
            [Math.max(from, holeUpTo), upTo],
          ])
          .filter(([from, upTo]) => from < upTo),
      ranges,
    )
    .filter(([from, upTo]) => from < upTo);
}

const MOST_RANGES_KEPT = 256;
const highestByRange = oncePer<Float64Array, Map<string, number>>(() => new Map());

/** `indexOfHighest` for an array that never changes: an edit elsewhere in the run need not search it again. */
export function keptIndexOfHighest(values: Float64Array, [from, upTo]: IndexRange): number {
  const kept = highestByRange(values);
  const key = `${from} ${upTo}`;
  const index = kept.get(key) ?? indexOfHighest(values, from, upTo);
  if (kept.size >= MOST_RANGES_KEPT) kept.clear();
  kept.set(key, index);
  return index;
}
