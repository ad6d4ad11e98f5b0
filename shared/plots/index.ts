export type { Axis, Figure, Guide, Series, SeriesKind } from "./figure.ts";
export { figuresFor, tracesOf } from "./figures.ts";
export { lossFigure } from "./loss-figure.ts";
export { maskFigure } from "./mask-figure.ts";
export { type OverlayEntry, overlayFigure } from "./overlay-figure.ts";
export { withRawLevels } from "./raw-levels.ts";
export { figureSvg, type SvgSize } from "./svg.ts";
export { thin } from "./thin.ts";
