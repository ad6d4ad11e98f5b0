import { addressOf, floatsAt, type Kernel } from "./kernel/kernel.ts";
import { AT, FFT_POINTS, LANES } from "./kernel/memory.ts";

const HOP = FFT_POINTS / 2;
/** A shorter burst would show its window's spectrum more than its own. */
const SHORTEST_FRAME = 128;

/** Hann, scaled to unit energy. */
function hann(length: number): Float32Array {
  const scale = Math.sqrt(8 / 3 / length);
  return new Float32Array(length).map((_, index) => scale * Math.sin((Math.PI * (index + 0.5)) / length) ** 2);
}

function digitsReversed(index: number): number {
  let reversed = 0;
  for (let place = 1; place < FFT_POINTS; place *= 4) reversed = reversed * 4 + (Math.floor(index / place) % 4);
  return reversed;
}

interface Queue {
  window: number;
  frames: number[];
  weights: number[];
}

/** Welch's averaged spectrum of the bursts in the kernel's memory. No frame crosses a burst's edge. */
export class Welch {
  /** From −sampleRate / 2. */
  readonly spectrum: Float64Array = new Float64Array(FFT_POINTS);
  readonly #kernel: Kernel;
  readonly #weights: Float32Array;
  readonly #whole: Queue = { window: AT.window, frames: [], weights: [] };
  readonly #short: Queue = { window: AT.flatWindow, frames: [], weights: [] };
  readonly #shortWindows = new Map<number, Float32Array>();
  readonly #bins = new Uint16Array(FFT_POINTS).map((_, index) => (digitsReversed(index) + FFT_POINTS / 2) % FFT_POINTS);

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#weights = floatsAt(kernel, "weights", LANES);
    floatsAt(kernel, "window", FFT_POINTS).set(hann(FFT_POINTS));
    floatsAt(kernel, "flatWindow", FFT_POINTS).fill(1);
    const twiddles = floatsAt(kernel, "twiddles", 2 * FFT_POINTS);
    for (let k = 0; k < FFT_POINTS; k++) {
      twiddles[2 * k] = Math.cos((2 * Math.PI * k) / FFT_POINTS);
      twiddles[2 * k + 1] = -Math.sin((2 * Math.PI * k) / FFT_POINTS);
    }
  }

  /** Adds the part from `from` to `to` of the burst that runs from `start` to `end`, weighted by its length. */
  add(start: number, end: number, from: number, to: number): void {
    const weight = (to - from) / FFT_POINTS;
    if (end - start < FFT_POINTS) {
      if (end - start >= SHORTEST_FRAME) this.#addShort(start, end - start, weight);
      return;
    }
    const inside = (frame: number): number => Math.max(start, Math.min(end - FFT_POINTS, frame));
    const first = inside(from - HOP / 2);
    const span = Math.max(0, inside(to + HOP / 2 - FFT_POINTS) - first);
    const hops = Math.ceil(span / HOP);
    for (let hop = 0; hop <= hops; hop++) {
      this.#enqueue(this.#whole, addressOf(first + Math.round((span * hop) / (hops || 1))), weight / (hops + 1));
    }
  }

  /** Call before the samples are replaced. */
  flush(): void {
    this.#transform(this.#whole);
    this.#transform(this.#short);
    const sums = floatsAt(this.#kernel, "spectrum", LANES * FFT_POINTS);
    for (let index = 0; index < sums.length; index++) {
      const bin = this.#bins[index >> 2] as number;
      this.spectrum[bin] = (this.spectrum[bin] as number) + (sums[index] as number);
    }
    sums.fill(0);
  }

  /** One frame under a window of its own length, padded with zeros. */
  #addShort(start: number, length: number, weight: number): void {
    const window = this.#shortWindows.get(length) ?? hann(length);
    this.#shortWindows.set(length, window);
    const { buffer } = this.#kernel.memory;
    const address = AT.shortFrames + this.#short.frames.length * FFT_POINTS * 8;
    const frame = new Float32Array(buffer, address, 2 * FFT_POINTS).fill(0);
    const samples = new Float32Array(buffer, addressOf(start), 2 * length);
    for (let index = 0; index < samples.length; index++) {
      frame[index] = (samples[index] as number) * (window[index >> 1] as number);
    }
    this.#enqueue(this.#short, address, weight);
  }

  #enqueue(queue: Queue, address: number, weight: number): void {
    queue.frames.push(address);
    if (queue.weights.push(weight) === LANES) this.#transform(queue);
  }

  #transform(queue: Queue): void {
    const [a, b, c, d] = queue.frames;
    if (a === undefined) return;
    for (let lane = 0; lane < LANES; lane++) this.#weights[lane] = queue.weights[lane] ?? 0;
    this.#kernel.transform(a, b ?? a, c ?? a, d ?? a, queue.window);
    queue.frames = [];
    queue.weights = [];
  }
}
