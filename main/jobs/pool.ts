import { isMarkedAsUntransferable, Worker } from "node:worker_threads";
import { InputError } from "@maskbench/rules";
import { type PrintCopy, printCopies } from "@maskbench/rules/print-copies";
import { workerFile } from "../paths.ts";
import { QuestionError, type TaskEnd, type TaskReply, type TaskRequest } from "./messages.ts";
import { CancelledError, type Watch } from "./progress.ts";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.ts";

/** Which threads wait for another task. An idle thread collects no garbage, so one that has grown large is ended. */
interface IdleLimits {
  mostThreads: number;
  mostBytesEach: number;
}

const IDLE_LIMITS: IdleLimits = { mostThreads: 2, mostBytesEach: 120e6 };
/** With its default of several gigabytes, V8 lets garbage grow to three times the live heap before it collects. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 48, maxOldGenerationSizeMb: 1200 };
const OUT_OF_MEMORY =
  "This needs more memory than Maskbench allows one task, and nothing was stored. For a report, print only the worst plots.";

function outputOf(reply: TaskReply): unknown {
  if ("output" in reply) return reply.output;
  if ("fault" in reply) throw reply.fault;
  throw reply.question ? new QuestionError(reply.refusal, reply.question) : new InputError(reply.refusal);
}

/** A small array may share its buffer with others, which must stay. */
function wholeBuffers(values: readonly unknown[]): ArrayBuffer[] {
  return values
    .filter((value) => value instanceof Uint8Array)
    .filter(({ byteLength, buffer }) => byteLength === buffer.byteLength && !isMarkedAsUntransferable(buffer))
    .map(({ buffer }) => buffer as ArrayBuffer);
}

/** Gives each task a thread of its own, so that a long report never holds up a dropped file. */
export class WorkerPool {
  readonly #all = new Set<Worker>();
  readonly #idleLimits: IdleLimits;
  #idle: Worker[] = [];

  constructor(idleLimits: IdleLimits = IDLE_LIMITS) {
    this.#idleLimits = idleLimits;
  }

  #start(): Worker {
    const worker = new Worker(workerFile, { resourceLimits: HEAP_LIMITS });
    this.#all.add(worker);
    worker.once("exit", () => {
      this.#all.delete(worker);
      this.#idle = this.#idle.filter((other) => other !== worker);
    });
    return worker;
  }

  /** Aborting `signal` stops the thread at once. Byte arrays in `handOver` may be moved to it, and left empty here. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, onProgress, handOver = [] }: Watch & { handOver?: readonly unknown[] } = {},
  ): Promise<TaskOutput<Name>> {
    if (signal?.aborted) throw new CancelledError();
    const worker = this.#idle.pop() ?? this.#start();
    const { promise, resolve, reject } = Promise.withResolvers<TaskEnd>();
    const stop = (): void => void worker.terminate();
    const stopped = (): void => reject(new CancelledError());
    const failed = (error: NodeJS.ErrnoException): void =>
      reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new InputError(OUT_OF_MEMORY) : error);
    const receive = (message: TaskEnd | PrintCopy | number): void => {
      if (typeof message === "number") onProgress?.(message);
      // Kept here, since an edit cancels the preview and its thread with it.
      else if (Array.isArray(message)) printCopies.add(message);
      else resolve(message);
    };
    worker.on("message", receive).on("error", failed).on("exit", stopped);
    signal?.addEventListener("abort", stop);
    try {
      const copies = name === "writeReport" ? printCopies.all : undefined;
      worker.postMessage({ name, input, copies } satisfies TaskRequest, wholeBuffers(handOver));
      const reply = await promise;
      const { mostThreads, mostBytesEach } = this.#idleLimits;
      const keep = this.#idle.length < mostThreads && reply.heldBytes < mostBytesEach && !signal?.aborted;
      if (keep) this.#idle.push(worker);
      // Awaited, so that the memory is free before the next task takes its own.
      else await worker.terminate();
      return outputOf(reply) as TaskOutput<Name>;
    } finally {
      worker.off("message", receive).off("error", failed).off("exit", stopped);
      signal?.removeEventListener("abort", stop);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((worker) => worker.terminate()));
  }
}
