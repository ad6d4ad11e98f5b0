// Tells the gaps between bursts from the dips inside them, and places each edge to the sample.
import type { Gate } from "./gate.ts";

/** A dip is a parabola, whose mean is at least a third of the way from the floor to the threshold. A gap is flat. */
const FLAT_FRACTION = 1 / 6;
const FLOOR_SCATTER = 0.5;
/** Fewer points than this cannot show that they are flat, and need a steep wall on each side. */
const LEAST_FLAT_POINTS = 4;
const STEEP_WALL = 100;
/** From this many points, walls alone mark a gap, whatever its floor does. */
const LEAST_WALLED_POINTS = 16;
const WALL_OVER_THRESHOLD = 4;
/** A dip that lingers at the floor can be flat, but is only a few times as long as the climb out of it. */
const GAP_OVER_CLIMB = 12;
/** How far into a gap a signal may hide under the noise, in lengths of its climb out of it. */
const HIDDEN_CLIMBS = 4;
/** Of a gap, at each end. */
const MOST_KEPT = 1 / 8;

/** The highest mean of a flat stretch, taken without its two outermost points. */
function flatLevel({ floor, threshold }: Gate, points: number): number {
  return floor + Math.max(FLOOR_SCATTER * floor, FLAT_FRACTION * (threshold - floor) * (1 - 2 / points) ** 2);
}

/** The highest of some points. Beyond either end there is no telling, which counts as a wall. */
export function highest(envelope: Float32Array, from: number, to: number): number {
  let most = 0;
  for (let index = from; index < to; index++) most = Math.max(most, envelope[index] ?? Number.POSITIVE_INFINITY);
  return most;
}

export function meanOf(envelope: Float32Array, from: number, to: number): number {
  let sum = 0;
  for (let index = from; index < to; index++) sum += envelope[index] as number;
  return sum / (to - from);
}

/** Points from `from` until the envelope is clear of the threshold, up to `most`. */
function climb(envelope: Float32Array, from: number, step: 1 | -1, most: number, { threshold }: Gate): number {
  let points = 0;
  while (points < most && (envelope[from + step * points] ?? Number.POSITIVE_INFINITY) < 2 * threshold) points++;
  return points;
}

function isLevel(envelope: Float32Array, from: number, to: number, floor: number): boolean {
  let strays = 0;
  for (let index = from; index < to; index++) strays += Number((envelope[index] as number) < 0.7 * floor);
  return strays < FLAT_FRACTION * (to - from);
}

function isGap(envelope: Float32Array, from: number, to: number, mean: number, gate: Gate): boolean {
  const { floor, threshold } = gate;
  const points = to - from;
  // Leakage lies within the signal's own range, which can match it for a while.
  if (gate.isCarrier)
    return (
      points >= LEAST_WALLED_POINTS / 2 &&
      Math.abs(mean / floor - 1) < FLAT_FRACTION &&
      isLevel(envelope, from, to, floor)
    );
  const reach = 2 + Math.floor(points / LEAST_WALLED_POINTS);
  const wall = Math.min(highest(envelope, from - reach, from), highest(envelope, to, to + reach));
  if (points < LEAST_FLAT_POINTS) return wall > STEEP_WALL * Math.max(mean, floor);
  // Where the bursts hold less noise than the gaps, a dip can pass under the floor and have the floor's mean.
  const middle = meanOf(envelope, from + (points >> 2), to - (points >> 2));
  const isHollow = middle < floor / 2 && 2 * mean - middle > flatLevel(gate, points);
  if (mean <= flatLevel(gate, points) && !isHollow) return true;
  return points >= LEAST_WALLED_POINTS && wall > WALL_OVER_THRESHOLD * threshold;
}

/** The likeliest place, within `reach` of `near`, where noise of the idle power gives way to noise of the burst's. */
function edge(
  samples: Float32Array,
  near: number,
  reach: number,
  outwards: 1 | -1,
  idle: number,
  burst: number,
): number {
  const quiet = Math.max(idle, burst * 1e-9);
  const evenOdds = quiet * Math.log(Math.max(WALL_OVER_THRESHOLD, burst / quiet));
  let place = near - outwards * reach;
  let [best, bestScore, score] = [place, 0, 0];
  for (let step = 0; step < 2 * reach; step++) {
    const index = 2 * (outwards > 0 ? place : place - 1);
    score += evenOdds - (samples[index] as number) ** 2 - (samples[index + 1] as number) ** 2;
    place += outwards;
    if (score > bestScore) {
      best = place;
      bestScore = score;
    }
  }
  return best;
}

/**
 * Calls `found` with each burst's first sample and the one after its last, and how many of its edges are steep.
 * Calls `doubted` with where, and how many, samples were left out that could be signal, or kept that could be idle.
 */
export function findBursts(
  samples: Float32Array,
  envelope: Float32Array,
  gate: Gate,
  found: (start: number, end: number, steepEdges: number) => void,
  doubted: (kind: "blurredSamples" | "lullSamples", at: number, samples: number) => void,
): void {
  const { scale, threshold } = gate;
  const count = samples.length / 2;
  const steep = (wall: number): number => Number(wall > WALL_OVER_THRESHOLD * threshold);
  let [start, steepStart] = [0, 0];
  for (let to = 0; to < envelope.length; to++) {
    if ((envelope[to] as number) >= threshold) continue;
    const from = to;
    while (to < envelope.length && (envelope[to] as number) < threshold) to++;
    // The outermost points may hold a little of a burst.
    const mean = to - from > 2 ? meanOf(envelope, from + 1, to - 1) : meanOf(envelope, from, to);
    if (!isGap(envelope, from, to, mean, gate)) continue;
    const [fall, rise] = [climb(envelope, from - 1, -1, to - from, gate), climb(envelope, to, 1, to - from, gate)];
    if (!gate.isCarrier && Math.min(fall, rise) >= 2 + Math.floor((to - from) / GAP_OVER_CLIMB)) {
      doubted("lullSamples", from * scale, (to - from) * scale);
      continue;
    }
    // A signal that sinks slowly into the noise goes on under it. One point of a climb may be a sharp edge.
    const [slowFall, slowRise] = [Math.max(0, fall - 1) * scale, Math.max(0, rise - 1) * scale];
    const kept = (samples: number): number => Math.min(samples, Math.floor(MOST_KEPT * (to - from) * scale));
    // A burst that fades in or out keeps all that stands above the floor.
    let [first, end] = [from, to];
    const flat = flatLevel(gate, to - from);
    if (mean <= flat) {
      while (from > 0 && first < end - 1 && (envelope[first] as number) > flat) first++;
      while (to < envelope.length && first < end - 1 && (envelope[end - 1] as number) > flat) end--;
    }
    const before = highest(envelope, Math.max(0, first - 2), first);
    const after = highest(envelope, end, Math.min(envelope.length, end + 2));
    const gapStart = from === 0 ? 0 : edge(samples, first * scale, scale, -1, mean, before) + kept(slowFall);
    const gapEnd = to === envelope.length ? count : edge(samples, end * scale, scale, 1, mean, after) - kept(slowRise);
    if (gapEnd <= gapStart) continue;
    doubted("blurredSamples", gapStart, Math.min(gapEnd - gapStart, HIDDEN_CLIMBS * (slowFall + slowRise)));
    if (gapStart > start) found(start, gapStart, steepStart + steep(before));
    start = gapEnd;
    steepStart = steep(after);
  }
  if (start < count) found(start, count, steepStart);
}
