import { leastBy } from "../signal/arrays.ts";
import type { Figure } from "./figure.ts";
import type { SvgSize } from "./svg.ts";
import { frameOf, verticalAt } from "./svg-axes.ts";
import { clamp, holds, inkOf, spotsOf } from "./svg-labels.ts";
import type { Point } from "./svg-markup.ts";
import { linesOf } from "./svg-series.ts";

const CLEARANCE = 7;
const STEPS = [-3, -2, -1, 0, 1, 2, 3];
/** Hiding a reading is worse than hiding any stretch of line, which is worse than a longer arrow. */
const [SPOT_COST, INK_COST] = [1e6, 40];
/** The stamp and the reference's name are along the top. */
const HEADROOM = 20;

/** From a callout's point to the middle of its `label`, in a plotting `area` on screen: where it hides the least. */
export function calloutOffset(figure: Figure, area: SvgSize, label: SvgSize): Point {
  if (!figure.callout) return [0, 0];
  const frame = frameOf(figure, { left: 0, top: 0, ...area });
  const [x, y] = [frame.x(figure.callout.x), frame.y(figure.callout.y)];
  const lines = figure.series.flatMap((series) => {
    const drawn = linesOf(series, figure, frame);
    return series.kind === "points" ? [drawn.flat()] : drawn;
  });
  // The names of the edges run along their lines.
  const edges = figure.guides.flatMap(({ axis, at }) => (axis === "x" ? [verticalAt(frame, frame.x(at))] : []));
  const ink = inkOf([...lines, ...edges], frame);
  const spots: Point[] = [[x, y], ...spotsOf(figure, frame)];
  const [width, height] = [label.width + 2 * CLEARANCE, label.height + 2 * CLEARANCE];
  const places = STEPS.flatMap((across) =>
    STEPS.map((down) => {
      const left = clamp(x + across * (width / 2 + 10) - width / 2, 0, area.width - width);
      const top = clamp(y + down * (height / 2 + 14) - height / 2, HEADROOM, area.height - height);
      const box = { left, top, width, height };
      const hidden = (points: readonly Point[]): number => points.filter((point) => holds(box, point)).length;
      const offset: Point = [left + width / 2 - x, top + height / 2 - y];
      return { offset, cost: SPOT_COST * hidden(spots) + INK_COST * hidden(ink) + Math.hypot(...offset) };
    }),
  );
  return leastBy(places, ({ cost }) => cost)?.offset ?? [0, 0];
}
