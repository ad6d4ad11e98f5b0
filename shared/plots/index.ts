export type { Axis, Figure, Guide, Series, SeriesKind } from "./figure.ts";
export { lossFigure } from "./loss-figure.ts";
export { maskFigure } from "./mask-figure.ts";
export { withRawLevels } from "./raw-levels.ts";
export { thin } from "./thin.ts";
