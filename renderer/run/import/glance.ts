// A trace at thumbnail size: one pass over its points, once, that loses no peak.
import type { Trace } from "@maskbench/rules";

export const GLANCE_SIZE = { width: 96, height: 30 } as const;
/** Noise alone stays a low line, and one deep null does not flatten the rest. */
const SHOWN_DB = { least: 40, most: 90 };

export interface Glance {
  /** The points of an SVG polyline. */
  outline: string;
  peakDbm: number;
  fromMHz: number;
  toMHz: number;
}

function draw({ frequenciesHz, levelsDbm }: Trace): Glance {
  const { width, height } = GLANCE_SIZE;
  const [fromHz, toHz] = [frequenciesHz[0] as number, frequenciesHz.at(-1) as number];
  const highestDbm = new Float64Array(width + 1).fill(-Infinity);
  for (let index = 0; index < levelsDbm.length; index++) {
    const column = Math.round((width * ((frequenciesHz[index] as number) - fromHz)) / (toHz - fromHz));
    highestDbm[column] = Math.max(highestDbm[column] as number, levelsDbm[index] as number);
  }
  const peakDbm = Math.max(...highestDbm);
  const floorDbm = Math.max(Math.min(...highestDbm.filter(Number.isFinite)), peakDbm - SHOWN_DB.most);
  const pixelsPerDb = (height - 4) / Math.max(peakDbm - floorDbm, SHOWN_DB.least);
  const points = [...highestDbm].flatMap((dbm, column) =>
    Number.isFinite(dbm) ? `${column},${(height - 2 - Math.max(0, dbm - floorDbm) * pixelsPerDb).toFixed(1)}` : [],
  );
  return { outline: points.join(" "), peakDbm, fromMHz: fromHz / 1e6, toMHz: toHz / 1e6 };
}

const drawn = new WeakMap<Trace, Glance>();

export function glanceAt(trace: Trace): Glance {
  if (!drawn.has(trace)) drawn.set(trace, draw(trace));
  return drawn.get(trace) as Glance;
}
