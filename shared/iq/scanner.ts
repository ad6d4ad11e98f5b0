// The two passes over the samples. Several scanners can share a recording, each claiming the next chunk.
import { findBursts } from "./bursts.ts";
import { countAtRails, RAIL_STEPS } from "./clipping.ts";
import type { Gate } from "./gate.ts";
import { addressOf, floatsAt, type Kernel, type KernelModule, startKernel } from "./kernel/kernel.ts";
import { AT, BLOCK, CHUNK, MOST_MARGIN, MOST_SAMPLES, POWER_BINS } from "./kernel/memory.ts";
import { addTurns, TURN_SUMS } from "./leakage.ts";
import { type Recording, refusal, sampleCount } from "./recording.ts";
import { sampleReader } from "./samples.ts";
import { addToSurvey, coarsen, LEVEL_BINS, SCALES, type Survey } from "./survey.ts";
import { findQuiet, mayBeTail, type QuietCounts } from "./tails.ts";
import { Welch } from "./welch.ts";

/** Above it, a spectrum would overflow 32-bit floats. */
const MOST_POWER = 1e28;
const LEAST_MARGIN = 4096;
const MARGIN_POINTS = 16;
/** The kernel says whether a piece touches a rail, and only those pieces are searched. */
const PIECE = 4096;

/** What the second pass adds up over the bursts. */
export interface Tally extends QuietCounts {
  bursts: number;
  steepEdges: number;
  samples: number;
  power: number;
  peak: number;
  histogram: Float64Array;
  spectrum: Float64Array;
  atRails: Float64Array;
  /** Of the gaps' samples, those that could be signal under the noise. */
  blurredSamples: number;
  /** Only under a gate that may be leakage. */
  gapTurns: Float64Array;
  burstTurns: Float64Array;
}

export interface Scanner {
  survey(): Promise<Survey>;
  tally(gate: Gate, rails: number[]): Promise<Tally>;
}

/** Gives each pass's chunk numbers once each, from 0. */
export type Claim = (pass: number) => number;

/** For a scanner that works alone, or for threads whose `counters` lie in shared memory. */
export function claimFrom(counters: Int32Array): Claim {
  return (pass) => Atomics.add(counters, pass, 1);
}

/** The survey, and a tally for each gate that is tried. */
export const MOST_PASSES = 5;

