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

/** Chromium may collect a stream that only its own pending read refers to, and that read then never ends. */
const beingRead = new Set<ReadableStreamBYOBReader>();

async function fill(stream: ReadableStreamBYOBReader, buffer: ArrayBuffer, bytes: number): Promise<ArrayBuffer> {
  beingRead.add(stream);
  const { value } = await stream
    .read(new Uint8Array(buffer, 0, bytes), { min: bytes })
    .finally(() => beingRead.delete(stream));
  if (value?.length !== bytes) throw new Error("The stream ended.");
  return value.buffer;
}

/**
 * Each read of a Blob is slow to start, and fresh memory is slow to fill. So a stream is kept open for as long as the
 * reads go forward, and it fills the same few buffers. A stream also reads ahead, so a glance elsewhere gets none.
 * One read must end before the next begins.
 */
export function fileSource(file: File, blockBytes = BLOCK_BYTES): ByteSource {
  const blocks = new Map<number, ArrayBuffer>();
  /** By the block that each gives next. */
  const streams = new Map<number, ReadableStreamBYOBReader>();
  /** The blocks in which the last glances ended. */
  let glanced: number[] = [];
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

  function followsOn(offset: number): boolean {
    const index = Math.floor(offset / blockBytes);
    return blocks.has(index) || streams.has(index) || glanced.some((end) => Math.abs(index - end) <= 1);
  }

  async function glance(offset: number, into: Uint8Array): Promise<void> {
    const bytes = await file.slice(offset, offset + into.length).arrayBuffer();
    if (bytes.byteLength !== into.length) throw new Error("The slice is short.");
    into.set(new Uint8Array(bytes));
    glanced = [...glanced, Math.floor((offset + into.length) / blockBytes)].slice(-KEPT_STREAMS);
  }

  return {
    name: file.name,
    size: file.size,
    async read(offset, into) {
      if (into.length > 0 && offset + into.length > file.size) unreadable();
      if (!followsOn(offset)) return glance(offset, into).catch(unreadable);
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
