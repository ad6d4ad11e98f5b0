// Tells the gaps between bursts from the dips inside them, and places each edge to the sample.
import type { Gate } from "./gate.ts";

/** A dip is a parabola, whose mean is at least a third of the way from the floor to the threshold. A gap is flat. */
const FLAT_FRACTION = 1 / 6;
/** Fewer points than this cannot show that they are flat, and need a steep wall on each side. */
const LEAST_FLAT_POINTS = 4;
const STEEP_WALL = 100;
/** From this many points, walls alone mark a gap, whatever its floor does. */
const LEAST_WALLED_POINTS = 16;
const WALL_OVER_THRESHOLD = 4;

/** The highest of some points. Beyond either end there is no telling, which counts as a wall. */
function highest(envelope: Float32Array, from: number, to: number): number {
  let most = 0;
  for (let index = from; index < to; index++) most = Math.max(most, envelope[index] ?? Number.POSITIVE_INFINITY);
  return most;
}

function isGap(envelope: Float32Array, from: number, to: number, mean: number, { floor, threshold }: Gate): boolean {
  const points = to - from;
  const reach = 2 + Math.floor(points / LEAST_WALLED_POINTS);
  const wall = Math.min(highest(envelope, from - reach, from), highest(envelope, to, to + reach));
  if (points < LEAST_FLAT_POINTS) return wall > STEEP_WALL * Math.max(mean, floor);
  if (mean <= floor + FLAT_FRACTION * (threshold - floor)) return true;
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

/** Calls `found` with each burst's first sample and the one after its last. */
export function findBursts(
  samples: Float32Array,
  envelope: Float32Array,
  gate: Gate,
  found: (start: number, end: number) => void,
): void {
  const { scale, threshold } = gate;
  const count = samples.length / 2;
  let start = 0;
  for (let to = 0; to < envelope.length; to++) {
    if ((envelope[to] as number) >= threshold) continue;
    const from = to;
    let sum = 0;
    for (; to < envelope.length && (envelope[to] as number) < threshold; to++) sum += envelope[to] as number;
    // The outermost points may hold a little of a burst.
    const mean =
      to - from > 2
        ? Math.max(0, sum - (envelope[from] as number) - (envelope[to - 1] as number)) / (to - from - 2)
        : sum / (to - from);
    if (!isGap(envelope, from, to, mean, gate)) continue;
    const before = highest(envelope, Math.max(0, from - 2), from);
    const after = highest(envelope, to, Math.min(envelope.length, to + 2));
    const gapStart = from === 0 ? 0 : edge(samples, from * scale, scale, -1, mean, before);
    const gapEnd = to === envelope.length ? count : edge(samples, to * scale, scale, 1, mean, after);
    if (gapEnd <= gapStart) continue;
    if (gapStart > start) found(start, gapStart);
    start = gapEnd;
  }
  if (start < count) found(start, count);
}
