// A recorder clips I and Q separately, so while one sits at its rail the other goes on varying. A constant envelope,
// two tones or a constellation also reach their extremes often, but with only a few values of the other part.
import { addTo } from "./sums.ts";

/** The other part's size, in this many steps up to the rail. */
const RAIL_STEPS = 64;
/** More than the 16 sizes in 1024-QAM. */
const LEAST_STEPS = 17;
/** Where the extreme is a converter's full scale: more than a full-scale 8-bit carrier shows. */
const LEAST_STEPS_AT_FULL_SCALE = 9;
/** Of 8, 12, 14 and 16 bits, with 12 and 14 at either end of a 16-bit word. */
const FULL_SCALES = new Set([127, 127.5, 128, 2047, 2048, 8191, 8192, 32_752, 32_764, 32_767, 32_768]);

/** The extremes at which clipping could have happened. The others are put out of reach. */
export function railsOf(extremes: number[]): number[] {
  const largest = Math.max(...extremes.map(Math.abs));
  return extremes.map((value, index) =>
    Math.abs(value) > largest / 2 ? value : index < 2 ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY,
  );
}

/** The samples at each rail. A sample beyond a rail moves it, so the true rails need not be known at the start. */
export interface RailCounts {
  /** The highest I and Q, then the lowest. */
  rails: number[];
  /** For each rail, by the size of the other part. */
  steps: Float64Array;
  /** Those counted twice, at an I rail and at a Q rail, in the order of `CORNERS`. */
  corners: Float64Array;
}

const [HIGH_I, HIGH_Q, LOW_I, LOW_Q] = [0, 1, 2, 3];
const CORNERS = [HIGH_I, LOW_I].flatMap((i) => [HIGH_Q, LOW_Q].map((q) => [i, q] as const));

const stepOf = (other: number, atRail: number): number =>
  Math.min(RAIL_STEPS - 1, Math.floor(Math.abs(other / atRail) * RAIL_STEPS));

export function startRailCounts(rails: number[]): RailCounts {
  return {
    rails: [...rails],
    steps: new Float64Array(rails.length * RAIL_STEPS),
    corners: new Float64Array(CORNERS.length),
  };
}

/** What was counted at the rail's old place is not at the new one. */
function moveRail({ rails, steps, corners }: RailCounts, rail: number, place: number): void {
  if (rails[rail] === place) return;
  rails[rail] = place;
  steps.fill(0, rail * RAIL_STEPS, (rail + 1) * RAIL_STEPS);
  for (const [index, corner] of CORNERS.entries()) if (corner.includes(rail)) corners[index] = 0;
}

export function countAtRails(samples: Float32Array, counts: RailCounts): void {
  const { steps, corners } = counts;
  const rails = counts.rails as [number, number, number, number];
  for (let index = 0; index < samples.length; index += 2) {
    const i = samples[index] as number;
    const q = samples[index + 1] as number;
    const iRail = i >= rails[0] ? HIGH_I : i <= rails[2] ? LOW_I : -1;
    const qRail = q >= rails[1] ? HIGH_Q : q <= rails[3] ? LOW_Q : -1;
    if (iRail >= 0) {
      moveRail(counts, iRail, i);
      (steps[iRail * RAIL_STEPS + stepOf(q, i)] as number)++;
    }
    if (qRail >= 0) {
      moveRail(counts, qRail, q);
      (steps[qRail * RAIL_STEPS + stepOf(i, q)] as number)++;
      if (iRail >= 0) (corners[iRail + (qRail >> 1)] as number)++;
    }
  }
}

/** Overwrites both. */
export function bothRailCounts(a: RailCounts, b: RailCounts): RailCounts {
  for (const [rail, place] of outermost(a.rails, b.rails).entries())
    for (const counts of [a, b]) moveRail(counts, rail, place);
  return { rails: a.rails, steps: addTo(a.steps, b.steps), corners: addTo(a.corners, b.corners) };
}

/** Of two lists of the highest I and Q, then the lowest. */
export function outermost(a: number[], b: number[]): number[] {
  return a.map((value, index) => Math[index < LOW_I ? "max" : "min"](value, b[index] as number));
}

/** `rails` are those of the whole recording, and none may lie inside where the counts started. Overwrites the counts. */
export function clippedSamples(counts: RailCounts, rails: number[]): number {
  for (const [rail, place] of rails.entries()) moveRail(counts, rail, place);
  const atRails = new Float64Array(RAIL_STEPS);
  for (const [index, count] of counts.steps.entries()) (atRails[index % RAIL_STEPS] as number) += count;
  for (const [index, [i, q]] of CORNERS.entries()) {
    const twice = counts.corners[index] as number;
    if (twice > 0) (atRails[stepOf(rails[i] as number, rails[q] as number)] as number) -= twice;
  }
  const least = rails.some((rail) => FULL_SCALES.has(Math.abs(rail))) ? LEAST_STEPS_AT_FULL_SCALE : LEAST_STEPS;
  return atRails.filter((count) => count > 0).length < least ? 0 : atRails.reduce((sum, count) => sum + count);
}
