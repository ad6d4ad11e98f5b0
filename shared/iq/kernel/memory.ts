// The sizes that the kernel works in, and where each array lies in its memory.

/** Samples whose mean power is one point of the envelope. */
export const BLOCK = 16;
/** Samples handled at a time: few enough to stay in the processor's cache. */
export const CHUNK = 1 << 18;
/** The most samples read on each side of a chunk, to see where its gaps end. */
export const MOST_MARGIN = 1 << 16;
export const MOST_SAMPLES: number = CHUNK + 2 * MOST_MARGIN;
export const FFT_POINTS = 1024;
/** Frames transformed at once, one in each SIMD lane. */
export const LANES = 4;
/** A power's bin is its 32-bit float without these low bits, which makes bins 0.004 to 0.008 dB wide. */
export const POWER_SHIFT = 14;
export const POWER_BINS: number = 2 ** (31 - POWER_SHIFT);

let end = 0;
function reserve(bytes: number): number {
  end += bytes;
  return end - bytes;
}

export const AT = {
  /** I, Q, I, Q: the highest values, then the lowest. */
  extremes: reserve(32),
  /** Laid out as the extremes. */
  rails: reserve(32),
  /** Four lanes of the highest power. */
  peak: reserve(16),
  /** Of each lane's frame. */
  weights: reserve(48),
  window: reserve(FFT_POINTS * 4),
  flatWindow: reserve(FFT_POINTS * 4),
  /** Cosine and sine of −2πk / FFT_POINTS. */
  twiddles: reserve(FFT_POINTS * 8),
  /** For each point, four real parts and four imaginary parts. */
  work: reserve(FFT_POINTS * 32),
  /** For each point in base-4 digit-reversed order, four sums of power. */
  spectrum: reserve(FFT_POINTS * 16),
  shortFrames: reserve(LANES * FFT_POINTS * 8),
  /** 64-bit counts, with room for the sign bit of a NaN in a file that changed between passes. */
  histogram: reserve(2 * POWER_BINS * 8),
  envelope: reserve((MOST_SAMPLES / BLOCK) * 4),
  samples: reserve((MOST_SAMPLES + BLOCK) * 8),
} as const;

export const PAGES: number = Math.ceil(end / 65_536);
