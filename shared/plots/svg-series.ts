import { at, groupBy } from "../signal/arrays.ts";
import type { Figure, Series } from "./figure.ts";
import type { Frame } from "./svg-axes.ts";
import { COLOURS, LINE_HEIGHT, label, type Point, shortened, strokes, textWidth } from "./svg-markup.ts";
import { thin } from "./thin.ts";

// The two lists differ in length, so that a look repeats only after 42 traces.
const TRACE_COLOURS = ["#1f5fa8", "#b35c00", "#1d7a5f", "#7a4b9c", "#5c6670", "#a23b72", "#6b6b00"];
const TRACE_DASHES = [undefined, "4 1.5", "1 1.2", "6 1.5 1 1.5", "2.2 2.2", "9 2"];
const MARKER_RADIUS = 1.8;
const COLUMN_WIDTH = 2;

export interface StyledSeries extends Series {
  look: { stroke: string; "stroke-width": number; "stroke-dasharray"?: string };
  /** Which of the figure's measured series this is. Those of one name look alike. */
  turn: number;
}

export function styled(series: readonly Series[]): StyledSeries[] {
  const byKind = groupBy(series, ({ kind }) => kind);
  return series.map((one) => {
    const turn = [...new Set(byKind.get(one.kind)?.map(({ name }) => name))].indexOf(one.name);
    const stroke = TRACE_COLOURS[turn % TRACE_COLOURS.length] ?? COLOURS.ink;
    const dash = { "stroke-dasharray": TRACE_DASHES[turn % TRACE_DASHES.length] };
    const looks = {
      trace: { stroke, "stroke-width": 0.6, ...dash },
      final: { stroke: "#b35c00", "stroke-width": 1.4 },
      "set-aside": { stroke: "#7d8794", "stroke-width": 0.6, "stroke-dasharray": "1.5 1" },
      points: { stroke, "stroke-width": 0.8 },
      limit: { stroke: COLOURS.ink, "stroke-width": 1.3, ...dash },
      context: { stroke: "#aab2bd", "stroke-width": 0.5, ...dash },
      undecided: { stroke: "#805300", "stroke-width": 0.6 },
      failing: { stroke: COLOURS.fail, "stroke-width": 0.7 },
    };
    return { ...one, turn, look: looks[one.kind] };
  });
}

const isMarked = ({ kind }: Series): boolean => kind === "failing" || kind === "undecided" || kind === "points";

/** A series on the page: unbroken lines, or one point a marker. */
export function linesOf(series: Series, figure: Figure, frame: Frame): Point[][] {
  const pointAt = (index: number): Point => [frame.x(at(series.x, index)), frame.y(at(series.y, index))];
  if (isMarked(series)) {
    // Of the markers that would print on one spot, the highest stands for all.
    const spots = new Map<string, Point>();
    for (let index = 0; index < series.x.length; index++) {
      const [x, y] = pointAt(index);
      const spot = `${Math.round(x / MARKER_RADIUS / 2)} ${Math.round(y / MARKER_RADIUS / 2)}`;
      if (!Number.isNaN(x + y) && y < (spots.get(spot)?.[1] ?? Number.POSITIVE_INFINITY)) spots.set(spot, [x, y]);
    }
    return [...spots.values()].map((point) => [point]);
  }
  const lines: Point[][] = [[]];
  for (const index of thin(series, figure.x, Math.ceil(frame.width / COLUMN_WIDTH))) {
    const point = pointAt(index);
    if (Number.isNaN(point[0] + point[1])) lines.push([]);
    else lines.at(-1)?.push(point);
  }
  return lines.filter((line) => line.length > 0);
}

function marker({ kind, turn }: StyledSeries, [x, y]: Point): Point[][] {
  const corner = (share: number): Point => [
    x + 1.3 * MARKER_RADIUS * Math.sin(2 * Math.PI * share),
    y - 1.3 * MARKER_RADIUS * Math.cos(2 * Math.PI * share),
  ];
  if (kind === "failing") return [1 / 8, 3 / 8].map((share) => [corner(share), corner(share + 0.5)]);
  const sides = [12, 3, 4, 5][turn % 4] ?? 12;
  return [Array.from({ length: sides + 1 }, (_, index) => corner(index / sides))];
}

export function drawSeries(series: StyledSeries, lines: readonly Point[][]): string {
  const drawn = lines.flatMap((line) => {
    if (isMarked(series)) return line.flatMap((point) => marker(series, point));
    // A lone point has no length to stroke, and must still show.
    return line.length > 1 ? [line] : line.map(([x, y]) => [-0.7, 0.7].map((step): Point => [x + step, y]));
  });
  return strokes(drawn, { ...series.look, "stroke-linejoin": "round" });
}

const SAMPLE_WIDTH = 18;
const MOST_LEGEND_ROWS = 4;

/** The legend in rows, from the origin. Series that do not fit are counted in its last entry. */
export function legendOf(series: readonly StyledSeries[], width: number): { height: number; markup: string } {
  const parts: string[] = [];
  let [left, row] = [0, 0];
  // The limit and the failures are named first when there may be no room for all.
  const named = series.filter(
    ({ name }, index) => name !== "" && series.findIndex((other) => other.name === name) === index,
  );
  const rank = ({ kind }: Series): number => (kind === "limit" || kind === "failing" ? 0 : 1);
  if (named.length > MOST_LEGEND_ROWS) named.sort((a, b) => rank(a) - rank(b));
  for (const [index, one] of named.entries()) {
    const name = shortened(one.name, width / 2 - SAMPLE_WIDTH - 16);
    const entryWidth = SAMPLE_WIDTH + 4 + textWidth(name);
    if (left > 0 && left + entryWidth > width) [left, row] = [0, row + 1];
    const baseline = row * LINE_HEIGHT + 7;
    if (row === MOST_LEGEND_ROWS) {
      parts.push(label(`and ${named.length - index} more`, [0, baseline]));
      break;
    }
    const sample = (isMarked(one) ? [0.7] : [0, 1]).map(
      (share): Point => [left + share * SAMPLE_WIDTH, baseline - 2.4],
    );
    parts.push(drawSeries(one, [sample]), label(name, [left + SAMPLE_WIDTH + 4, baseline]));
    left += entryWidth + 10;
  }
  return { height: parts.length > 0 ? (row + 1) * LINE_HEIGHT + 1 : 0, markup: parts.join("") };
}
