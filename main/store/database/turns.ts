// The order of work that outlasts one task of the main thread.

export class Turns {
  #everything: Promise<unknown> = Promise.resolve();

  /** Runs `work` after all that was begun before it, so that no thread of ours has the file open when it is moved. */
  afterAll<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#everything.then(work);
    this.#everything = result.catch(() => undefined);
    return result;
  }

  /** Settles when all the work begun so far has ended. */
  get finished(): Promise<unknown> {
    return this.#everything;
  }
}
