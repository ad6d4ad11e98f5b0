export { analyseRecording } from "./analyse.ts";
export { openRecording } from "./formats/open.ts";
export { checkStatedHash, createSha256, type Hasher, hashedAsRead, hashOf } from "./hashes.ts";
export { kernelModule } from "./kernel/assemble.ts";
export { type IqMeasurement, measureRecording } from "./measure.ts";
export { type ByteSource, type Layout, RawSamplesError, type RecordingOptions } from "./recording.ts";
export { chunkScanner, claimFrom, MOST_PASSES, type Scanner } from "./scanner.ts";
