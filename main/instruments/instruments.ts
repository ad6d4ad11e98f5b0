import { CancelledError } from "../jobs/progress.ts";
import { Analyzer } from "./analyzer.ts";
import type { DialectName } from "./dialects.ts";
import { type Address, Link } from "./link.ts";
import { BEHAVIOURS, type Behaviour, type Radio } from "./simulator/radio.ts";
import { Simulator } from "./simulator/server.ts";
import type { ModelChoice } from "./simulator/variants.ts";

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
  readonly #simulators = new Map<string, Simulator>();
  readonly #patienceMs: number | undefined;
  #radio: Radio = { centreMHz: 4965, bandwidthMHz: 20, powerDbm: -5 };
  #behaviour: Behaviour = "clean";

  constructor(patienceMs?: number) {
    this.#patienceMs = patienceMs;
  }

  /** One at a time for each address, each on a new connection, so that a late reply cannot answer a later question. */
  connect<Result>(address: Address, signal: AbortSignal, work: (link: Link) => Promise<Result>): Promise<Result> {
    const key = `${address.host.toLowerCase()}:${address.port}`;
    const earlier = this.#turns.get(key);
    const result = awaitTurn(earlier, signal).then(async () => {
      if (signal.aborted) throw new CancelledError();
      const link = new Link(address, signal, this.#patienceMs);
      try {
        await link.opened();
        return await work(link);
      } finally {
        link.close();
      }
    });
    const ended = Promise.allSettled([earlier, result]).then(() => undefined);
    this.#turns.set(key, ended);
    return result;
  }

  /** As `connect`, with an analyzer that Maskbench drives. */
  converse<Result>(
    address: Address,
    signal: AbortSignal,
    work: (analyzer: Analyzer) => Promise<Result>,
  ): Promise<Result> {
    return this.connect(address, signal, async (link) => {
      const analyzer = await Analyzer.recognise(link);
      return work(analyzer);
    });
  }

  simulate(dialect: DialectName, model: ModelChoice = {}, behaviour: Behaviour = "clean"): Promise<Address> {
    const key = `${dialect} ${model.topGHz} ${model.wideSpan}`;
    const radio = (): Radio => ({ ...this.#radio, ...BEHAVIOURS[this.#behaviour] });
    const simulator = this.#simulators.get(key) ?? new Simulator(dialect, radio, model);
    this.#simulators.set(key, simulator);
    this.#behaviour = behaviour;
    // Choosing it again stands for a hand on the bench: the radio restarts, and the input is connected.
    simulator.machine.sweeps = 0;
    simulator.machine.status.inputCutOff = false;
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
