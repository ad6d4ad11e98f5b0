// crypto.subtle takes only a whole file, and hash-wasm's SHA-256 is much slower than this one.
// The application waits for nothing longer than for this hash.
import compile from "watr/compile";
import { compileKernel, startKernel } from "./kernel.ts";
import { AT, BLOCK_BYTES, LANES, MESSAGE_BYTES, ROUNDS, rootFractions, sha256Source } from "./sha256-source.ts";

const STATE_WORDS = 8;
const LENGTH_BYTES = 8;

/** A streaming hash, such as Node's or hash-wasm's. */
export interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(encoding: "hex"): string;
}

interface Compressor {
  memory: { buffer: ArrayBuffer };
  compress(end: number): void;
}

let assembled: ReturnType<typeof compileKernel> | undefined;

/** Good for one digest. */
export async function createSha256(): Promise<Hash> {
  assembled ??= compileKernel(compile(sha256Source()));
  const { memory, compress } = await startKernel<Compressor>(await assembled);
  const state = new Uint32Array(memory.buffer, AT.state, STATE_WORDS);
  const message = new Uint8Array(memory.buffer, AT.message);
  // Run once for nothing, so that the engine has optimized it before the first bytes come.
  compress(AT.message + MESSAGE_BYTES);
  state.set(rootFractions(STATE_WORDS, 2n));
  const constants = rootFractions(ROUNDS, 3n).flatMap((constant) => Array<number>(LANES).fill(constant));
  new Int32Array(memory.buffer, AT.constants).set(constants);
  let length = 0;
  return {
    update(bytes) {
      for (let taken = 0; taken < bytes.length; ) {
        const held = length % MESSAGE_BYTES;
        const part = bytes.subarray(taken, taken + MESSAGE_BYTES - held);
        message.set(part, held);
        taken += part.length;
        length += part.length;
        if (held + part.length === MESSAGE_BYTES) compress(AT.message + MESSAGE_BYTES);
      }
    },
    digest() {
      // FIPS 180-4, 5.1.1: a one bit, zeros, and the length in bits.
      const held = length % MESSAGE_BYTES;
      const padded = BLOCK_BYTES * Math.ceil((held + 1 + LENGTH_BYTES) / BLOCK_BYTES);
      message.fill(0, held, padded)[held] = 0x80;
      new DataView(memory.buffer).setBigUint64(AT.message + padded - LENGTH_BYTES, 8n * BigInt(length));
      compress(AT.message + padded);
      return Array.from(state, (word) => word.toString(16).padStart(8, "0")).join("");
    },
  };
}
