// The order of work that outlasts one task of the main thread.

export class Turns {
  #everything: Promise<unknown> = Promise.resolve();
  #saves: Promise<unknown> = Promise.resolve();

  /** Runs `work` after all that was begun before it, so that no thread of ours has the file open when it is moved. */
  afterAll<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#everything.then(work);
    this.#everything = result.catch(() => undefined);
    return result;
  }

  /** Makes a save that may use another thread. It waits for earlier saves, but not for a backup. */
  save<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#saves.then(work);
    this.#saves = result.catch(() => undefined);
    this.#everything = Promise.all([this.#everything, this.#saves]).then(() => undefined);
    return result;
  }

  /** Settles when the saves begun so far have ended, and the write lock is free. */
  get saved(): Promise<unknown> {
    return this.#saves;
  }

  /** Settles when all the work begun so far has ended. */
  get finished(): Promise<unknown> {
    return this.#everything;
  }
}
