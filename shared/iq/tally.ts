// Adds up the power, its histogram and the spectrum of what a gate takes for bursts.
import { findBursts } from "./bursts.ts";
import type { Chunk, Loaded, Loader } from "./chunks.ts";
import { bothRailCounts, countAtRails, type RailCounts, startRailCounts } from "./clipping.ts";
import type { Gate } from "./gate.ts";
import { addressOf, floatsAt, type Kernel } from "./kernel/kernel.ts";
import { AT, BLOCK, MOST_MARGIN, POWER_BINS } from "./kernel/memory.ts";
import { addTurns, TURN_SUMS } from "./leakage.ts";
import { addTo } from "./sums.ts";
import { coarsen } from "./survey.ts";
import { findQuiet, mayBeTail, type QuietCounts } from "./tails.ts";
import { Welch } from "./welch.ts";

const LEAST_MARGIN = 4096;
const MARGIN_POINTS = 16;
/** The kernel says whether a piece touches a rail, and only those pieces are searched. */
const PIECE = 4096;

/** What is added up over the bursts. */
export interface Tally extends QuietCounts {
  bursts: number;
  steepEdges: number;
  samples: number;
  power: number;
  peak: number;
  histogram: Float64Array;
  spectrum: Float64Array;
  atRails: RailCounts;
  /** Of the gaps' samples, those that could be signal under the noise. */
  blurredSamples: number;
  /** Only under a gate that may be leakage. */
  gapTurns: Float64Array;
  burstTurns: Float64Array;
}

export interface Tallier {
  /** Overwrites the envelope. */
  add(loaded: Loaded): void;
  result(): Tally;
}

/** A chunk with enough on each side to show where its gaps and tails end. */
export async function loadForGate(load: Loader, chunk: Chunk, gate: Gate): Promise<Loaded> {
  const margin = Math.min(MOST_MARGIN, Math.max(LEAST_MARGIN, MARGIN_POINTS * gate.scale));
  const loaded = await load(chunk, margin, margin);
  return loaded.first > 0 && mayBeTail(loaded.envelope, margin / BLOCK, gate)
    ? load(chunk, MOST_MARGIN, margin)
    : loaded;
}

export function startTally(kernel: Kernel, gate: Gate, rails: number[]): Tallier {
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
    atRails: startRailCounts(rails),
  };
  const setRails = (): void =>
    floatsAt(kernel, "rails", 8).set([0, 1, 0, 1, 2, 3, 2, 3].map((rail) => sums.atRails.rails[rail] as number));
  setRails();

  function add({ samples, envelope, ownFrom, ownTo }: Loaded): void {
    for (let scale = BLOCK; scale < gate.scale; scale *= 4) envelope = coarsen(envelope);
    const count = (start: number, end: number): void => {
      const [from, to] = [Math.max(start, ownFrom), Math.min(end, ownTo)];
      if (from >= to) return;
      if (from === start) sums.bursts++;
      sums.samples += to - from;
      for (let piece = from; piece < to; piece += PIECE) {
        const pieceEnd = Math.min(to, piece + PIECE);
        const [power, atRail] = kernel.count(addressOf(piece), addressOf(pieceEnd));
        sums.power += power;
        if (!atRail) continue;
        countAtRails(samples.subarray(2 * piece, 2 * pieceEnd), sums.atRails);
        setRails();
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

  function result(): Tally {
    const words = new Uint32Array(kernel.memory.buffer, AT.histogram, 2 * POWER_BINS);
    const histogram = new Float64Array(POWER_BINS);
    for (let bin = 0; bin < POWER_BINS; bin++) {
      histogram[bin] = (words[2 * bin] as number) + (words[2 * bin + 1] as number) * 2 ** 32;
    }
    return { ...sums, peak: Math.max(...floatsAt(kernel, "peak", 4)), histogram, spectrum: welch.spectrum };
  }

  return { add, result };
}

export function bothTallies(a: Tally, b: Tally): Tally {
  return {
    bursts: a.bursts + b.bursts,
    steepEdges: a.steepEdges + b.steepEdges,
    samples: a.samples + b.samples,
    tailSamples: a.tailSamples + b.tailSamples,
    lullSamples: a.lullSamples + b.lullSamples,
    blurredSamples: a.blurredSamples + b.blurredSamples,
    gapTurns: addTo(a.gapTurns, b.gapTurns),
    burstTurns: addTo(a.burstTurns, b.burstTurns),
    power: a.power + b.power,
    peak: Math.max(a.peak, b.peak),
    histogram: addTo(a.histogram, b.histogram),
    spectrum: addTo(a.spectrum, b.spectrum),
    atRails: bothRailCounts(a.atRails, b.atRails),
  };
}
