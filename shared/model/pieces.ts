// Megabytes are copied a piece at a time, so that a thread can do other work between the pieces.
export const PIECE_BYTES = 2 ** 20;

/** Work that yields wherever its caller may give way. */
export type Steps<Result = void> = Generator<unknown, Result>;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const sizeOf = (parts: readonly Uint8Array[]): number => parts.reduce((sum, { length }) => sum + length, 0);

/** Views of the same bytes, none longer than a piece. */
export function* piecesOf(parts: readonly Uint8Array[]): Generator<Uint8Array> {
  for (const part of parts)
    for (let from = 0; from < part.length; from += PIECE_BYTES) yield part.subarray(from, from + PIECE_BYTES);
}

/** Copies the parts into one buffer of its own. */
export function* joining(parts: readonly Uint8Array[]): Steps<Uint8Array<ArrayBuffer>> {
  const whole = new Uint8Array(sizeOf(parts));
  let [offset, pausedAt] = [0, 0];
  for (const piece of piecesOf(parts)) {
    if (offset - pausedAt >= PIECE_BYTES) {
      pausedAt = offset;
      yield;
    }
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** What a request or a response holds, as it arrived. */
export async function chunksOf(body: ReadableStream<Uint8Array> | null): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  const reader = body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) chunks.push(next.value);
  return chunks;
}
