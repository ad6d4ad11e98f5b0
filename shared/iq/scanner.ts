// The passes over the samples. Several scanners can share a recording, each claiming the next chunk.
import { type Chunk, chunkLoader, everyChunk, type Loader, refuseUnusable } from "./chunks.ts";
import type { Gate } from "./gate.ts";
import { type Kernel, type KernelModule, startKernel } from "./kernel/kernel.ts";
import type { Recording } from "./recording.ts";
import { type Survey, startSurvey } from "./survey.ts";
import { loadForGate, startTally, type Tally } from "./tally.ts";

export interface Scanner {
  /** Of the whole recording, unless chunks are given. */
  survey(chunks?: Chunk[]): Promise<Survey>;
  tally(gate: Gate, rails: number[]): Promise<Tally>;
  /** Both in one reading. A scanner without it is never given chunks. */
  surveyAndTally?(gate: Gate, rails: number[]): Promise<[Survey, Tally]>;
}

/** Gives each pass's turns once each, from 0. */
export type Claim = (pass: number) => number;

/** For a scanner that works alone, or for threads whose `counters` lie in shared memory. */
export function claimFrom(counters: Int32Array): Claim {
  return (pass) => Atomics.add(counters, pass, 1);
}

/** The pilot, the survey, and a pass for each gate that is tried. */
export const MOST_PASSES = 6;

export function chunkScanner(recording: Recording, module: KernelModule, claim: Claim): Required<Scanner> {
  let passes = 0;

  async function begin(chunks?: Chunk[]): Promise<{ kernel: Kernel; load: Loader; claimed: Iterable<Chunk> }> {
    const pass = passes++;
    const chunkAt = chunks ? (turn: number) => chunks[turn] : everyChunk(recording.layout);
    function* claimed(): Generator<Chunk> {
      for (let chunk = chunkAt(claim(pass)); chunk; chunk = chunkAt(claim(pass))) yield chunk;
    }
    const kernel = await startKernel(module);
    return { kernel, load: chunkLoader(recording, kernel), claimed: claimed() };
  }

  return {
    async survey(chunks) {
      const { kernel, load, claimed } = await begin(chunks);
      const surveyor = startSurvey(kernel);
      for (const chunk of claimed) {
        const loaded = await load(chunk, 0, 0);
        refuseUnusable(recording, loaded);
        surveyor.add(loaded);
      }
      return surveyor.result();
    },

    async tally(gate, rails) {
      const { kernel, load, claimed } = await begin();
      const tallier = startTally(kernel, gate, rails);
      for (const chunk of claimed) tallier.add(await loadForGate(load, chunk, gate));
      return tallier.result();
    },

    async surveyAndTally(gate, rails) {
      const { kernel, load, claimed } = await begin();
      const [surveyor, tallier] = [startSurvey(kernel), startTally(kernel, gate, rails)];
      for (const chunk of claimed) {
        const loaded = await loadForGate(load, chunk, gate);
        refuseUnusable(recording, loaded);
        surveyor.add(loaded);
        tallier.add(loaded);
      }
      return [surveyor.result(), tallier.result()];
    },
  };
}
