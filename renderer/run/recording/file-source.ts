import type { ByteSource } from "@maskbench/rules/iq";

const BLOCK_BYTES = 16 * 2 ** 20;

/** Each read of a Blob is slow to start, so it is read in large blocks, one ahead of where it is wanted. */
export function fileSource(file: File, blockBytes = BLOCK_BYTES): ByteSource {
  const blocks = new Map<number, Promise<ArrayBuffer>>();
  const block = (index: number): Promise<ArrayBuffer> => {
    const loading = blocks.get(index) ?? file.slice(index * blockBytes, (index + 1) * blockBytes).arrayBuffer();
    blocks.set(index, loading);
    return loading;
  };
  return {
    name: file.name,
    size: file.size,
    async read(offset, into) {
      for (let filled = 0; filled < into.length; ) {
        const index = Math.floor((offset + filled) / blockBytes);
        for (const kept of blocks.keys()) if (Math.abs(kept - index) > 1) blocks.delete(kept);
        const loading = block(index);
        // Its failure is met when it is awaited in turn.
        block(index + 1).catch(() => undefined);
        const start = offset + filled - index * blockBytes;
        const part = new Uint8Array(await loading).subarray(start, start + into.length - filled);
        if (part.length === 0) throw new Error(`${file.name} ended early. It may have changed while it was read.`);
        into.set(part, filled);
        filled += part.length;
      }
    },
  };
}
