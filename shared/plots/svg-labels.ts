import { at } from "../signal/arrays.ts";
import type { Figure } from "./figure.ts";
import { type Frame, horizontalAt } from "./svg-axes.ts";
import {
  type Box,
  COLOURS,
  element,
  LINE_HEIGHT,
  label,
  type Point,
  rectangle,
  shortened,
  strokes,
  textWidth,
} from "./svg-markup.ts";

const PADDING = 3;
const BOX_HEIGHT = LINE_HEIGHT + 2;
const SAMPLE_STEP = 4;
/** Covering another label is worse than covering any amount of trace. */
const COLLISION_COST = 1e6;

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

export function holds({ left, top, width, height }: Box, [x, y]: Point): boolean {
  return x >= left - 0.01 && x <= left + width + 0.01 && y >= top - 0.01 && y <= top + height + 0.01;
}

/** Points along the lines, close enough that no label fits between them. */
export function inkOf(lines: readonly Point[][], frame: Frame): Point[] {
  const ink: Point[] = [];
  for (const line of lines) {
    line.forEach(([x, y], index) => {
      const [fromX, fromY] = line[index - 1] ?? [x, y];
      const steps = Math.ceil(Math.min(frame.width, Math.abs(x - fromX) + Math.abs(y - fromY)) / SAMPLE_STEP) || 1;
      for (let step = 1; step <= steps; step++)
        ink.push([fromX + ((x - fromX) * step) / steps, fromY + ((y - fromY) * step) / steps]);
    });
  }
  return ink;
}

/** The readings that have a marker each, which no label may hide. */
export function spotsOf({ series }: Figure, frame: Frame): Point[] {
  return series.flatMap(({ kind, x, y }) =>
    kind === "points" ? Array.from(x, (value, index): Point => [frame.x(value), frame.y(at(y, index))]) : [],
  );
}

/** The stamp, the names of horizontal guides and the callout: inside the frame, where each covers the least. */
export function innerLabels(figure: Figure, frame: Frame, lines: readonly Point[][]): string {
  const { stamp, guides, callout } = figure;
  const { left, top } = frame;
  const [right, bottom] = [left + frame.width, top + frame.height];
  const levels = guides.flatMap(({ axis, at }) => (axis === "y" ? [horizontalAt(frame, frame.y(at))] : []));
  const ink = inkOf([...lines, ...levels], frame);
  const worst: Point | undefined = callout && [
    clamp(frame.x(callout.x), left, right),
    clamp(frame.y(callout.y), top, bottom),
  ];
  const taken: Box[] = worst ? [{ left: worst[0] - 5, top: worst[1] - 5, width: 10, height: 10 }] : [];
  for (const [x, y] of spotsOf(figure, frame)) taken.push({ left: x - 3, top: y - 3, width: 6, height: 6 });

  /** `centres` are in order of preference. */
  function place(wording: string, centres: Point[]): { box: Box; text: string } {
    const text = shortened(wording, frame.width - 4 * PADDING);
    const width = textWidth(text) + 2 * PADDING;
    let [box, least] = [{ left, top, width, height: BOX_HEIGHT }, Number.POSITIVE_INFINITY];
    for (const [x, y] of centres) {
      const candidate = {
        left: clamp(x - width / 2, left + 2, right - width - 2),
        top: clamp(y - BOX_HEIGHT / 2, top + 2, bottom - BOX_HEIGHT - 2),
        width,
        height: BOX_HEIGHT,
      };
      let cost = COLLISION_COST * taken.filter((other) => overlap(candidate, other)).length;
      for (const point of ink) {
        if (cost >= least) break;
        if (holds(candidate, point)) cost++;
      }
      if (cost < least) [box, least] = [candidate, cost];
    }
    taken.push(box);
    return { box, text };
  }
  const write = ({ box, text }: ReturnType<typeof place>, fill: string, weight?: string): string =>
    label(text, [box.left + box.width / 2, box.top + 8], { fill, "font-weight": weight, "text-anchor": "middle" });

  const parts: string[] = [];
  if (stamp) {
    const placed = place(
      stamp,
      [top, bottom].flatMap((y) => [right, left].map((x): Point => [x, y])),
    );
    parts.push(write(placed, COLOURS.muted, "bold"));
  }
  for (const guide of guides) {
    const y = frame.y(guide.at);
    if (guide.axis !== "y" || guide.label === "" || !holds(frame, [left, y])) continue;
    const centres = [-6, 6].flatMap((rise) =>
      [0, 1, 0.3, 0.7, 0.5].map((share): Point => [left + share * frame.width, y + rise]),
    );
    parts.push(write(place(guide.label, centres), COLOURS.muted));
  }
  if (callout && worst) {
    const [x, y] = worst;
    const outward = (x < left + frame.width / 2 ? -1 : 1) * (textWidth(callout.text) / 2 + 14);
    const centres = [-16, -30, 18, -46, 32, -64, 48, -84, 66].flatMap((rise) =>
      [outward, -outward, 0].map((run): Point => [x + run, y + rise]),
    );
    const placed = place(callout.text, centres);
    const { box } = placed;
    const stroke = callout.failing ? COLOURS.fail : COLOURS.ink;
    const nearest: Point = [clamp(x, box.left, box.left + box.width), clamp(y, box.top, box.top + box.height)];
    parts.push(
      strokes([[worst, nearest]], { stroke, "stroke-width": 0.5 }),
      element("circle", { cx: x, cy: y, r: 3.4, fill: "none", stroke, "stroke-width": 0.9 }),
      rectangle(box, { fill: "#ffffff", stroke, "stroke-width": 0.5 }),
      write(placed, stroke, "bold"),
    );
  }
  return parts.join("");
}

/** The names of the vertical guides and the shaded stretch, in rows above the frame, whose top is y = 0 here. */
export function outerLabels({ guides, shaded }: Figure, frame: Frame): { height: number; markup: string } {
  const right = frame.left + frame.width;
  const wanted = guides.filter(({ axis }) => axis === "x").map(({ at, label }) => ({ x: frame.x(at), name: label }));
  if (shaded) {
    const [from = 0, to = 0] = [shaded.from, shaded.to].map((at) => clamp(frame.x(at), frame.left, right));
    if (from < to) wanted.push({ x: (from + to) / 2, name: shaded.label });
  }
  const placed: (Box & { text: string })[] = [];
  for (const { x, name } of wanted) {
    if (name === "" || !holds(frame, [x, frame.top])) continue;
    const text = shortened(name, frame.width / 2);
    const width = textWidth(text) + 2 * PADDING;
    const left = clamp(x - width / 2, frame.left - PADDING, right - width + 10);
    const box = { left, top: -LINE_HEIGHT, width, height: LINE_HEIGHT, text };
    // Two edges close together share one name.
    if (placed.some((other) => other.text === text && overlap(box, { ...other, top: box.top }))) continue;
    while (placed.some((other) => overlap(box, other))) box.top -= LINE_HEIGHT;
    placed.push(box);
  }
  const look = { fill: COLOURS.muted, "text-anchor": "middle" };
  return {
    height: Math.max(0, ...placed.map(({ top }) => -top)),
    markup: placed.map(({ text, left, top, width }) => label(text, [left + width / 2, top + 6], look)).join(""),
  };
}
