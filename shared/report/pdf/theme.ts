import type { Layout } from "pdfmake/build/pdfmake.js";
import type { Status } from "../../model/result.ts";

/** In points. The text is as wide on either paper. */
export const PAPERS: Record<"letter" | "a4", { width: number; height: number }> = {
  letter: { width: 612, height: 792 },
  a4: { width: 595.28, height: 841.89 },
};
export const MARGINS: Record<"top" | "bottom", number> = { top: 56, bottom: 50 };
export const TEXT_WIDTH = 504;

export const SIZES: Record<"title" | "heading" | "subheading" | "body" | "table" | "small", number> = {
  title: 24,
  heading: 13,
  subheading: 10,
  body: 9,
  table: 7.8,
  small: 7,
};
export const INK: Record<"text" | "muted" | "accent" | "rule" | "tint", string> = {
  text: "#1b2430",
  muted: "#566170",
  accent: "#173a63",
  rule: "#ccd3db",
  tint: "#eef2f6",
};

export const STATUS_INK: Record<Status, { color: string; fillColor?: string }> = {
  pass: { color: "#17663a" },
  fail: { color: "#a61d16", fillColor: "#fbe3e0" },
  incomplete: { color: "#7d4e00", fillColor: "#fdf3dc" },
  "not-applicable": { color: INK.muted },
};

export const CELL_PADDING = 4;
/** With more, the columns stand closer, so that no number is broken. */
export const MANY_COLUMNS = 11;

/** Horizontal rules only. */
export function ruled(padding: number, hLineWidth: Layout["hLineWidth"], side: number = CELL_PADDING): Layout {
  return {
    hLineWidth,
    vLineWidth: () => 0,
    hLineColor: () => INK.rule,
    paddingLeft: () => side,
    paddingRight: () => side,
    paddingTop: () => padding,
    paddingBottom: () => padding,
  };
}

/** Fixed widths that fill the page: only in those does pdfmake break a word that is too long. */
export function columnWidths(shares: readonly number[], side: number = CELL_PADDING): number[] {
  const total = shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => (TEXT_WIDTH * share) / total - 2 * side);
}
