// A chain of equipment, from the radio to the analyzer, in the same SVG as the plots.
import type { SvgSize } from "./svg.ts";
import {
  COLOURS,
  element,
  escaped,
  FONT_SIZE,
  LINE_HEIGHT,
  label,
  type Point,
  rectangle,
  shortened,
  strokes,
  svgDocument,
  textWidth,
} from "./svg-markup.ts";

/** All text is plain text. */
export interface Stage {
  /** An end or a part is a box; the air between two antennas is a broken line. */
  kind: "end" | "part" | "antenna" | "air";
  name: string;
  detail?: string;
}

export interface Diagram {
  title: string;
  stages: Stage[];
}

const MOST_ACROSS = 7;
const MOST_NAME_LINES = 3;
const GAP = 12;
const PADDING = 3;
const TITLE_HEIGHT = 12;
/** Under a row, for the line that leads to the next. */
const ROW_GAP = 8;
const PEN = { stroke: COLOURS.ink, "stroke-width": 0.6 };

/** What does not fit is cut from the middle of the last line: the table beside the diagram has the whole name. */
function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/\s+/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length === MOST_NAME_LINES || (lines.length > 0 && textWidth(joined) <= width))
      lines.splice(-1, 1, joined);
    else lines.push(word);
  }
  return lines.map((line) => shortened(line, width));
}

const arrowhead = ([x, y]: Point): Point[] => [
  [x - 3, y - 2],
  [x, y],
  [x - 3, y + 2],
];

/** An antenna's symbol stands in the left of its box. */
const insetOf = ({ kind }: Stage): number => (kind === "antenna" ? 9 : 0);

function outline({ kind }: Stage, [left, top]: Point, { width, height }: SvgSize): string {
  const middle = top + height / 2;
  if (kind === "air")
    return strokes(
      [
        [
          [left, middle],
          [left + width, middle],
        ],
      ],
      { ...PEN, "stroke-dasharray": "2 2" },
    );
  const box = rectangle({ left, top, width, height }, { ...PEN, fill: kind === "end" ? COLOURS.shade : "none" });
  if (kind !== "antenna") return box;
  const x = left + 7;
  return (
    box +
    strokes(
      [
        [
          [x, middle + 6],
          [x, middle - 6],
        ],
        [
          [x, middle],
          [x - 4, middle - 6],
          [x + 4, middle - 6],
          [x, middle],
        ],
      ],
      PEN,
    )
  );
}

function linesOf(stage: Stage, boxWidth: number): string[] {
  const width = boxWidth - 2 * PADDING - insetOf(stage);
  return [...wrapped(stage.name, width), ...(stage.detail ? [shortened(stage.detail, width)] : [])];
}

function lettering(stage: Stage, [left, top]: Point, box: SvgSize): string {
  const lines = linesOf(stage, box.width);
  const x = left + (box.width + insetOf(stage)) / 2;
  // The air's two lines stand clear of the line between them.
  const step = LINE_HEIGHT + (stage.kind === "air" ? 3 : 0);
  const first = top + (box.height - (lines.length - 1) * step) / 2 + FONT_SIZE / 3;
  return lines.map((line, index) => label(line, [x, first + index * step], { "text-anchor": "middle" })).join("");
}

/** As high as its text needs. A long chain runs on in further rows. */
export function diagramSvg({ title, stages }: Diagram, width: number): { svg: string; size: SvgSize } {
  const rows = Math.ceil(stages.length / MOST_ACROSS);
  const across = Math.ceil(stages.length / rows);
  const margin = rows > 1 ? GAP / 2 + 1 : 1;
  const boxWidth = (width - 2 * margin + GAP) / across - GAP;
  const mostLines = Math.max(...stages.map((stage) => linesOf(stage, boxWidth).length));
  const box = { width: boxWidth, height: mostLines * LINE_HEIGHT + 2 * PADDING };
  const cornerOf = (index: number): Point => [
    margin + (index % across) * (boxWidth + GAP),
    TITLE_HEIGHT + Math.floor(index / across) * (box.height + ROW_GAP),
  ];
  function leadInto(index: number): Point[][] {
    const [[fromLeft, fromTop], [left, top]] = [cornerOf(index - 1), cornerOf(index)];
    const from: Point = [fromLeft + boxWidth, fromTop + box.height / 2];
    const to: Point = [left, top + box.height / 2];
    const [out, back, between] = [from[0] + GAP / 2, left - GAP / 2, top - ROW_GAP / 2];
    const turn: Point[] =
      top === fromTop
        ? []
        : [
            [out, from[1]],
            [out, between],
            [back, between],
            [back, to[1]],
          ];
    return [[from, ...turn, to], ...(stages[index]?.kind === "air" ? [] : [arrowhead(to)])];
  }
  const size = { width, height: TITLE_HEIGHT + rows * (box.height + ROW_GAP) - ROW_GAP + 1 };
  const markup = [
    element("title", {}, escaped(title)),
    label(shortened(title, width - 2), [1, FONT_SIZE + 1], { "font-weight": "bold" }),
    ...stages.map((stage, index) => outline(stage, cornerOf(index), box) + lettering(stage, cornerOf(index), box)),
    strokes(
      stages.slice(1).flatMap((_, index) => leadInto(index + 1)),
      PEN,
    ),
  ];
  return { svg: svgDocument(size, size, markup.join("")), size };
}
