import { createSHA512 } from "hash-wasm";
import type { IqAnalysis } from "../model/recording.ts";
import { openRecording } from "./formats/open.ts";
import { checkStatedHash, createSha256, type Hasher, hashedAsRead } from "./hashes.ts";
import { kernelModule } from "./kernel/assemble.ts";
import { measureRecording } from "./measure.ts";
import { withProgress } from "./progress.ts";
import type { ByteSource, RecordingOptions } from "./recording.ts";
import { chunkScanner, claimFrom, MOST_PASSES } from "./scanner.ts";

/**
 * Analyses one file, or a SigMF pair, on this thread and in memory that does not grow with the file.
 * The SHA-256 takes longer than all the rest, so it may be given to another thread.
 */
export async function analyseRecording(
  files: readonly ByteSource[],
  options: RecordingOptions = {},
  sha256?: Hasher,
): Promise<IqAnalysis> {
  const { source: file, layout } = await openRecording(files, options);
  const readings = layout.sha512 === undefined ? 1 : 2;
  const watched = withProgress(file, readings * file.size, (fraction) => options.onProgress?.(fraction));
  const { source, digest } = hashedAsRead(watched, sha256 ?? (await createSha256()));
  const recording = { source, layout };
  await checkStatedHash(recording, createSHA512);
  const scanner = chunkScanner(recording, await kernelModule(), claimFrom(new Int32Array(MOST_PASSES)));
  const analysis = { ...(await measureRecording(recording, [scanner])), sha256: await digest() };
  options.onProgress?.(1);
  return analysis;
}
