import { CancelledError } from "../jobs/progress.ts";
import { Analyzer } from "./analyzer.ts";
import type { DialectName } from "./dialects.ts";
import { type Address, Link } from "./link.ts";
import { Simulator } from "./simulator/server.ts";
import type { Radio } from "./simulator/signal.ts";

function awaitTurn(earlier: Promise<unknown> | undefined, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    signal.addEventListener("abort", resolve, { once: true });
    if (signal.aborted || !earlier) resolve(undefined);
    else void earlier.then(resolve);
  });
}

/** A workbench's conversations with analyzers, and its simulated ones. Nothing is open until it is asked for. */
export class Instruments {
  readonly #turns = new Map<string, Promise<unknown>>();
  readonly #simulators = new Map<DialectName, Simulator>();
  readonly #patienceMs: number | undefined;
  #radio: Radio = { centreMHz: 4965, bandwidthMHz: 20, powerDbm: -5 };

  constructor(patienceMs?: number) {
    this.#patienceMs = patienceMs;
  }

  /** One at a time for each address, each on a new connection, so that a late reply cannot answer a later question. */
  converse<Result>(
    address: Address,
    signal: AbortSignal,
    work: (analyzer: Analyzer) => Promise<Result>,
  ): Promise<Result> {
    const key = `${address.host.toLowerCase()}:${address.port}`;
    const earlier = this.#turns.get(key);
    const result = awaitTurn(earlier, signal).then(async () => {
      if (signal.aborted) throw new CancelledError();
      const link = new Link(address, signal, this.#patienceMs);
      let analyzer: Analyzer | undefined;
      try {
        await link.opened();
        analyzer = await Analyzer.recognise(link);
        return await work(analyzer);
      } finally {
        link.close(analyzer?.parting);
      }
    });
    const ended = Promise.allSettled([earlier, result]).then(() => undefined);
    this.#turns.set(key, ended);
    return result;
  }

  simulate(dialect: DialectName): Promise<Address> {
    const simulator = this.#simulators.get(dialect) ?? new Simulator(dialect, () => this.#radio);
    this.#simulators.set(dialect, simulator);
    return simulator.address;
  }

  /** Sets the signal at the input of every simulated analyzer. */
  setRadio(radio: Radio): void {
    this.#radio = radio;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#simulators.values()].map((simulator) => simulator.close()));
    this.#simulators.clear();
  }
}
