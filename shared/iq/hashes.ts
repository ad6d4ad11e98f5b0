import { createSha256, type Hash } from "./kernel/sha256.ts";
import { type ByteSource, type Recording, refusal } from "./recording.ts";

const PIECE_BYTES = 1 << 20;

export async function hashOf(source: ByteSource, hash: Hash): Promise<string> {
  const buffer = new Uint8Array(Math.min(PIECE_BYTES, source.size));
  for (let offset = 0; offset < source.size; offset += buffer.length) {
    const piece = buffer.subarray(0, Math.min(buffer.length, source.size - offset));
    await source.read(offset, piece);
    hash.update(piece);
  }
  return hash.digest("hex");
}

export async function sha256Of(source: ByteSource): Promise<string> {
  return hashOf(source, await createSha256());
}

/** SigMF counts no samples, so its hash is often the only sign that a file was cut short. */
export async function checkStatedHash(
  { source, layout }: Recording,
  sha512: () => Hash | Promise<Hash>,
): Promise<void> {
  if (layout.sha512 === undefined || layout.sha512 === (await hashOf(source, await sha512()))) return;
  throw refusal(source, "it does not match the core:sha512 in its metadata, so it was cut short or changed");
}
