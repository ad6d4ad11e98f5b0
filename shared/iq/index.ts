export { analyseRecording } from "./analyse.ts";
// For a host that shares a recording between threads.
export { openRecording } from "./formats/open.ts";
export { kernelModule } from "./kernel/assemble.ts";
export { type IqMeasurement, measureRecording } from "./measure.ts";
export type { Layout } from "./recording.ts";
export { type ByteSource, RawSamplesError, type RecordingOptions } from "./recording.ts";
export { chunkScanner, claimFrom, MOST_PASSES, type Scanner } from "./scanner.ts";
