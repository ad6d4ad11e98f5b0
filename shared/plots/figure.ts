/** What a series means. The screen and the report each choose its look. */
export type SeriesKind =
  /** Measured points joined by a line. Several on one figure must be told apart. */
  | "trace"
  /** A final measurement among prescans: bold, since it may be a sliver of the axis. */
  | "final"
  /** The part of a prescan that a final replaces. */
  | "set-aside"
  /** A faint line for comparison. */
  | "context"
  | "limit"
  /** Markers on the points that fail the radio. */
  | "failing"
  /** Markers on the points over the limit that only need a better measurement. */
  | "undecided"
  /** Measured points with a marker each. */
  | "points";

export interface Series {
  kind: SeriesKind;
  name: string;
  /** NaN breaks a line. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Each point's margin in dB, NaN where it is not judged. */
  marginsDb?: ArrayLike<number>;
}

/** A labelled line across the plot: vertical at an `x` value, horizontal at a `y` value. */
export interface Guide {
  axis: "x" | "y";
  at: number;
  label: string;
  kind: "band" | "channel" | "reference";
}

export interface Axis {
  title: string;
  /** The unit alone, for a value under the pointer. */
  unit: string;
  /** In data units, on a log axis too. */
  range: [number, number];
  log?: boolean;
}

/** A plot as data, drawn by plotly.js on screen and as SVG in reports. All text is plain text. */
export interface Figure {
  title: string;
  x: Axis;
  y: Axis;
  /** With every point: whoever draws them thins them with `thin`. */
  series: Series[];
  guides: Guide[];
  /** A tinted stretch of the x axis. */
  shaded?: { from: number; to: number; label: string };
  /** The labelled worst point. */
  callout?: { x: number; y: number; text: string; failing: boolean };
  /** Printed on the plot, such as "Synthetic data". */
  stamp?: string;
}
