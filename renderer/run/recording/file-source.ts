import type { ByteSource } from "@maskbench/rules/iq";

const BLOCK_BYTES = 2 ** 20;
/** Enough for the margins by which one chunk of samples overlaps the last. */
const KEPT_BLOCKS = 12;
/** I and Q may lie in separate parts of a file. */
const KEPT_STREAMS = 2;

function takeOldest<Value>(map: Map<number, Value>, most: number): Value | undefined {
  const [oldest] = map;
  if (!oldest || map.size < most) return undefined;
  map.delete(oldest[0]);
  return oldest[1];
}

async function fill(stream: ReadableStreamBYOBReader, buffer: ArrayBuffer, bytes: number): Promise<ArrayBuffer> {
  for (let filled = 0; filled < bytes; ) {
    const { value, done } = await stream.read(new Uint8Array(buffer, filled, bytes - filled));
    if (done) throw new Error("The stream ended.");
    buffer = value.buffer;
    filled += value.length;
  }
  return buffer;
}

/**
 * Each read of a Blob is slow to start, and fresh memory is slow to fill. So a stream is kept open for as long as the
 * reads go forward, and it fills the same few buffers. One read must end before the next begins.
 */
export function fileSource(file: File, blockBytes = BLOCK_BYTES): ByteSource {
  const blocks = new Map<number, ArrayBuffer>();
  /** By the block that each gives next. */
  const streams = new Map<number, ReadableStreamBYOBReader>();
  const unreadable = (cause?: unknown): never => {
    throw new Error(`${file.name} ended early. It may have been changed or moved while it was read.`, { cause });
  };

  async function load(index: number): Promise<ArrayBuffer> {
    const start = index * blockBytes;
    const stream = streams.get(index) ?? file.slice(start).stream().getReader({ mode: "byob" });
    streams.delete(index);
    const spare = takeOldest(blocks, KEPT_BLOCKS) ?? new ArrayBuffer(blockBytes);
    const block = await fill(stream, spare, Math.min(blockBytes, file.size - start));
    blocks.set(index, block);
    // A failure beyond what was read from it is of no concern.
    (streams.get(index + 1) ?? takeOldest(streams, KEPT_STREAMS))?.cancel().catch(() => undefined);
    streams.set(index + 1, stream);
    return block;
  }

  return {
    name: file.name,
    size: file.size,
    async read(offset, into) {
      if (into.length > 0 && offset + into.length > file.size) unreadable();
      for (let filled = 0; filled < into.length; ) {
        const index = Math.floor((offset + filled) / blockBytes);
        const block = blocks.get(index) ?? (await load(index).catch(unreadable));
        const start = offset + filled - index * blockBytes;
        const part = new Uint8Array(block).subarray(start, start + into.length - filled);
        into.set(part, filled);
        filled += part.length;
      }
    },
  };
}
