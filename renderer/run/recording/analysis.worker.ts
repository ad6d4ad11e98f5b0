// Streams a recording from the user's disk. Its samples go nowhere else.
import type { IqRecording } from "@maskbench/rules";
import { type IqMeasurement, measureOnThisThread, openRecording, RawSamplesError } from "@maskbench/rules/iq";
import { fileSource } from "./file-source.ts";
import { serveJob } from "./worker-job.ts";

export interface AnalysisRequest extends Pick<IqRecording, "sampleType" | "sampleRateHz" | "sampleOrder"> {
  files: File[];
}

/** `fileIndex` says which file holds the samples. Undefined for raw samples whose type, rate or order must be asked for. */
export type AnalysisResult = { measurement: IqMeasurement; fileIndex: number } | undefined;

serveJob(async ({ files, ...options }: AnalysisRequest, onProgress): Promise<AnalysisResult> => {
  const sources = files.map((file) => fileSource(file));
  try {
    const recording = await openRecording(sources, options);
    const measurement = await measureOnThisThread(recording, onProgress);
    return { measurement, fileIndex: sources.indexOf(recording.source) };
  } catch (error) {
    if (error instanceof RawSamplesError) return undefined;
    throw error;
  }
});
