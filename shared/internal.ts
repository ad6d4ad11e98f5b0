// What only the application needs. Unlike the package's other entries, this one may change in any release.

export { sweptHz } from "./measurement/cells.ts";
export { burstPeriodMs } from "./model/fields.ts";
export { findingTitle } from "./model/finding-kinds.ts";
export * from "./model/limits.ts";
export * from "./model/practice-confirmation.ts";
export * from "./model/review.ts";
export * from "./model/review-labels.ts";
export * from "./model/review-state.ts";
export * from "./model/run-readings.ts";
export * from "./model/taken.ts";
export * from "./model/within-limits.ts";
export * from "./planning/bursting-alike.ts";
export { rangesNeedingFinals } from "./planning/emissions/finals.ts";
export { raisesText } from "./planning/emissions/wording.ts";
export * from "./planning/family.ts";
export * from "./planning/fed-checks.ts";
export * from "./planning/left-behind.ts";
export { needsRange } from "./planning/port-paths.ts";
export * from "./planning/power-only.ts";
export * from "./planning/remedies.ts";
export * from "./planning/result-text.ts";
export * from "./planning/saved-paths.ts";
export { CARRIER_AGREES_DB, shownDbm, tabledLoss } from "./planning/search-carrier.ts";
export * from "./planning/supersede.ts";
export { calloutOffset } from "./plots/callout-offset.ts";
export {
  highestMarker,
  leastMarginMarker,
  type Marker,
  markable,
  markerAt,
  markerBeside,
  markerNear,
  nextPeak,
  PEAK_EXCURSION_DB,
} from "./plots/markers.ts";
export { sweepOverlayFigure } from "./plots/overlay-figure.ts";
export { capitalized } from "./report/blocks.ts";
export * from "./report/statements.ts";
export { editEvaluator } from "./rules/editing.ts";
export { countBelow } from "./signal/arrays.ts";
