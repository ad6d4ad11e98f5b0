import { createSHA256 } from "hash-wasm";
import { type ByteSource, type Recording, refusal } from "./recording.ts";

const PIECE_BYTES = 1 << 20;
/** A header, or a block of I whose Q is read first. Further on, a read is only a look ahead. */
const MOST_SKIPPED_BYTES = 4 * PIECE_BYTES;

/** A streaming hash, such as Node's or hash-wasm's. */
export interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(encoding: "hex"): string;
}

/** Good for one digest. A page's crypto.subtle takes only a whole file. */
export const createSha256 = (): Promise<Hash> => createSHA256();

/** A hash that may be worked out elsewhere. It has done with the bytes once `update` settles. */
export interface Hasher {
  /** Of the file's start, where it has been given some already. */
  readonly takenBytes?: number;
  update(bytes: Uint8Array): unknown;
  digest(encoding: "hex"): string | Promise<string>;
}

interface HashedFile {
  source: ByteSource;
  /** Hashes on for as long as `goesOn` says, without ending the hash. */
  hashWhile(goesOn: () => boolean): Promise<void>;
  /** Reads whatever the other reads did not reach in order. */
  digest(): Promise<string>;
}

/** Hashes a file from the reads that are made of it anyway. */
export function hashedAsRead(file: ByteSource, hasher: Hasher): HashedFile {
  const buffer = new Uint8Array(Math.min(PIECE_BYTES, file.size));
  let hashedBytes = hasher.takenBytes ?? 0;
  async function take(bytes: Uint8Array): Promise<void> {
    hashedBytes += bytes.length;
    await hasher.update(bytes);
  }
  async function readUpTo(end: number, goesOn = (): boolean => true): Promise<void> {
    while (hashedBytes < end && goesOn()) {
      const piece = buffer.subarray(0, Math.min(buffer.length, end - hashedBytes));
      await file.read(hashedBytes, piece);
      await take(piece);
    }
  }
  async function read(offset: number, into: Uint8Array): Promise<void> {
    if (offset - hashedBytes <= MOST_SKIPPED_BYTES) await readUpTo(Math.min(offset, file.size));
    await file.read(offset, into);
    if (offset <= hashedBytes && hashedBytes < offset + into.length) await take(into.subarray(hashedBytes - offset));
  }
  return {
    source: { name: file.name, size: file.size, read },
    hashWhile: (goesOn) => readUpTo(file.size, goesOn),
    digest: () => readUpTo(file.size).then(() => hasher.digest("hex")),
  };
}

export function hashOf(source: ByteSource, hash: Hash): Promise<string> {
  return hashedAsRead(source, hash).digest();
}

/** SigMF counts no samples, so its hash is often the only sign that a file was cut short. */
export async function checkStatedHash(
  { source, layout }: Recording,
  sha512: () => Hash | Promise<Hash>,
): Promise<void> {
  if (layout.sha512 === undefined || layout.sha512 === (await hashOf(source, await sha512()))) return;
  throw refusal(source, "it does not match the core:sha512 in its metadata, so it was cut short or changed");
}
