import { createSHA256, createSHA512 } from "hash-wasm";
import type { IqAnalysis } from "../model/recording.ts";
import { openRecording } from "./formats/open.ts";
import { checkStatedHash, hashOf } from "./hashes.ts";
import { kernelModule } from "./kernel/assemble.ts";
import { measureRecording } from "./measure.ts";
import type { ByteSource, RecordingOptions } from "./recording.ts";
import { chunkScanner, claimFrom, MOST_PASSES } from "./scanner.ts";

/** Analyses one file, or a SigMF pair, on this thread and in memory that does not grow with the file. */
export async function analyseRecording(
  files: readonly ByteSource[],
  options: RecordingOptions = {},
): Promise<IqAnalysis> {
  const { source: file, layout } = await openRecording(files, options);
  // Two passes over the samples, and one for each hash.
  const readings = layout.sha512 === undefined ? 3 : 4;
  let bytesRead = 0;
  const source: ByteSource = {
    name: file.name,
    size: file.size,
    async read(offset, into) {
      await file.read(offset, into);
      bytesRead += into.length;
      options.onProgress?.(Math.min(0.99, bytesRead / (readings * file.size)));
    },
  };
  await checkStatedHash({ source, layout }, createSHA512);
  const scanner = chunkScanner({ source, layout }, await kernelModule(), claimFrom(new Int32Array(MOST_PASSES)));
  const analysis = {
    ...(await measureRecording({ source, layout }, [scanner])),
    sha256: await hashOf(source, await createSHA256()),
  };
  options.onProgress?.(1);
  return analysis;
}
