// How the envelope's levels are distributed, from which the idle level is found.
import type { Loaded } from "./chunks.ts";
import { outermost } from "./clipping.ts";
import { floatsAt, type Kernel } from "./kernel/kernel.ts";
import { BLOCK, CHUNK } from "./kernel/memory.ts";
import { addTo } from "./sums.ts";

/** The envelope is averaged over each of these numbers of samples. */
export const SCALES: number[] = [1, 4, 16, 64, 256].map((blocks) => blocks * BLOCK);
/** Bins of 0.07 to 0.13 dB. Bin 0 is silence. */
export const LEVEL_SHIFT = 18;
export const LEVEL_BINS: number = 2 ** (31 - LEVEL_SHIFT);

export interface Survey {
  /** A histogram for each scale, one after another. */
  levels: Float64Array;
  /** The histogram of the blocks that border on silence. */
  besideSilence: Float64Array;
  /** The highest I and Q, then the lowest. */
  extremes: number[];
}

/** Averages each four points into one, in place. */
export function coarsen(envelope: Float32Array): Float32Array {
  const length = envelope.length >> 2;
  for (let to = 0, from = 0; to < length; to++, from += 4) {
    const firstHalf = (envelope[from] as number) + (envelope[from + 1] as number);
    envelope[to] = (firstHalf + (envelope[from + 2] as number) + (envelope[from + 3] as number)) / 4;
  }
  return envelope.subarray(0, length);
}

function countInto(histogram: Float64Array, bits: Uint32Array): void {
  for (let index = 0; index < bits.length; index++) {
    (histogram[(bits[index] as number) >>> LEVEL_SHIFT] as number)++;
  }
}

function countBesideSilence(histogram: Float64Array, bits: Uint32Array): void {
  for (let index = 1; index < bits.length; index++) {
    if ((bits[index] === 0) === (bits[index - 1] === 0)) continue;
    // The very next block may be partly silent.
    const beside = bits[bits[index] === 0 ? index - 2 : index + 1];
    if (beside) (histogram[beside >>> LEVEL_SHIFT] as number)++;
  }
}

/** Overwrites the envelope. */
function countLevels({ levels, besideSilence }: Omit<Survey, "extremes">, envelope: Float32Array): void {
  const bitsOf = ({ buffer, byteOffset, length }: Float32Array): Uint32Array =>
    new Uint32Array(buffer, byteOffset, length);
  const silentBefore = levels[0];
  let points = envelope;
  for (let scale = 0; scale < SCALES.length; scale++) {
    countInto(levels.subarray(scale * LEVEL_BINS, (scale + 1) * LEVEL_BINS), bitsOf(points));
    if (scale === 0 && levels[0] !== silentBefore) countBesideSilence(besideSilence, bitsOf(points));
    points = coarsen(points);
  }
}

export function startSurvey(kernel: Kernel): { add(loaded: Loaded): void; result(): Survey } {
  const counts = { levels: new Float64Array(SCALES.length * LEVEL_BINS), besideSilence: new Float64Array(LEVEL_BINS) };
  const copy = new Float32Array(CHUNK / BLOCK);
  return {
    add({ envelope, ownFrom, ownTo }) {
      const own = envelope.subarray(ownFrom / BLOCK, Math.ceil(ownTo / BLOCK));
      copy.set(own);
      countLevels(counts, copy.subarray(0, own.length));
    },
    result() {
      const lanes = floatsAt(kernel, "extremes", 8);
      const inLanes = (first: number): number[] => [0, 1, 4, 5].map((lane) => lanes[first + lane] as number);
      return { ...counts, extremes: outermost(inLanes(0), inLanes(2)) };
    },
  };
}

export function bothSurveys(a: Survey, b: Survey): Survey {
  return {
    levels: addTo(a.levels, b.levels),
    besideSilence: addTo(a.besideSilence, b.besideSilence),
    extremes: outermost(a.extremes, b.extremes),
  };
}
