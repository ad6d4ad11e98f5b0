// Released exports that Maskbench itself does not use. They stay so that programs which call them keep working.
import { joinBytes } from "./model/bytes.ts";
import type { Evidence } from "./model/evidence.ts";
import type { Evaluation } from "./model/result.ts";
import type { Run } from "./model/run.ts";
import { editEvaluator } from "./rules/editing.ts";
import { evaluate } from "./rules/evaluate.ts";
import { occupiedEdgesHz, type Spectrum } from "./signal/spectrum.ts";

/** @deprecated Work that yields wherever its caller may give way. Each one here does all its work in one step. */
export type Steps<Result = void> = Generator<unknown, Result>;

function* inOneStep<Result>(work: () => Result): Steps<Result> {
  yield;
  return work();
}

/** @deprecated Runs the steps through. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** @deprecated Use `evaluate`. */
export function judgeOfEdits(evidence: Evidence): (run: Run) => Steps<Evaluation> {
  const evaluateEdit = editEvaluator(evidence);
  return (run) => inOneStep(() => evaluateEdit(run));
}

/** @deprecated Use `evaluate`. */
export const warmRun = (run: Run, evidence: Evidence): Steps<Evaluation> => inOneStep(() => evaluate(run, evidence));

/** @deprecated `evaluate` needs no preparation. */
export const warmTrace = (trace: Spectrum): Generator<unknown> => inOneStep(() => void occupiedEdgesHz(trace));

/** @deprecated Use a `Blob`, or `Buffer.concat`. */
export const joining = (parts: readonly Uint8Array[]): Steps<Uint8Array<ArrayBuffer>> =>
  inOneStep(() => joinBytes(parts));

/** @deprecated The length of the longest view that `piecesOf` gives. */
export const PIECE_BYTES = 2 ** 20;

/** @deprecated Use `subarray`. */
export function* piecesOf(parts: readonly Uint8Array[]): Generator<Uint8Array> {
  for (const part of parts)
    for (let from = 0; from < part.length; from += PIECE_BYTES) yield part.subarray(from, from + PIECE_BYTES);
}

/** @deprecated Use the request's or the response's `arrayBuffer`. */
export async function chunksOf(body: ReadableStream<Uint8Array> | null): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  const reader = body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) chunks.push(next.value);
  return chunks;
}
