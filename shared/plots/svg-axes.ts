import { trimmed } from "../model/format.ts";
import type { Axis, Figure } from "./figure.ts";
import { type Box, COLOURS, label, type Point, rectangle, shortened, strokes, textWidth } from "./svg-markup.ts";

/** The plotting area, and where a value falls on the page. */
export interface Frame extends Box {
  x(value: number): number;
  y(value: number): number;
}

/** Far enough outside any frame that a line towards it keeps its slope, and finite. */
const FARTHEST = 30_000;

function scale({ range: [least, most], log }: Axis, from: number, to: number): (value: number) => number {
  const warp = log ? Math.log : (value: number): number => value;
  const origin = warp(least);
  const span = warp(most) - origin || 1;
  return (value) => Math.max(-FARTHEST, Math.min(FARTHEST, from + ((warp(value) - origin) / span) * (to - from)));
}

export function frameOf(figure: Figure, box: Box): Frame {
  return {
    ...box,
    x: scale(figure.x, box.left, box.left + box.width),
    y: scale(figure.y, box.top + box.height, box.top),
  };
}

const countFrom = (first: number, last: number): number[] =>
  Number.isFinite(last - first) ? Array.from({ length: last - first + 1 }, (_, index) => first + index) : [];

/** About `most` round values inside the axis's range, or fewer. */
export function ticks({ range: [from, to], log }: Axis, most: number): number[] {
  if (log && to / from >= 10) {
    const decades = countFrom(Math.floor(Math.log10(from)), Math.ceil(Math.log10(to)));
    const within = (steps: number[]): number[] =>
      decades
        .flatMap((decade) => steps.map((step) => Number(`${step}e${decade}`)))
        .filter((value) => value >= from && value <= to);
    const fine = within([1, 2, 5]);
    if (fine.length <= most) return fine;
    return within([1]).filter((_, index, all) => index % Math.ceil(all.length / most) === 0);
  }
  const leastStep = (to - from) / most;
  const decade = 10 ** Math.floor(Math.log10(leastStep));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= leastStep) ?? 10);
  return countFrom(Math.ceil(from / step - 1e-9), Math.floor(to / step + 1e-9)).map((index) => index * step);
}

const tickText = (value: number): string => trimmed(value, 8);
const yTicks = (axis: Axis, height: number): number[] => ticks(axis, Math.max(3, height / 15));

/** The room that the y axis's title and numbers take, on a plot of at most this height. */
export function yAxisWidth(axis: Axis, height: number): number {
  return 18 + Math.max(14, ...yTicks(axis, height).map((value) => textWidth(tickText(value))));
}

export const X_AXIS_HEIGHT = 23;

export function drawAxes(figure: Figure, frame: Frame): string {
  const { left, top, width, height } = frame;
  const bottom = top + height;
  const xs = ticks(figure.x, width / 40);
  const ys = yTicks(figure.y, height);
  const grid = [
    ...xs.map((value) => verticalAt(frame, frame.x(value))),
    ...ys.map((value) => horizontalAt(frame, frame.y(value))),
  ];
  const centred = { "text-anchor": "middle" };
  return [
    strokes(grid, { stroke: COLOURS.grid, "stroke-width": 0.4 }),
    rectangle(frame, { fill: "none", stroke: COLOURS.muted, "stroke-width": 0.5 }),
    ...xs.map((value) => label(tickText(value), [frame.x(value), bottom + 9.5], centred)),
    ...ys.map((value) => label(tickText(value), [left - 4, frame.y(value) + 2.4], { "text-anchor": "end" })),
    label(shortened(figure.x.title, width), [left + width / 2, bottom + 19.5], centred),
    label(shortened(figure.y.title, height), [-(top + height / 2), 8], { ...centred, transform: "rotate(-90)" }),
  ].join("");
}

export function verticalAt({ top, height }: Box, x: number): Point[] {
  return [
    [x, top],
    [x, top + height],
  ];
}

export function horizontalAt({ left, width }: Box, y: number): Point[] {
  return [
    [left, y],
    [left + width, y],
  ];
}
