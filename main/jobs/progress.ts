import { InputError } from "@maskbench/rules";

export class CancelledError extends InputError {
  constructor() {
    super("This was cancelled, and nothing was stored.");
  }
}

/** How a long task is watched and stopped. */
export interface Watch {
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** Long requests under way, by a name that the renderer chose. It polls for progress, which works alike in both hosts. */
export class Jobs {
  readonly #running = new Map<string, { fraction: number; controller: AbortController }>();

  async run<Result>(name: string | undefined, work: (watch: Required<Watch>) => Promise<Result>): Promise<Result> {
    const key = name ?? crypto.randomUUID();
    const job = { fraction: 0, controller: new AbortController() };
    this.#running.set(key, job);
    const onProgress = (fraction: number): void => {
      job.fraction = fraction;
    };
    try {
      return await work({ signal: job.controller.signal, onProgress });
    } finally {
      this.#running.delete(key);
    }
  }

  fractionOf(name: string): number | null {
    return this.#running.get(name)?.fraction ?? null;
  }

  cancel(name: string): void {
    this.#running.get(name)?.controller.abort();
  }

  cancelAll(): void {
    for (const { controller } of this.#running.values()) controller.abort();
  }
}
