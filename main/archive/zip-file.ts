import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { ZipBytes } from "@maskbench/rules/formats";

const BLOCK_BYTES = 65_536;

function readRange(file: string, start: number, end: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, end - start));
  const descriptor = openSync(file, "r");
  try {
    for (let filled = 0; filled < bytes.length; ) {
      const count = readSync(descriptor, bytes, filled, bytes.length - filled, start + filled);
      if (count === 0) return bytes.subarray(0, filled);
      filled += count;
    }
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

/** A zip on disk, read where it is asked. It is not held open, so there is nothing to close. */
export function zipFile(file: string): ZipBytes {
  const length = statSync(file).size;
  let [blockStart, block]: [number, Uint8Array] = [0, new Uint8Array()];
  return {
    length,
    subarray(start, end) {
      if (end - start > BLOCK_BYTES) return readRange(file, start, Math.min(end, length));
      if (start < blockStart || end > blockStart + block.length) {
        blockStart = start - (start % BLOCK_BYTES);
        block = readRange(file, blockStart, Math.min(blockStart + 2 * BLOCK_BYTES, length));
      }
      return block.slice(start - blockStart, end - blockStart);
    },
  };
}
