// After a burst's steep fall, a transmitter or the recorder may take long to settle. That is idle time, though it
// stands above the idle noise. A fade has no steep fall, and a quiet symbol does not die away.
import { highest, meanOf } from "./bursts.ts";
import type { Gate } from "./gate.ts";

const LEAST_POINTS = 8;
/** Of the burst over the first quarter of what follows it. */
const STEEP_FALL = 16;
/** From here, what lies between a burst and a gap need not die away. */
const DEEP_FALL = 300;
const LEAST_DECAY = 1.5;
/** Noise lets a quarter stand this much above the one before. */
const MOST_RISE = 1.25;
/** With no gap after it, a shorter stretch could die away by chance. */
const LEAST_POINTS_BEFORE_SIGNAL = 32;

/** Sample counts. */
export interface QuietCounts {
  /** Left out. */
  tailSamples: number;
  /** Kept, though they follow a steep fall or lie flat at the idle level. */
  lullSamples: number;
}

function kindOf(envelope: Float32Array, from: number, to: number, endsInGap: boolean): keyof QuietCounts | undefined {
  const points = to - from;
  // The outermost points may hold a little of a burst.
  const at = (quarter: number): number => from + 1 + Math.floor((quarter * (points - 2)) / 4);
  const quarters = [0, 1, 2, 3].map((quarter) => meanOf(envelope, at(quarter), at(quarter + 1)));
  const [first = 0, , , last = 0] = quarters;
  const fall = highest(envelope, Math.max(0, from - 4 - (points >> 4)), from) / first;
  if (!(fall > STEEP_FALL)) return undefined;
  const neverRises = quarters.every((mean, index) => mean <= MOST_RISE * (quarters[index - 1] ?? mean));
  const diesAway = first > LEAST_DECAY * last;
  const isTail = endsInGap ? diesAway || fall > DEEP_FALL : diesAway && points >= LEAST_POINTS_BEFORE_SIGNAL;
  return neverRises && isTail ? "tailSamples" : "lullSamples";
}

/** Calls `found` with each stretch of a burst that is a tail or a lull, in order. */
export function findQuiet(
  samples: Float32Array,
  envelope: Float32Array,
  { scale, quiet }: Gate,
  [start, end]: [number, number],
  found: (kind: keyof QuietCounts, from: number, to: number) => void,
): void {
  const isLoud = (at: number): boolean =>
    (samples[2 * at] as number) ** 2 + (samples[2 * at + 1] as number) ** 2 > 4 * quiet;
  const [first, last] = [Math.ceil(start / scale), Math.min(envelope.length, Math.floor(end / scale))];
  // Any stretch that is long enough holds one of these points.
  for (let to = first; to < last; to += LEAST_POINTS) {
    if ((envelope[to] as number) >= quiet) continue;
    let from = to;
    while (from > first && (envelope[from - 1] as number) < quiet) from--;
    while (to < last && (envelope[to] as number) < quiet) to++;
    if (to - from < LEAST_POINTS || from === first) continue;
    const kind = kindOf(envelope, from, to, to === last && 2 * end < samples.length);
    if (!kind) continue;
    let [quietFrom, quietTo] = [(from + 1) * scale, to === last ? end : (to - 1) * scale];
    while (quietFrom > (from - 1) * scale && !isLoud(quietFrom - 1)) quietFrom--;
    while (quietTo < Math.min(end, (to + 1) * scale) && !isLoud(quietTo)) quietTo++;
    found(kind, quietFrom, quietTo);
  }
}

/** Whether the first points could lie in a tail, whose fall must then be sought further back. */
export function mayBeTail(envelope: Float32Array, points: number, { quiet, threshold }: Gate): boolean {
  return highest(envelope, LEAST_POINTS, points) < quiet && meanOf(envelope, LEAST_POINTS, points) > threshold / 2;
}
