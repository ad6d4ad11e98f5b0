// One SCPI conversation over raw TCP.
import { connect, type Socket } from "node:net";
import { InputError, trimmed } from "@maskbench/rules";
import { CancelledError } from "../jobs/progress.ts";
import { connectFailure } from "./connect-failure.ts";

export interface Address {
  host: string;
  port: number;
}

export const addressKey = ({ host, port }: Address): string => `${host.toLowerCase()}:${port}`;

export class InstrumentError extends InputError {}

/** How long an analyzer may take over anything but a sweep. */
export const PATIENCE_MS = 10_000;
const CLOSING_MS = 500;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MOST_BYTES = 4 * 2 ** 20;
const MOST_SHOWN = 200;
const LF = 0x0a;

/** An instrument's words, fit for one line of a message or a file. */
export const printable = (text: string): string => text.replace(/[^ -~]/g, "?").slice(0, MOST_SHOWN);

/** Takes a whole reply from the front of what has come, or waits for more. */
type Framing<Reply> = (received: Buffer) => [reply: Reply, length: number] | undefined;

const asLine: Framing<string> = (received) => {
  const end = received.indexOf(LF);
  return end < 0 ? undefined : [received.toString("latin1", 0, end).trim(), end + 1];
};

/** `#`, a digit n, n digits of count, the data, a newline. The data can hold newlines, so the count frames it. */
const asBlock: Framing<Buffer> = (received) => {
  if (received.length < 2) return undefined;
  const start = 2 + Number(/^#([1-9])/.exec(received.toString("latin1", 0, 2))?.[1]);
  if (received.length < start) return undefined;
  const count = Number.isNaN(start) ? "" : received.toString("latin1", 2, start);
  if (!/^\d+$/.test(count)) throw new InstrumentError("The analyzer sent something other than a block of trace data.");
  const end = start + Number(count);
  const last = received[end] === 0x0d ? end + 1 : end;
  if (received.length <= last) return undefined;
  if (received[last] !== LF)
    throw new InstrumentError("The analyzer's block of trace data is longer than it declared.");
  return [received.subarray(start, end), last + 1];
};

const asEither: Framing<string> = (received) => {
  if (!/^#[1-9]/.test(received.toString("latin1", 0, 2))) return asLine(received);
  const framed = asBlock(received);
  return framed && [`(${framed[0].length} bytes)`, framed[1]];
};

export class Link {
  /** Commands after `>`, replies after `<`. */
  readonly log: string[] = [];
  readonly patienceMs: number;
  /** Sent on closing, first to last. */
  readonly closingCommands: string[] = [];
  readonly #place: string;
  readonly #connect: () => Socket;
  #socket: Socket;
  #received: Buffer = Buffer.alloc(0);
  #connected = false;
  #failure: Error | undefined;
  #wake = (): void => {};

  constructor({ host, port }: Address, signal: AbortSignal, patienceMs: number = PATIENCE_MS) {
    this.patienceMs = patienceMs;
    this.#place = `${host}:${port}`;
    this.#connect = () => this.#open({ host, port }, signal);
    this.#socket = this.#connect();
  }

  #open(address: Address, signal: AbortSignal): Socket {
    const cancel = (): void => this.#fail(new CancelledError());
    signal.addEventListener("abort", cancel);
    if (signal.aborted) cancel();
    const socket: Socket = connect({ ...address, noDelay: true })
      .on("connect", () => {
        this.#connected = true;
        this.#wake();
      })
      .on("data", (chunk: Buffer) => {
        if (this.#failure) return;
        this.#received = Buffer.concat([this.#received, chunk]);
        if (this.#received.length > MOST_BYTES)
          this.#fail(new InstrumentError(`${this.#place} sends data without end.`));
        this.#wake();
      })
      .on("error", ({ code = "" }: NodeJS.ErrnoException) => {
        if (!this.#connected) this.#fail(new InstrumentError(`${this.#place} ${connectFailure(code)}.`));
      })
      .on("close", () => {
        signal.removeEventListener("abort", cancel);
        if (socket === this.#socket)
          this.#fail(new InstrumentError(`The link to the analyzer at ${this.#place} dropped.`));
      });
    return socket;
  }

  /** Goes on after a failure, with whatever the old connection still held thrown away. */
  reconnect(): Promise<boolean> {
    this.#socket.destroy();
    this.#received = Buffer.alloc(0);
    this.#connected = false;
    this.#failure = undefined;
    this.#socket = this.#connect();
    return this.opened();
  }

  opened(): Promise<boolean> {
    return this.#reply("the connection", this.patienceMs, () => (this.#connected ? [true, 0] : undefined));
  }

  send(command: string): void {
    if (this.#failure) throw this.#failure;
    this.log.push(`> ${command}`);
    this.#socket.write(`${command}\n`);
  }

  async ask(query: string, timeoutMs: number = this.patienceMs): Promise<string> {
    this.send(query);
    const reply = await this.#reply(query, timeoutMs, asLine);
    this.log.push(`< ${printable(reply)}`);
    return reply;
  }

  async askBlock(query: string): Promise<Buffer> {
    this.send(query);
    const block = await this.#reply(query, this.patienceMs, asBlock);
    this.log.push(`< (${block.length} bytes)`);
    return block;
  }

  /** Whether a reply begins in this time. If none does, the link stays usable. */
  async replyBeginsWithin(waitMs: number): Promise<boolean> {
    let isOver = false;
    const timer = setTimeout(() => {
      isOver = true;
      this.#wake();
    }, waitMs);
    const begun: Framing<boolean> = ({ length }) => (length > 0 || isOver ? [length > 0, 0] : undefined);
    return this.#reply("a query", waitMs + this.patienceMs, begun).finally(() => clearTimeout(timer));
  }

  /** The next line, or the size of the next block. */
  async anyReply(awaited: string): Promise<string> {
    const reply = await this.#reply(awaited, this.patienceMs, asEither);
    this.log.push(`< ${printable(reply)}`);
    return reply;
  }

  /** Sends any last commands, and waits for no reply. */
  close(): void {
    if (!this.#connected || !this.#socket.writable) return void this.#socket.destroy();
    this.#socket.end(this.closingCommands.map((command) => `${command}\n`).join(""));
    setTimeout(() => this.#socket.destroy(), CLOSING_MS).unref();
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    this.#wake();
  }

  async #reply<Reply>(awaited: string, timeoutMs: number, framing: Framing<Reply>): Promise<Reply> {
    const giveUp = (): void => {
      const seconds = `${trimmed(timeoutMs / 1000, 1)} s`;
      const message =
        this.#received.length > 0
          ? `The analyzer's reply to ${awaited} stopped short after ${this.#received.length} bytes.`
          : `The analyzer at ${this.#place} did not answer ${awaited} within ${seconds}.`;
      this.#fail(new InstrumentError(message));
    };
    const timer = setTimeout(giveUp, Math.min(timeoutMs, LONGEST_TIMER_MS));
    try {
      while (!this.#failure) {
        const framed = framing(this.#received);
        if (framed) {
          this.#received = this.#received.subarray(framed[1]);
          return framed[0];
        }
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
      throw this.#failure;
    } finally {
      clearTimeout(timer);
    }
  }
}
