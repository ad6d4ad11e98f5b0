import type { Hasher } from "@maskbench/rules/iq";

/** A piece to hash, or null to ask for the digest. */
export type HashRequest = Uint8Array<ArrayBuffer> | null;
/** The piece's buffer once it is hashed, or the digest. */
export type HashReply = ArrayBuffer | string;

/** Large, since each message wakes a thread. */
const PIECE_BYTES = 2 ** 22;
/** `update` waits for one of these to come back, so the reading cannot run ahead of the hash. */
const PIECES = 5;

/** Chromium moves a buffer to a worker, where a MessagePort would copy it. */
export function workerHasher(worker: Worker): Hasher {
  const spare = Array.from({ length: PIECES }, () => new ArrayBuffer(PIECE_BYTES));
  const digested = Promise.withResolvers<string>();
  let onReturn = (): void => undefined;
  worker.addEventListener("message", ({ data }: MessageEvent<HashReply>) => {
    if (typeof data === "string") return digested.resolve(data);
    spare.push(data);
    onReturn();
  });
  const send = (piece: HashRequest): void => worker.postMessage(piece, piece ? [piece.buffer] : []);
  let takenBytes = 0;
  /** The piece that is being filled. */
  let held: ArrayBuffer | undefined;
  return {
    get takenBytes() {
      return takenBytes;
    },
    async update(bytes) {
      for (let offset = 0; offset < bytes.length; ) {
        if (!held && spare.length === 0) await new Promise<void>((resolve) => (onReturn = resolve));
        held ??= spare.pop() as ArrayBuffer;
        const filled = takenBytes % PIECE_BYTES;
        const part = bytes.subarray(offset, offset + PIECE_BYTES - filled);
        new Uint8Array(held).set(part, filled);
        offset += part.length;
        takenBytes += part.length;
        if (filled + part.length < PIECE_BYTES) return;
        send(new Uint8Array(held));
        held = undefined;
      }
    },
    digest() {
      if (held) send(new Uint8Array(held, 0, takenBytes % PIECE_BYTES));
      send(null);
      return digested.promise;
    },
  };
}
