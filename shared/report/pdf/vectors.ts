// Draws what `figureSvg` writes straight onto a page. It reads no other SVG.
import type { Canvas } from "pdfmake/build/pdfmake.js";
import { COLOURS, FONT_SIZE } from "../../plots/svg-markup.ts";
import { FONT } from "./engine.ts";

type Attributes = Partial<Record<string, string>>;

const ENTITIES: Attributes = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };
const ANCHORS: Partial<Record<string, number>> = { middle: 0.5, end: 1 };

interface Lettering {
  size: number;
  color: string;
  bold: boolean;
  /** The share of the text that lies left of x. */
  anchor: number;
}

/** One line, with y as its baseline. */
export function drawText(
  canvas: Canvas,
  text: string,
  x: number,
  y: number,
  { size, color, bold, anchor }: Lettering,
): void {
  canvas._font = canvas.provideFont(FONT, bold, false);
  canvas.fontSize(size);
  canvas.addContent(`${rgb(color)} rg`);
  canvas.text(text, x - anchor * canvas._font.widthOfString(text, size), y, {
    lineBreak: false,
    baseline: "alphabetic",
  });
}

function rgb(color: string): string {
  if (!/^#[0-9a-f]{6}$/i.test(color)) throw new Error(`A plot's colour must be #rrggbb, not ${color}.`);
  return [1, 3, 5].map((at) => (Number.parseInt(color.slice(at, at + 2), 16) / 255).toFixed(3)).join(" ");
}

function painted(path: string, attributes: Attributes): string {
  const { fill = COLOURS.ink, stroke, "stroke-width": width = "1", "stroke-dasharray": dash = "" } = attributes;
  const join = attributes["stroke-linejoin"] === "round" ? 1 : 0;
  const pen = stroke ? `${rgb(stroke)} RG ${width} w [${dash}] 0 d ${join} j ` : "";
  if (fill === "none") return `${pen}${path} ${stroke ? "S" : "n"}`;
  return `${pen}${rgb(fill)} rg ${path} ${stroke ? "B" : "f"}`;
}

const boxPath = ({ x, y, width, height }: Attributes): string => `${x} ${y} ${width} ${height} re`;
const linePath = ({ d = "" }: Attributes): string =>
  d.replace(/([ML])([^ML]+)/g, (_, verb, point) => `${point} ${verb === "M" ? "m" : "l"} `);

/** A line through 24 points, which at a marker's size prints as a circle. */
function circlePath({ cx, cy, r }: Attributes): string {
  const points = Array.from({ length: 24 }, (_, index) => {
    const angle = (index * Math.PI) / 12;
    const [x, y] = [Number(cx) + Number(r) * Math.cos(angle), Number(cy) + Number(r) * Math.sin(angle)];
    return `${x.toFixed(2)} ${y.toFixed(2)} ${index === 0 ? "m" : "l"}`;
  });
  return `${points.join(" ")} h`;
}

const SHAPES: Partial<Record<string, (attributes: Attributes) => string>> = {
  rect: boxPath,
  path: linePath,
  circle: circlePath,
};

function transform(canvas: Canvas, { transform: move = "" }: Attributes): void {
  const [first = 0, second = 0] = (move.match(/-?[\d.]+/g) ?? []).map(Number);
  if (move.startsWith("translate")) canvas.translate(first, second);
  if (move.startsWith("rotate")) canvas.rotate(first);
}

export function drawSvg(canvas: Canvas, svg: string, left: number, top: number): void {
  let [clip, defining] = ["", false];
  canvas.save();
  canvas.translate(left, top);
  for (const [, name, listed = "", content = ""] of svg.matchAll(/<(\/?\w+)([^>]*)>([^<]*)/g)) {
    if (name === "/g") canvas.restore();
    if (name === "clipPath" || name === "/clipPath") defining = name === "clipPath";
    if (name?.startsWith("/")) continue;
    const attributes: Attributes = {};
    for (const [, key = "", value] of listed.matchAll(/([\w-]+)="([^"]*)"/g)) attributes[key] = value;
    if (name === "rect" && defining) clip = boxPath(attributes);
    else if (name && SHAPES[name]) canvas.addContent(painted(SHAPES[name](attributes), attributes));
    else if (name === "g") {
      canvas.save();
      transform(canvas, attributes);
      if (attributes["clip-path"]) canvas.addContent(`${clip} W n`);
    } else if (name === "text") {
      canvas.save();
      transform(canvas, attributes);
      drawText(
        canvas,
        content.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity),
        Number(attributes.x),
        Number(attributes.y),
        {
          size: Number(attributes["font-size"] ?? FONT_SIZE),
          color: attributes.fill ?? COLOURS.ink,
          bold: attributes["font-weight"] === "bold",
          anchor: ANCHORS[attributes["text-anchor"] ?? ""] ?? 0,
        },
      );
      canvas.restore();
    } else if (!["svg", "title", "clipPath"].includes(name ?? "")) throw new Error(`A plot's ${name} cannot be drawn.`);
  }
  canvas.restore();
}
