// Raw samples say nothing of themselves, so what is stated about them is held against some stretches of the file.
import { type RecordingDoubt, SAMPLE_ORDER_NAMES, type SampleOrder, type SampleType } from "../../model/recording.ts";
import {
  type ByteSource,
  type Layout,
  RawSamplesError,
  type Recording,
  SAMPLE_BYTES,
  sampleCount,
  wholeSamples,
} from "../recording.ts";
import { sampleReader } from "../samples.ts";

/** What R&S analyzers send in turn of I and of Q under TRACe:IQ:DATA:FORMat COMPatible. */
const COMPATIBLE_BLOCK = 524_288;
const WINDOWS = 16;
const WINDOW_SAMPLES = 4096;
const FULL_SCALE = { ci16: 32_768, ci8: 128, cu8: 128 };
/** Random bytes put 21 % of their samples outside the full-scale circle, and floats read as integers 13 %. */
const MOST_OUTSIDE_CIRCLE = 0.08;
const LEAST_CORRELATION = 0.08;
/** In standard errors. */
const LEAST_SIGNIFICANCE = 6;

async function windowsOf(recording: Recording): Promise<Float32Array[]> {
  const total = sampleCount(recording.layout);
  const count = Math.min(WINDOWS, Math.ceil(total / WINDOW_SAMPLES));
  const spacing = Math.floor(total / count);
  const read = sampleReader(recording, WINDOW_SAMPLES);
  const windows = Array.from({ length: count }, () => new Float32Array(2 * Math.min(WINDOW_SAMPLES, spacing)));
  for (const [index, window] of windows.entries()) await read(index * spacing, window);
  return windows;
}

/** The share of the samples of which something holds. */
function shareOf(windows: Float32Array[], holds: (i: number, q: number) => boolean): number {
  let [count, held] = [0, 0];
  for (const values of windows) {
    for (let at = 0; at + 2 < values.length; at += 2, count++) {
      if (holds(values[at] as number, values[at + 1] as number)) held++;
    }
  }
  return held / count;
}

type Sums = Record<
  "count" | "i" | "q" | "powerI" | "powerQ" | "within" | "withinSquared" | "across" | "twoApart",
  number
>;

/** Sums over each I, its Q and the next I, once the given means are taken off. */
function sumsOf(windows: Float32Array[], meanI = 0, meanQ = 0): Sums {
  const sums = { count: 0, i: 0, q: 0, powerI: 0, powerQ: 0, within: 0, withinSquared: 0, across: 0, twoApart: 0 };
  for (const values of windows) {
    for (let at = 0; at + 2 < values.length; at += 2) {
      const i = (values[at] as number) - meanI;
      const q = (values[at + 1] as number) - meanQ;
      const nextI = (values[at + 2] as number) - meanI;
      sums.count++;
      sums.i += i;
      sums.q += q;
      sums.powerI += i * i;
      sums.powerQ += q * q;
      sums.within += i * q;
      sums.withinSquared += (i * q) ** 2;
      sums.across += q * nextI;
      sums.twoApart += i * nextI;
    }
  }
  return sums;
}

/** A number's low bytes, or a wrong sign bit, spread over the whole range as no recorded signal does. */
function looksMistyped(windows: Float32Array[], type: SampleType): boolean {
  // Integers read as floats are refused later, as too large, too small or not numbers.
  if (type === "cf32") return false;
  const full = FULL_SCALE[type];
  const share = (holds: (i: number, q: number) => boolean): number => shareOf(windows, holds);
  if (share((i, q) => i * i + q * q > (1.02 * full) ** 2) > MOST_OUTSIDE_CIRCLE) return true;
  return Math.abs(share((i) => Math.abs(i) > full / 2) - 0.5) < 0.1 && share((_, q) => Math.abs(q) > full / 2) < 0.2;
}

/**
 * In a block, every number is as like the next as the next is like the one after it. In pairs, an I is unrelated to
 * its Q and resembles the next I. A signal that fills the whole sample rate evenly shows neither.
 */
function apparentOrder(windows: Float32Array[]): "pairs" | "blocks" | undefined {
  const { count, i, q } = sumsOf(windows);
  const { powerI, powerQ, ...sums } = sumsOf(windows, i / count, q / count);
  const correlation = (sum: number): number => (2 * sum) / (powerI + powerQ);
  const [within, across, twoApart] = [correlation(sums.within), correlation(sums.across), correlation(sums.twoApart)];
  const error = correlation(Math.sqrt(sums.withinSquared));
  const least = Math.max(LEAST_CORRELATION, LEAST_SIGNIFICANCE * error);
  if (Math.abs(within - across) > 1.5 * least || twoApart - Math.abs(within) > least) return "pairs";
  const unlike = 1 - Math.abs(within);
  const isEven = Math.abs(within - across) < unlike / 4 && Math.abs(powerI / powerQ - 1) < 0.2;
  return Math.abs(within) > least && isEven && 1 - twoApart > 0.9 * unlike ? "blocks" : undefined;
}

/** Only an .iqw is expected to hold blocks, and only a short one leaves no choice of their length. */
function unstatedOrder({ name }: ByteSource, samples: number, apparent: SampleOrder | undefined): SampleOrder {
  const isIqw = /\.iqw$/i.test(name);
  if (apparent === "pairs" || (!apparent && !isIqw)) return "pairs";
  if (apparent && isIqw && samples <= COMPATIBLE_BLOCK) return "blocks";
  const cause = apparent
    ? "its samples look like blocks of I and blocks of Q, not pairs, unless their type is wrong"
    : "an .iqw file may hold I and Q in pairs or in blocks, and its samples do not show which";
  const choices = Object.entries(SAMPLE_ORDER_NAMES).map(([order, meaning]) => `${order} (${meaning})`);
  throw new RawSamplesError(
    `${name}: ${cause}; give --sample-order, or "sampleOrder" in a run file: ${choices.join(", ")}.`,
  );
}

export async function rawLayout(
  source: ByteSource,
  encoding: SampleType,
  sampleRateHz: number,
  statedOrder?: SampleOrder,
): Promise<Layout> {
  const samples = wholeSamples(source, source.size, encoding);
  const layout: Layout = { format: `Raw ${encoding}`, encoding, stretches: [{ offset: 0, samples }], sampleRateHz };
  const windows = await windowsOf({ source, layout });
  const isMistyped = looksMistyped(windows, encoding);
  const apparent = isMistyped ? undefined : apparentOrder(windows);
  const order = statedOrder ?? unstatedOrder(source, samples, apparent);
  const doubts: RecordingDoubt[] = isMistyped ? [{ kind: "sample-type" }] : [];
  if (apparent && (apparent === "pairs") !== (order === "pairs")) doubts.push({ kind: "sample-order" });
  if (order === "pairs") return { ...layout, doubts };
  const block = order === "blocks" ? samples : COMPATIBLE_BLOCK;
  const stretches = Array.from({ length: Math.ceil(samples / block) }, (_, index) => ({
    offset: index * block * SAMPLE_BYTES[encoding],
    samples: Math.min(block, samples - index * block),
  }));
  return { ...layout, format: `${layout.format}, ${SAMPLE_ORDER_NAMES[order]}`, inBlocks: true, stretches, doubts };
}
