// Brings a recording into the kernel's memory one chunk at a time.
import { floatsAt, type Kernel } from "./kernel/kernel.ts";
import { BLOCK, CHUNK, MOST_SAMPLES } from "./kernel/memory.ts";
import { type Layout, type Recording, refusal, sampleCount } from "./recording.ts";
import { sampleReader } from "./samples.ts";

/** Above it, a spectrum would overflow 32-bit floats. */
const MOST_POWER = 1e28;

/** Samples that are handled together: the first, and the one after the last. */
export type Chunk = [from: number, to: number];

export interface Loaded {
  /** Where `samples` begins in the recording. */
  first: number;
  /** Where the chunk lies in `samples`, between its margins. */
  ownFrom: number;
  ownTo: number;
  samples: Float32Array;
  envelope: Float32Array;
}

/** The margins are in samples, and are whole blocks. Each call overwrites what the last one gave. */
export type Loader = (chunk: Chunk, marginBefore: number, marginAfter: number) => Promise<Loaded>;

/** Gives the chunks of the whole recording by their turn. */
export function everyChunk(layout: Layout): (turn: number) => Chunk | undefined {
  const total = sampleCount(layout);
  return (turn) => (turn * CHUNK < total ? [turn * CHUNK, Math.min(total, (turn + 1) * CHUNK)] : undefined);
}

export function chunkLoader(recording: Recording, kernel: Kernel): Loader {
  const total = sampleCount(recording.layout);
  const read = sampleReader(recording, MOST_SAMPLES);
  return async ([from, to], marginBefore, marginAfter) => {
    const [first, end] = [Math.max(0, from - marginBefore), Math.min(total, to + marginAfter)];
    const blocks = Math.ceil((end - first) / BLOCK);
    const padded = floatsAt(kernel, "samples", 2 * blocks * BLOCK);
    const samples = padded.subarray(0, 2 * (end - first));
    await read(first, samples);
    // The last block is filled out with its own samples.
    const rest = samples.length % (2 * BLOCK);
    for (let index = samples.length; index < padded.length; index++) padded[index] = padded[index - rest] as number;
    kernel.envelope(blocks);
    const envelope = floatsAt(kernel, "envelope", blocks);
    return { first, ownFrom: from - first, ownTo: to - first, samples, envelope };
  };
}

export function refuseUnusable({ source, layout }: Recording, { first, samples, envelope }: Loaded): void {
  for (let block = 0; block < envelope.length; block++) {
    if ((envelope[block] as number) <= MOST_POWER) continue;
    const index = samples.findIndex((value) => !(value * value <= MOST_POWER / 4));
    const fault = Number.isNaN(samples[index]) ? "not a number" : "infinite or too large";
    const cause = `sample ${first + (index >> 1) + 1} is ${fault}`;
    throw refusal(source, `${cause}, so the file is damaged or is not ${layout.encoding}`);
  }
}
