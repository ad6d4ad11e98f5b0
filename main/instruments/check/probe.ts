// Asks a question that may get no answer, and keeps questions and answers in step.
import { InstrumentError, type Link, printable } from "../link.ts";

export interface Heard {
  /** Normally one, or none. */
  replies: string[];
  /** Nothing had come when the short wait ended. */
  waitedOut: boolean;
}

const WAITS_PER_PATIENCE = 10;
const MOST_REPLIES = 20;
const MOST_ERRORS = 100;

export class Probe {
  readonly #link: Link;
  readonly #identity: string;
  #hasErrorQueue = true;

  /** `identity` is the instrument's reply to `*IDN?`. */
  constructor(link: Link, identity: string) {
    this.#link = link;
    this.#identity = identity;
  }

  /**
   * An instrument answers in order. So `*IDN?`, whose answer is known and is like no other, follows each query:
   * whatever comes before that answer belongs to the query, however late.
   */
  async ask(query: string): Promise<Heard> {
    const link = this.#link;
    link.send(query);
    const waitedOut = !(await link.replyBeginsWithin(link.patienceMs / WAITS_PER_PATIENCE));
    // A second query while the first is being answered could cut that answer off.
    const replies = waitedOut ? [] : [await link.anyReply(query)];
    link.send("*IDN?");
    while (replies.length < MOST_REPLIES) {
      const reply = await link.anyReply(`*IDN? after ${query}`);
      if (reply === this.#identity) return { replies, waitedOut };
      replies.push(reply);
    }
    throw new InstrumentError(`The analyzer's answer to ${query} does not end.`);
  }

  async emptyErrors(): Promise<string[]> {
    const errors: string[] = [];
    while (this.#hasErrorQueue) {
      const [reply] = (await this.ask("SYST:ERR?")).replies;
      if (reply === undefined) this.#hasErrorQueue = false;
      else if (/^[-+]?0+(,|$)/.test(reply)) break;
      else if (errors.push(printable(reply)) >= MOST_ERRORS)
        throw new InstrumentError(`The analyzer's error queue does not empty: ${errors[0]}.`);
    }
    return errors;
  }
}
