// Streams a recording from the user's disk. Its samples go nowhere but to the worker that hashes them.
import type { IqAnalysis, IqRecording } from "@maskbench/rules";
import { analyseRecording, hashedAsRead, kernelModule, RawSamplesError } from "@maskbench/rules/iq";
import { fileSource } from "./file-source.ts";
import { workerHasher } from "./worker-hasher.ts";

export type RawOptions = Pick<IqRecording, "sampleType" | "sampleRateHz" | "sampleOrder">;

/** Every request to one worker is for the same files. */
export interface AnalysisRequest {
  files: File[];
  options: RawOptions;
}

/** The analysis is undefined for raw samples whose type, rate or order must be asked for. */
export type AnalysisReply = { fraction: number } | { analysis: IqAnalysis | undefined } | { refusal: string };

/** Drawing the bar more often takes processor time from the work. */
const PROGRESS_MS = 250;

// It ends with this worker.
const hashWorker = new Worker(new URL("./hash.worker.ts", import.meta.url), { type: "module" });
// A failure to load would not reach the page by itself.
hashWorker.addEventListener("error", () => reportError(new Error("The hash worker failed.")));
const hasher = workerHasher(hashWorker);

// Assembled before the request comes, which meets any failure again.
kernelModule().catch(() => undefined);

const reply = (message: AnalysisReply): void => self.postMessage(message);

let toldAtMs = performance.now();
function onProgress(fraction: number): void {
  if (performance.now() - toldAtMs < PROGRESS_MS) return;
  toldAtMs = performance.now();
  reply({ fraction });
}

/** Hashes raw samples while the user is asked about them. The analysis meets any failure to read them again. */
function hashMeanwhile(file: File): () => Promise<void> {
  let isAsking = true;
  const hashing = hashedAsRead(fileSource(file), hasher)
    .hashWhile(() => isAsking)
    .catch(() => undefined);
  return () => {
    isAsking = false;
    return hashing;
  };
}

let stopHashing: (() => Promise<void>) | undefined;

self.addEventListener("message", async ({ data: { files, options } }: MessageEvent<AnalysisRequest>) => {
  await stopHashing?.();
  const sources = files.map((file) => fileSource(file));
  try {
    reply({ analysis: await analyseRecording(sources, { ...options, onProgress }, hasher) });
  } catch (error) {
    if (!(error instanceof RawSamplesError))
      return reply({ refusal: error instanceof Error ? error.message : String(error) });
    stopHashing = hashMeanwhile(files[0] as File);
    reply({ analysis: undefined });
  }
});
