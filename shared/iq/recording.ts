import { InputError } from "../model/input-error.ts";
import type { RecordingDoubt, SampleOrder, SampleType } from "../model/recording.ts";

/** A file that is read in pieces. `read` fills the whole of `into`. */
export interface ByteSource {
  name: string;
  size: number;
  read(offset: number, into: Uint8Array): Promise<void> | void;
}

export interface RecordingOptions {
  sampleType?: SampleType;
  sampleRateHz?: number;
  sampleOrder?: SampleOrder;
  onProgress?(fraction: number): void;
}

export const SAMPLE_BYTES = { cf64: 16, cf32: 8, ci32: 8, ci16: 4, ci8: 2, cu8: 2 } as const;
export type Encoding = keyof typeof SAMPLE_BYTES;

/** Samples that follow each other in the file. */
interface Stretch {
  offset: number;
  samples: number;
}

/** Where the samples are, and how they are written. Plain data, so that it can be sent to a thread. */
export interface Layout {
  format: string;
  encoding: Encoding;
  bigEndian?: boolean;
  /** Magnitude and phase in place of I and Q. */
  polar?: boolean;
  /** Each stretch holds all its I, then all its Q. */
  inBlocks?: boolean;
  doubts?: RecordingDoubt[];
  stretches: Stretch[];
  sampleRateHz: number;
  centreHz?: number;
  /** Of the whole file, where its description states one. */
  sha512?: string;
}

export interface Recording<Source extends ByteSource = ByteSource> {
  source: Source;
  layout: Layout;
}

export class RawSamplesError extends InputError {
  override name = "RawSamplesError";
}

export function refusal({ name }: { name: string }, cause: string): InputError {
  return new InputError(`${name}: ${cause}.`);
}

export function sampleCount({ stretches }: Layout): number {
  return stretches.reduce((sum, { samples }) => sum + samples, 0);
}

export function wholeSamples(source: ByteSource, bytes: number, encoding: Encoding): number {
  if (bytes < 0 || bytes % SAMPLE_BYTES[encoding] !== 0) {
    throw refusal(source, `it ends part-way through a sample, so it is cut short or is not ${encoding}`);
  }
  return bytes / SAMPLE_BYTES[encoding];
}

export async function readBytes(source: ByteSource, offset: number, most: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(most, source.size - offset)));
  await source.read(offset, bytes);
  return bytes;
}

const MOST_DESCRIPTION_BYTES = 32e6;

/** The text that describes a recording. */
export async function readDescription(source: ByteSource, offset = 0, size: number = source.size): Promise<string> {
  if (size > MOST_DESCRIPTION_BYTES) {
    throw refusal(source, `its description is larger than ${MOST_DESCRIPTION_BYTES / 1e6} MB`);
  }
  return new TextDecoder().decode(await readBytes(source, offset, size));
}
