import type { Figure, Guide, SeriesKind } from "./figure.ts";
import { drawAxes, type Frame, frameOf, horizontalAt, verticalAt, X_AXIS_HEIGHT, yAxisWidth } from "./svg-axes.ts";
import { holds, innerLabels, outerLabels } from "./svg-labels.ts";
import { COLOURS, element, escaped, rectangle, strokes, svgDocument } from "./svg-markup.ts";
import { drawSeries, legendOf, linesOf, styled } from "./svg-series.ts";

/** In points. */
export interface SvgSize {
  width: number;
  height: number;
}

/** Room for half of the last number on the x axis. */
const RIGHT_MARGIN = 13;
const BACK_TO_FRONT: readonly SeriesKind[] = [
  "context",
  "limit",
  "set-aside",
  "trace",
  "final",
  "points",
  "undecided",
  "failing",
];

const GUIDE_LOOKS: Record<Guide["kind"], Record<string, string | number>> = {
  band: { stroke: COLOURS.ink, "stroke-width": 0.7, "stroke-dasharray": "6 2 1 2" },
  channel: { stroke: COLOURS.muted, "stroke-width": 0.5, "stroke-dasharray": "3 2" },
  reference: { stroke: COLOURS.muted, "stroke-width": 0.5, "stroke-dasharray": "1 1.5" },
};

function drawGuide({ axis, at, kind }: Guide, frame: Frame): string {
  const position = frame[axis](at);
  const line = (axis === "x" ? verticalAt : horizontalAt)(frame, position);
  return line.every((point) => holds(frame, point)) ? strokes([line], GUIDE_LOOKS[kind]) : "";
}

function drawShade({ shaded }: Figure, frame: Frame): string {
  if (!shaded) return "";
  const left = Math.max(frame.left, frame.x(shaded.from));
  const width = Math.min(frame.left + frame.width, frame.x(shaded.to)) - left;
  return width > 0 ? rectangle({ ...frame, left, width }, { fill: COLOURS.shade }) : "";
}

/** Only for lines that leave the frame: a clip is slow to write and to draw. */
function clipped(markup: string, frame: Frame): string {
  // Named by its shape, so that several plots can share a page.
  const id = `frame-${[frame.left, frame.top, frame.width, frame.height].join("-")}`;
  return element("clipPath", { id }, rectangle(frame)) + element("g", { "clip-path": `url(#${id})` }, markup);
}

/** The lettering is sized for a printed page. A larger plot is drawn at about this size and enlarged. */
const LARGEST_LAYOUT: SvgSize = { width: 560, height: 315 };

/** A figure as a self-contained SVG document that reads in black and white. Its title is left to the caption. */
export function figureSvg(figure: Figure, size: SvgSize): string {
  const scale = Math.max(1, Math.min(size.width / LARGEST_LAYOUT.width, size.height / LARGEST_LAYOUT.height));
  const [width, height] = [Math.round(size.width / scale), Math.round(size.height / scale)];
  const series = styled(figure.series);
  const left = Math.ceil(yAxisWidth(figure.y, height));
  const across = { left, width: width - left - RIGHT_MARGIN };
  const legend = legendOf(series, across.width);
  const above = outerLabels(figure, frameOf(figure, { ...across, top: 0, height }));
  const top = Math.max(4, above.height + 1);
  const frame = frameOf(figure, { ...across, top, height: height - top - X_AXIS_HEIGHT - legend.height });
  const drawn = series
    .toSorted((a, b) => BACK_TO_FRONT.indexOf(a.kind) - BACK_TO_FRONT.indexOf(b.kind))
    .map((one) => ({ one, lines: linesOf(one, figure, frame) }));
  const allLines = drawn.flatMap(({ lines }) => lines);
  const data = [
    ...figure.guides.map((guide) => drawGuide(guide, frame)),
    ...drawn.map(({ one, lines }) => drawSeries(one, lines)),
  ].join("");
  const inside = allLines.every((line) => line.every((point) => holds(frame, point)));
  return svgDocument(
    size,
    { width, height },
    [
      element("title", {}, escaped(figure.title)),
      drawShade(figure, frame),
      drawAxes(figure, frame),
      inside ? data : clipped(data, frame),
      innerLabels(figure, frame, allLines),
      element("g", { transform: `translate(0 ${top})` }, above.markup),
      element("g", { transform: `translate(${left} ${height - legend.height})` }, legend.markup),
    ].join(""),
  );
}
