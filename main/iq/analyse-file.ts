import { createHash } from "node:crypto";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { InputError, type IqAnalysis } from "@maskbench/rules";
import {
  type ByteSource,
  checkStatedHash,
  chunkScanner,
  claimFrom,
  hashOf,
  type IqMeasurement,
  kernelModule,
  MOST_PASSES,
  measureRecording,
  openRecording,
  type RecordingOptions,
  type Scanner,
} from "@maskbench/rules/iq";
import { iqThreadFile } from "../paths.ts";
import { type FileSource, withRecordingFiles } from "./file-source.ts";
import type { ThreadData, ThreadReply, ThreadRequest } from "./thread.ts";

type FileOptions = Omit<RecordingOptions, "onProgress">;

const MOST_THREADS = 4;
/** A thread takes about as long to start as this much takes to scan. */
const BYTES_PER_THREAD = 32e6;

function threadScanner(worker: Worker): Scanner {
  // Also keeps a fault that comes between two requests.
  const failed = once(worker, "exit").then(() => Promise.reject(new Error("A scanning thread stopped.")));
  failed.catch(() => undefined);
  async function ask<Result>(request: ThreadRequest): Promise<Result> {
    worker.postMessage(request);
    const [reply] = (await Promise.race([once(worker, "message"), failed])) as [ThreadReply<Result>];
    if ("refusal" in reply) throw new InputError(reply.refusal);
    return reply.result;
  }
  return {
    survey: (...args) => ask({ pass: "survey", args }),
    tally: (...args) => ask({ pass: "tally", args }),
    surveyAndTally: (...args) => ask({ pass: "surveyAndTally", args }),
  };
}

async function measure(files: FileSource[], options: FileOptions): Promise<[IqMeasurement, ByteSource]> {
  const recording = await openRecording(files, options);
  await checkStatedHash(recording, () => createHash("sha512"));
  const { name, size, descriptor } = recording.source;
  const counters = new Int32Array(new SharedArrayBuffer(4 * MOST_PASSES));
  const module = await kernelModule();
  const workerData: ThreadData = { file: { name, size, descriptor }, layout: recording.layout, module, counters };
  const threads = Math.min(MOST_THREADS, availableParallelism(), Math.ceil(size / BYTES_PER_THREAD));
  const workers = Array.from({ length: threads - 1 }, () => new Worker(iqThreadFile, { workerData }));
  try {
    const scanners = [...workers.map(threadScanner), chunkScanner(recording, module, claimFrom(counters))];
    return [await measureRecording(recording, scanners), recording.source];
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** Without the SHA-256, which only a stored result needs. */
export function measureFile(path: string, options: FileOptions): Promise<IqMeasurement> {
  return withRecordingFiles(path, options, async (files) => (await measure(files, options))[0]);
}

export function analyseFile(path: string, options: FileOptions): Promise<IqAnalysis> {
  return withRecordingFiles(path, options, async (files) => {
    const [measurement, source] = await measure(files, options);
    return { ...measurement, sha256: await hashOf(source, createHash("sha256")) };
  });
}
