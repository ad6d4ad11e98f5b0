export type Point = readonly [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const FONT_SIZE = 7;
export const LINE_HEIGHT = 9;
export const COLOURS: Record<"ink" | "muted" | "grid" | "fail" | "shade", string> = {
  ink: "#1b2430",
  muted: "#566170",
  grid: "#e2e6eb",
  fail: "#b3261e",
  shade: "#edf2f8",
};

type Attributes = Record<string, string | number | undefined>;

const rounded = (value: number): number => Math.round(value * 10) / 10;

/** Characters that XML cannot hold become spaces. */
export function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

/** `markup` goes in as it is; attributes are escaped. */
export function element(name: string, attributes: Attributes, markup = ""): string {
  let listed = "";
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) listed += ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`;
  }
  return `<${name}${listed}>${markup}</${name}>`;
}

type Size = Pick<Box, "width" | "height">;

/** A document of `size`, whose `markup` is laid out in `view`. */
export function svgDocument({ width, height }: Size, view: Size, markup: string): string {
  return element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${view.width} ${view.height}`,
      "font-family": "Roboto, Arial, sans-serif",
      "font-size": FONT_SIZE,
      fill: COLOURS.ink,
    },
    markup,
  );
}

export function label(text: string, [x, y]: Point, attributes: Attributes = {}): string {
  return element("text", { x, y, ...attributes }, escaped(text));
}

export function rectangle({ left, top, width, height }: Box, attributes: Attributes = {}): string {
  return element("rect", { x: left, y: top, width, height, ...attributes });
}

/** One path of several open lines. */
export function strokes(lines: readonly (readonly Point[])[], attributes: Attributes): string {
  const d = lines.map((line) => `M${line.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join("L")}`).join("");
  return d === "" ? "" : element("path", { d, fill: "none", ...attributes });
}

function emsOf(character: string): number {
  if (/[ .,:;'|()!ijlftr]/.test(character)) return 0.33;
  if (/[mwMW%@]/.test(character) || character > "\u2e7f") return 0.92;
  return /\p{Lu}/u.test(character) ? 0.68 : 0.57;
}

/** An estimate that errs wide for a sans-serif font, since no font is at hand here. */
export function textWidth(text: string): number {
  return [...text].reduce((sum, character) => sum + emsOf(character), 0) * FONT_SIZE;
}

/** Loses its middle if it is too wide: file names differ at their ends. */
export function shortened(text: string, mostWidth: number): string {
  if (textWidth(text) <= mostWidth) return text;
  const characters = [...text];
  for (let kept = Math.min(characters.length >> 1, Math.floor(mostWidth / 4)); kept > 0; kept--) {
    const short = `${characters.slice(0, kept).join("")}…${characters.slice(-kept).join("")}`;
    if (textWidth(short) <= mostWidth) return short;
  }
  return "…";
}
