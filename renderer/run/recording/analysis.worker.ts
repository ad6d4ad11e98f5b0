// Streams a recording from the user's disk. Its samples go nowhere else.
import type { IqAnalysis, IqRecording } from "@maskbench/rules";
import { analyseRecording, RawSamplesError } from "@maskbench/rules/iq";
import { fileSource } from "./file-source.ts";

export interface AnalysisRequest extends Pick<IqRecording, "sampleType" | "sampleRateHz"> {
  files: File[];
}

export type AnalysisReply = { fraction: number } | { analysis: IqAnalysis } | { refusal: string; raw: boolean };

const reply = (message: AnalysisReply): void => self.postMessage(message);

self.addEventListener("message", async ({ data: { files, ...options } }: MessageEvent<AnalysisRequest>) => {
  const sources = files.map((file) => fileSource(file));
  try {
    reply({ analysis: await analyseRecording(sources, { ...options, onProgress: (fraction) => reply({ fraction }) }) });
  } catch (error) {
    reply({ refusal: error instanceof Error ? error.message : String(error), raw: error instanceof RawSamplesError });
  }
});
