export type { Axis, Figure, Guide, Series, SeriesKind } from "./figure.ts";
export { maskFigure } from "./mask-figure.ts";
export { thin } from "./thin.ts";