export function chunkScanner(recording: Recording, module: KernelModule, claim: Claim): Scanner {
  const total = sampleCount(recording.layout);
  const read = sampleReader(recording, MOST_SAMPLES);
  let passes = 0;

  function* chunks(): Generator<[from: number, to: number]> {
    const pass = passes++;
    for (let from = claim(pass) * CHUNK; from < total; from = claim(pass) * CHUNK)
      yield [from, Math.min(total, from + CHUNK)];
  }

  async function load(
    kernel: Kernel,
    from: number,
    to: number,
  ): Promise<[samples: Float32Array, envelope: Float32Array]> {
    const blocks = Math.ceil((to - from) / BLOCK);
    const padded = floatsAt(kernel, "samples", 2 * blocks * BLOCK);
    const samples = padded.subarray(0, 2 * (to - from));
    await read(from, samples);
    // The last block is filled out with its own samples.
    const rest = samples.length % (2 * BLOCK);
    for (let index = samples.length; index < padded.length; index++) padded[index] = padded[index - rest] as number;
    kernel.envelope(blocks);
    return [samples, floatsAt(kernel, "envelope", blocks)];
  }

  function refuseUnusable(samples: Float32Array, envelope: Float32Array, from: number): void {
    for (let block = 0; block < envelope.length; block++) {
      if ((envelope[block] as number) <= MOST_POWER) continue;
      const index = samples.findIndex((value) => !(value * value <= MOST_POWER / 4));
      const fault = Number.isNaN(samples[index]) ? "not a number" : "infinite or too large";
      const cause = `sample ${from + (index >> 1) + 1} is ${fault}`;
      throw refusal(recording.source, `${cause}, so the file is damaged or is not ${recording.layout.encoding}`);
    }
  }

  return {
    async survey() {
      const kernel = await startKernel(module);
      const counts = {
        levels: new Float64Array(SCALES.length * LEVEL_BINS),
        besideSilence: new Float64Array(LEVEL_BINS),
      };
      for (const [from, to] of chunks()) {
        const [samples, envelope] = await load(kernel, from, to);
        refuseUnusable(samples, envelope, from);
        addToSurvey(counts, envelope);
      }
      const lanes = floatsAt(kernel, "extremes", 8);
      const extreme = (lane: number): number =>
        Math[lane < 4 ? "max" : "min"](lanes[lane] as number, lanes[lane + 2] as number);
      return { ...counts, extremes: [0, 1, 4, 5].map(extreme) };
    },

    async tally(gate, rails) {
      const kernel = await startKernel(module);
      floatsAt(kernel, "rails", 8).set([0, 1, 0, 1, 2, 3, 2, 3].map((rail) => rails[rail] as number));
      const welch = new Welch(kernel);
      const sums = {
        bursts: 0,
        steepEdges: 0,
        samples: 0,
        power: 0,
        tailSamples: 0,
        lullSamples: 0,
        blurredSamples: 0,
        gapTurns: new Float64Array(TURN_SUMS),
        burstTurns: new Float64Array(TURN_SUMS),
        atRails: new Float64Array(RAIL_STEPS),
      };
      const margin = Math.min(MOST_MARGIN, Math.max(LEAST_MARGIN, MARGIN_POINTS * gate.scale));
      for (const [chunkFrom, chunkTo] of chunks()) {
        let first = Math.max(0, chunkFrom - margin);
        const last = Math.min(total, chunkTo + margin);
        let [samples, envelope] = await load(kernel, first, last);
        if (first > 0 && mayBeTail(envelope, margin / BLOCK, gate)) {
          first = Math.max(0, chunkFrom - MOST_MARGIN);
          [samples, envelope] = await load(kernel, first, last);
        }
        for (let scale = BLOCK; scale < gate.scale; scale *= 4) envelope = coarsen(envelope);
        const [ownFrom, ownTo] = [chunkFrom - first, chunkTo - first];
        const count = (start: number, end: number): void => {
          const [from, to] = [Math.max(start, ownFrom), Math.min(end, ownTo)];
          if (from >= to) return;
          if (from === start) sums.bursts++;
          sums.samples += to - from;
          for (let piece = from; piece < to; piece += PIECE) {
            const pieceEnd = Math.min(to, piece + PIECE);
            const [power, atRail] = kernel.count(addressOf(piece), addressOf(pieceEnd));
            sums.power += power;
            if (atRail) countAtRails(samples.subarray(2 * piece, 2 * pieceEnd), rails, sums.atRails);
          }
          welch.add(start, end, from, to);
        };
        let gapStart = 0;
        const addBurst = (start: number, end: number, steepEdges: number): void => {
          if (gate.isCarrier) {
            addTurns(sums.gapTurns, samples, gapStart, start);
            addTurns(sums.burstTurns, samples, start, end);
            gapStart = end;
          }
          if (end <= ownFrom || start >= ownTo) return;
          sums.steepEdges += steepEdges;
          let rest = start;
          findQuiet(samples, envelope, gate, [start, end], (kind, from, to) => {
            sums[kind] += Math.max(0, Math.min(to, ownTo) - Math.max(from, ownFrom));
            if (kind !== "tailSamples") return;
            count(rest, from);
            rest = to;
          });
          count(rest, end);
        };
        findBursts(samples, envelope, gate, addBurst, (kind, at, doubted) => {
          if (at >= ownFrom && at < ownTo) sums[kind] += doubted;
        });
        if (gate.isCarrier) addTurns(sums.gapTurns, samples, gapStart, samples.length / 2);
        welch.flush();
      }
      const words = new Uint32Array(kernel.memory.buffer, AT.histogram, 2 * POWER_BINS);
      const histogram = new Float64Array(POWER_BINS);
      for (let bin = 0; bin < POWER_BINS; bin++) {
        histogram[bin] = (words[2 * bin] as number) + (words[2 * bin + 1] as number) * 2 ** 32;
      }
      return { ...sums, peak: Math.max(...floatsAt(kernel, "peak", 4)), histogram, spectrum: welch.spectrum };
    },
  };
}
