import type { IqAnalysis } from "../model/recording.ts";
import { openRecording } from "./formats/open.ts";
import { kernelModule } from "./kernel/assemble.ts";
import { measureRecording } from "./measure.ts";
import { type ByteSource, piecesOf, type RecordingOptions } from "./recording.ts";
import { chunkScanner, claimFrom, MOST_PASSES } from "./scanner.ts";

/** Two passes over the samples, and one for the hash. */
const READINGS = 3;

async function sha256Of(source: ByteSource): Promise<string> {
  const hash = await (await import("hash-wasm")).createSHA256();
  for await (const piece of piecesOf(source)) hash.update(piece);
  return hash.digest();
}

/** Analyses one file, or a SigMF pair, on this thread and in memory that does not grow with the file. */
export async function analyseRecording(
  files: readonly ByteSource[],
  options: RecordingOptions = {},
): Promise<IqAnalysis> {
  const { source: file, layout } = await openRecording(files, options);
  let bytesRead = 0;
  const source: ByteSource = {
    name: file.name,
    size: file.size,
    async read(offset, into) {
      await file.read(offset, into);
      bytesRead += into.length;
      options.onProgress?.(Math.min(0.99, bytesRead / (READINGS * file.size)));
    },
  };
  const scanner = chunkScanner({ source, layout }, await kernelModule(), claimFrom(new Int32Array(MOST_PASSES)));
  const analysis = { ...(await measureRecording({ source, layout }, [scanner])), sha256: await sha256Of(source) };
  options.onProgress?.(1);
  return analysis;
}
