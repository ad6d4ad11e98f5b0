const RETRY_MS = 200;
/** Fifteen tries, so three seconds. */
const MOST_RETRIES = 15;

/**
 * The page objects to leaving while a save is under way, which is usually over in a moment.
 * So the close, quit or reload is tried again for a while, and only then is the user asked.
 */
export class PatientExit {
  readonly #askToDiscard: () => boolean;
  #again: (() => void) | undefined;
  #retries = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(askToDiscard: () => boolean) {
    this.#askToDiscard = askToDiscard;
  }

  /** Records how to repeat what has just begun. The first stands, since quitting also closes the window. */
  begun(again: () => void): void {
    this.#again ??= again;
  }

  /** The page has objected. Says whether to leave regardless. */
  overrules(): boolean {
    clearTimeout(this.#timer);
    if (this.#again && this.#retries < MOST_RETRIES) {
      this.#retries += 1;
      this.#timer = setTimeout(this.#again, RETRY_MS);
      return false;
    }
    this.settled();
    return this.#askToDiscard();
  }

  /** The page has gone, or stays for good. */
  settled(): void {
    clearTimeout(this.#timer);
    this.#again = undefined;
    this.#retries = 0;
  }
}
