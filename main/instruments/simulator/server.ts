// The simulated analyzer's socket, and the faults that a real link can have.
import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import type { DialectName } from "../dialects.ts";
import type { Address } from "../link.ts";
import { Machine } from "./machine.ts";
import type { Radio } from "./radio.ts";
import { block, type Reply } from "./syntax.ts";
import type { ModelChoice } from "./variants.ts";

/** In a `long-sweep` the connection is not read again until another one sends `ABOR`. */
export type Fault =
  "long-sweep" | "silence" | "drop" | "error" | "cut-block" | "short-block" | "not-a-number" | { reply: string };

const LOOPBACK = "127.0.0.1";
const MOST_COMMAND_LENGTH = 4096;

function dataOf(reply: Buffer): Buffer {
  return reply.subarray(2 + Number(reply.toString("latin1", 1, 2)));
}

export class Simulator {
  readonly machine: Machine;
  readonly address: Promise<Address>;
  /** Replies leave in pieces of this size. */
  packetBytes: number = Number.POSITIVE_INFINITY;
  /** Sees each command before it is carried out, and may name a fault for it. */
  inject: (command: string) => Fault | undefined = () => undefined;
  #endSweep = (): void => {};
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();

  constructor(dialect: DialectName, radio: () => Radio, model?: ModelChoice) {
    this.machine = new Machine(dialect, radio, model);
    this.#server = createServer({ noDelay: true }, (socket) => {
      this.#sockets.add(socket);
      // A client that leaves in the middle of a reply ends only its own conversation.
      this.#serve(socket)
        .catch(() => socket.destroy())
        .finally(() => this.#sockets.delete(socket));
    }).listen(0, LOOPBACK);
    this.address = once(this.#server, "listening").then(() => ({
      host: LOOPBACK,
      port: (this.#server.address() as AddressInfo).port,
    }));
  }

  async close(): Promise<void> {
    await this.address;
    for (const socket of this.#sockets) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  async #serve(socket: Socket): Promise<void> {
    let pending = "";
    for await (const chunk of socket.setEncoding("latin1")) {
      const commands = `${pending}${chunk}`.split(/[\n;]/);
      pending = (commands.pop() ?? "").slice(0, MOST_COMMAND_LENGTH);
      for (const command of commands.filter((each) => each.trim() !== "")) {
        const fault = this.inject(command);
        if (fault === "drop") return;
        if (fault === "long-sweep") await this.#sweepAborted();
        if (/^:?ABOR/i.test(command)) this.#endSweep();
        const reply = this.#answer(command, fault);
        if (reply !== undefined) await this.#write(socket, reply);
      }
    }
  }

  #sweepAborted(): Promise<void> {
    return new Promise((resolve) => {
      this.#endSweep = resolve;
    });
  }

  #answer(command: string, fault: Fault | undefined): Reply {
    if (fault === "silence") return undefined;
    if (typeof fault === "object") return fault.reply;
    if (fault === "error") this.machine.errors.push('-300,"Device-specific error"');
    const reply = this.machine.execute(command);
    if (!Buffer.isBuffer(reply)) return reply;
    if (fault === "cut-block") return reply.subarray(0, reply.length >> 1);
    if (fault === "short-block") return block(dataOf(reply).subarray(4));
    if (fault === "not-a-number") dataOf(reply).fill(0xff, 0, 4);
    return reply;
  }

  async #write(socket: Socket, reply: string | Buffer): Promise<void> {
    const bytes = Buffer.concat([Buffer.from(reply), Buffer.from("\n")]);
    for (let from = 0; from < bytes.length && socket.writable; from += this.packetBytes) {
      if (from > 0) await setImmediate();
      socket.write(bytes.subarray(from, from + this.packetBytes));
    }
  }
}
