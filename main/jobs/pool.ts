import { Worker } from "node:worker_threads";
import { InputError } from "@maskbench/rules";
import { workerFile } from "../paths.ts";
import { QuestionError, type TaskReply, type TaskRequest } from "./messages.ts";
import { CancelledError, type Watch } from "./progress.ts";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.ts";

const MOST_IDLE_WORKERS = 2;

function outputOf(reply: TaskReply): unknown {
  if ("output" in reply) return reply.output;
  if ("fault" in reply) throw reply.fault;
  throw reply.question ? new QuestionError(reply.refusal, reply.question) : new InputError(reply.refusal);
}

/** Gives each task a thread of its own, so that a long report never holds up a dropped file. */
export class WorkerPool {
  readonly #all = new Set<Worker>();
  #idle: Worker[] = [];

  #start(): Worker {
    const worker = new Worker(workerFile);
    this.#all.add(worker);
    worker.once("exit", () => {
      this.#all.delete(worker);
      this.#idle = this.#idle.filter((other) => other !== worker);
    });
    return worker;
  }

  /** Aborting `signal` stops the thread at once. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, onProgress }: Watch = {},
  ): Promise<TaskOutput<Name>> {
    if (signal?.aborted) throw new CancelledError();
    const worker = this.#idle.pop() ?? this.#start();
    const { promise, resolve, reject } = Promise.withResolvers<TaskReply>();
    const stop = (): void => void worker.terminate();
    const stopped = (): void => reject(new CancelledError());
    const receive = (message: TaskReply | number): void =>
      typeof message === "number" ? onProgress?.(message) : resolve(message);
    worker.on("message", receive).on("error", reject).on("exit", stopped);
    signal?.addEventListener("abort", stop);
    try {
      worker.postMessage({ name, input } satisfies TaskRequest);
      const reply = await promise;
      if (this.#idle.length < MOST_IDLE_WORKERS && !signal?.aborted) this.#idle.push(worker);
      else stop();
      return outputOf(reply) as TaskOutput<Name>;
    } finally {
      worker.off("message", receive).off("error", reject).off("exit", stopped);
      signal?.removeEventListener("abort", stop);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((worker) => worker.terminate()));
  }
}
