import { type Encoding, type Recording, SAMPLE_BYTES } from "./recording.ts";

const ARRAYS = {
  cf64: Float64Array,
  cf32: Float32Array,
  ci32: Int32Array,
  ci16: Int16Array,
  ci8: Int8Array,
  cu8: Uint8Array,
} satisfies Record<Encoding, unknown>;
const CU8_ZERO = 127.5;

function reverseEach(bytes: Uint8Array, width: number): void {
  for (let word = 0; word < bytes.length; word += width) {
    for (let low = word, high = word + width - 1; low < high; low++, high--) {
      const byte = bytes[low] as number;
      bytes[low] = bytes[high] as number;
      bytes[high] = byte;
    }
  }
}

function interleave(values: ArrayLike<number>, into: Float32Array): void {
  const count = into.length / 2;
  for (let index = 0; index < count; index++) {
    into[2 * index] = values[index] as number;
    into[2 * index + 1] = values[count + index] as number;
  }
}

/** Makes a function that fills `into` with I, Q, I, Q… from sample `from` on. Integers keep their own scale. */
export function sampleReader(
  { source, layout }: Recording,
  mostSamples: number,
): (from: number, into: Float32Array) => Promise<void> {
  const { encoding, bigEndian, polar, inBlocks, stretches } = layout;
  const width = SAMPLE_BYTES[encoding];
  const scratch = encoding === "cf32" && !inBlocks ? undefined : new ArrayBuffer(mostSamples * width);
  return async (from, into) => {
    const count = into.length / 2;
    const bytes = new Uint8Array(scratch ?? into.buffer, scratch ? 0 : into.byteOffset, count * width);
    let start = 0;
    for (const { offset, samples } of stretches) {
      const [first, end] = [Math.max(from, start), Math.min(from + count, start + samples)];
      if (first < end && inBlocks) {
        for (const part of [0, 1]) {
          const at = (sample: number): number => ((part * count + sample - from) * width) / 2;
          await source.read(
            offset + ((part * samples + first - start) * width) / 2,
            bytes.subarray(at(first), at(end)),
          );
        }
      } else if (first < end) {
        await source.read(
          offset + (first - start) * width,
          bytes.subarray((first - from) * width, (end - from) * width),
        );
      }
      start += samples;
    }
    if (bigEndian) reverseEach(bytes, width / 2);
    const values = scratch && new ARRAYS[encoding](scratch, 0, into.length);
    if (values && inBlocks) interleave(values, into);
    else if (values) into.set(values);
    if (encoding === "cu8")
      for (let index = 0; index < into.length; index++) into[index] = (into[index] as number) - CU8_ZERO;
    if (!polar) return;
    for (let index = 0; index < into.length; index += 2) {
      const [magnitude, phase] = [into[index] as number, into[index + 1] as number];
      into[index] = magnitude * Math.cos(phase);
      into[index + 1] = magnitude * Math.sin(phase);
    }
  };
}
