// An analyzer's markers. They read a figure's whole series and its own margins, and judge nothing.
import { at, leastBy } from "../signal/arrays.ts";
import type { Figure, Series } from "./figure.ts";
import { frameOf } from "./svg-axes.ts";
import type { Box, Point } from "./svg-markup.ts";

/** A measured point. */
export interface Marker {
  /** Its series'. */
  name: string;
  x: number;
  y: number;
  /** NaN where the point is not judged, and undefined on a series that has no margins. */
  marginDb?: number;
}

/** A peak stands this far above the dips that part it from its neighbours. */
export const PEAK_EXCURSION_DB = 6;

export const markable = ({ series }: Figure): Series[] =>
  series.filter(({ kind }) => kind === "trace" || kind === "final" || kind === "points");

function markerOn({ name, x, y, marginsDb }: Series, index: number): Marker {
  return { name, x: at(x, index), y: at(y, index), marginDb: marginsDb?.[index] };
}

const inView = ({ x: { range } }: Figure, x: number): boolean => x >= range[0] && x <= range[1];

/** The point that costs least. One whose cost is NaN or infinite is never chosen. */
function cheapest(
  among: readonly Series[],
  cost: (x: number, y: number, marginDb: number) => number,
): Marker | undefined {
  let [least, found]: [number, [Series, number]?] = [Number.POSITIVE_INFINITY];
  for (const series of among) {
    for (let index = 0; index < series.x.length; index++) {
      const y = at(series.y, index);
      const own = cost(at(series.x, index), y, series.marginsDb?.[index] ?? Number.NaN);
      if (own < least && Number.isFinite(y)) [least, found] = [own, [series, index]];
    }
  }
  return found && markerOn(...found);
}

/** The point in view that is nearest to `pointer`, where the plotting area fills `area`. */
export function markerNear(figure: Figure, area: Box, [left, top]: Point): Marker | undefined {
  const frame = frameOf(figure, area);
  return cheapest(markable(figure), (x, y) =>
    inView(figure, x) ? (frame.x(x) - left) ** 2 + (frame.y(y) - top) ** 2 : Number.NaN,
  );
}

/** The point nearest to `x`, and of several there, the nearest to `y`. With a name, only on the series so named. */
export function markerAt(figure: Figure, { x, y = 0, name }: Partial<Marker> & { x: number }): Marker | undefined {
  const among = markable(figure).filter((series) => name === undefined || series.name === name);
  const nearest = cheapest(among, (own) => Math.abs(own - x));
  return nearest && cheapest(among, (ownX, ownY) => (ownX === nearest.x ? Math.abs(ownY - y) : Number.NaN));
}

/** The next point of the marker's series, to the left (−1) or the right (1). */
export function markerBeside(figure: Figure, from: Marker, side: -1 | 1): Marker | undefined {
  const own = markable(figure).filter(({ name }) => name === from.name);
  return cheapest(own, (x) => ((x - from.x) * side > 0 ? Math.abs(x - from.x) : Number.NaN));
}

export function leastMarginMarker(figure: Figure): Marker | undefined {
  return cheapest(markable(figure), (x, _, marginDb) => (inView(figure, x) ? marginDb : Number.NaN));
}

export function highestMarker(figure: Figure): Marker | undefined {
  return cheapest(markable(figure), (x, y) => (inView(figure, x) ? -y : Number.NaN));
}

/** The ends of a series count as dips, so that an emission at the edge of a sweep is found. */
function peaksOf(series: Series): Marker[] {
  const peaks: Marker[] = [];
  let top: number | undefined;
  let dip = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < series.y.length; index++) {
    const level = at(series.y, index);
    if (top === undefined) {
      if (level < dip) dip = level;
      else if (level - dip >= PEAK_EXCURSION_DB) top = index;
    } else if (level > at(series.y, top)) top = index;
    else if (at(series.y, top) - level >= PEAK_EXCURSION_DB) {
      peaks.push(markerOn(series, top));
      [top, dip] = [undefined, level];
    }
  }
  return top === undefined ? peaks : [...peaks, markerOn(series, top)];
}

/** The highest peak in view that is lower than `from`. Equal peaks are taken from left to right. */
export function nextPeak(figure: Figure, from: Marker): Marker | undefined {
  const lower = markable(figure)
    .flatMap(peaksOf)
    .filter(({ x, y }) => inView(figure, x) && (y < from.y || (y === from.y && x > from.x)));
  return leastBy(
    lower.sort((a, b) => a.x - b.x),
    ({ y }) => -y,
  );
}
