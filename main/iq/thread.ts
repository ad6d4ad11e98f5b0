// A thread that scans its share of a recording's chunks.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "@maskbench/rules";
import { chunkScanner, claimFrom, type Layout, type Scanner } from "@maskbench/rules/iq";
import { type FileSource, fileSource } from "./file-source.ts";

export interface ThreadData {
  file: Omit<FileSource, "read">;
  layout: Layout;
  module: Parameters<typeof chunkScanner>[1];
  counters: Int32Array;
}
export interface ThreadRequest {
  pass: keyof Scanner;
  args: unknown[];
}
export type ThreadReply<Result> = { result: Result } | { refusal: string };

const { file, layout, module, counters }: ThreadData = workerData;
const source = fileSource(file.name, file.size, file.descriptor);
const scanner = chunkScanner({ source, layout }, module, claimFrom(counters));

parentPort?.on("message", async ({ pass, args }: ThreadRequest) => {
  try {
    parentPort?.postMessage({ result: await Reflect.apply(scanner[pass], scanner, args) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    parentPort?.postMessage({ refusal: error.message });
  }
});
