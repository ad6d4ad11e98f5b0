// A recorder clips I and Q separately, so while one sits at its rail the other goes on varying. A constant envelope,
// two tones or a constellation also reach their extremes often, but with only a few values of the other part.

/** The other part's size, in this many steps up to the rail. */
export const RAIL_STEPS = 64;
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

/** Counts the samples at a rail by the size of their other part. */
export function countAtRails(samples: Float32Array, rails: number[], atRails: Float64Array): void {
  const [highI, highQ, lowI, lowQ] = rails as [number, number, number, number];
  for (let index = 0; index < samples.length; index += 2) {
    const i = samples[index] as number;
    const q = samples[index + 1] as number;
    const other = i >= highI || i <= lowI ? q / i : q >= highQ || q <= lowQ ? i / q : undefined;
    if (other !== undefined) (atRails[Math.min(RAIL_STEPS - 1, Math.floor(Math.abs(other) * RAIL_STEPS))] as number)++;
  }
}

export function clippedSamples(atRails: Float64Array, rails: number[]): number {
  const least = rails.some((rail) => FULL_SCALES.has(Math.abs(rail))) ? LEAST_STEPS_AT_FULL_SCALE : LEAST_STEPS;
  return atRails.filter((count) => count > 0).length < least ? 0 : atRails.reduce((sum, count) => sum + count);
}
