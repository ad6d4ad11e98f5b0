import { nextTask } from "../ui/slices.tsx";

const SLICE_BYTES = 4e6;

/** Handing fetch a large buffer, or making one Blob of it, would hold the page while it is copied. */
export async function blobOf(buffer: ArrayBuffer): Promise<Blob> {
  const parts: Blob[] = [];
  for (let from = 0; from < buffer.byteLength; from += SLICE_BYTES) {
    if (from > 0) await nextTask();
    parts.push(new Blob([new Uint8Array(buffer).subarray(from, from + SLICE_BYTES)]));
  }
  return new Blob(parts);
}
