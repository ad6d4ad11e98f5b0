import { createSHA512 } from "hash-wasm";
import type { IqAnalysis } from "../model/recording.ts";
import { openRecording } from "./formats/open.ts";
import { checkStatedHash, sha256Of } from "./hashes.ts";
import { kernelModule } from "./kernel/assemble.ts";
import { type IqMeasurement, measureRecording } from "./measure.ts";
import { withProgress } from "./progress.ts";
import type { ByteSource, Recording, RecordingOptions } from "./recording.ts";
import { chunkScanner, claimFrom, MOST_PASSES } from "./scanner.ts";

/** Everything but the SHA-256, in memory that does not grow with the file. */
export async function measureOnThisThread(
  { source, layout }: Recording,
  onProgress: (fraction: number) => void,
): Promise<IqMeasurement> {
  // Two passes over the samples, and one for a stated hash.
  const readings = layout.sha512 === undefined ? 2 : 3;
  const recording = { source: withProgress(source, readings * source.size, onProgress), layout };
  await checkStatedHash(recording, createSHA512);
  const scanner = chunkScanner(recording, await kernelModule(), claimFrom(new Int32Array(MOST_PASSES)));
  return measureRecording(recording, [scanner]);
}

/** Analyses one file, or a SigMF pair, and then hashes it, all on this thread. */
export async function analyseRecording(
  files: readonly ByteSource[],
  options: RecordingOptions = {},
): Promise<IqAnalysis> {
  const recording = await openRecording(files, options);
  const { source } = recording;
  const measurement = await measureOnThisThread(recording, (fraction) => options.onProgress?.(fraction / 2));
  const sha256 = await sha256Of(
    withProgress(source, source.size, (fraction) => options.onProgress?.((1 + fraction) / 2)),
  );
  options.onProgress?.(1);
  return { ...measurement, sha256 };
}
