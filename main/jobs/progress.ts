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

const MOST_EARLY_CANCELS = 100;

/** Long requests under way, by a name that the renderer chose. It polls for progress and cancels by that name,
 * since a request in Electron has no abort signal. */
export class Jobs {
  readonly #running = new Map<string, { fraction: number; controller: AbortController }>();

  /** A cancel can overtake its request, as while a large body is still arriving. */
  #cancelledEarly: string[] = [];

  #begin(name: string | undefined): { watch: Required<Watch>; end(): void } {
    if (name && this.#cancelledEarly.includes(name)) throw new CancelledError();
    const key = name ?? crypto.randomUUID();
    const job = { fraction: 0, controller: new AbortController() };
    this.#running.set(key, job);
    const onProgress = (fraction: number): void => {
      job.fraction = fraction;
    };
    return { watch: { signal: job.controller.signal, onProgress }, end: () => this.#running.delete(key) };
  }

  async run<Result>(name: string | undefined, work: (watch: Required<Watch>) => Promise<Result>): Promise<Result> {
    const { watch, end } = this.#begin(name);
    try {
      return await work(watch);
    } finally {
      end();
    }
  }

  /** A job that lasts while a response is being sent. */
  async *stream<Piece>(
    name: string | undefined,
    pieces: AsyncIterable<Piece> | Iterable<Piece>,
  ): AsyncGenerator<Piece> {
    const { watch, end } = this.#begin(name);
    try {
      for await (const piece of pieces) {
        if (watch.signal.aborted) throw new CancelledError();
        yield piece;
      }
    } finally {
      end();
    }
  }

  fractionOf(name: string): number | null {
    return this.#running.get(name)?.fraction ?? null;
  }

  cancel(name: string): void {
    const job = this.#running.get(name);
    if (job) job.controller.abort();
    else this.#cancelledEarly = [name, ...this.#cancelledEarly].slice(0, MOST_EARLY_CANCELS);
  }

  cancelAll(): void {
    for (const { controller } of this.#running.values()) controller.abort();
  }
}
