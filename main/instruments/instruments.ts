import { setTimeout } from "node:timers/promises";
import { CancelledError } from "../jobs/progress.ts";
import { Analyzer } from "./analyzer.ts";
import type { DialectName } from "./dialects.ts";
import { putBack, requireRestored } from "./lent-attenuation.ts";
import { type Address, addressKey, InstrumentError, Link, PATIENCE_MS } from "./link.ts";
import { Lowered, warningOf } from "./lowered.ts";
import { BEHAVIOURS, type Behaviour, type Radio } from "./simulator/radio.ts";
import { Simulator } from "./simulator/server.ts";
import type { ModelChoice } from "./simulator/variants.ts";

/** Shares of the usual patience, so that a dead link is warned of within seconds. */
const RECOVERY = { tries: 3, patienceShare: 0.3, pauseShare: 0.05 };

async function over<Result>(link: Link, work: (link: Link) => Promise<Result>): Promise<Result> {
  try {
    await link.opened();
    return await work(link);
  } finally {
    link.close();
  }
}

function awaitTurn(earlier: Promise<unknown> | undefined, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    signal.addEventListener("abort", resolve, { once: true });
    if (signal.aborted || !earlier) resolve(undefined);
    else void earlier.then(resolve);
  });
}

/** A workbench's conversations with analyzers, and its simulated ones. Nothing is open until it is asked for. */
export class Instruments {
  readonly lowered: Lowered;
  readonly #turns = new Map<string, Promise<unknown>>();
  readonly #simulators = new Map<string, Simulator>();
  readonly #patienceMs: number;
  #radio: Radio = { centreMHz: 4965, bandwidthMHz: 20, powerDbm: -5 };
  #behaviour: Behaviour = "clean";

  constructor(patienceMs: number = PATIENCE_MS, dataDir?: string) {
    this.#patienceMs = patienceMs;
    this.lowered = new Lowered(dataDir);
  }

  /** One at a time for each address, each on a new connection, so that a late reply cannot answer a later question. */
  connect<Result>(address: Address, signal: AbortSignal, work: (link: Link) => Promise<Result>): Promise<Result> {
    return this.#inTurn(address, signal, () => over(new Link(address, signal, this.#patienceMs), work));
  }

  /** As `connect`, with an analyzer that Maskbench drives. However it ends, a lowered attenuation is back or warned of. */
  converse<Result>(
    address: Address,
    signal: AbortSignal,
    work: (analyzer: Analyzer) => Promise<Result>,
  ): Promise<Result> {
    const { lowered } = this;
    return this.#inTurn(address, signal, async () => {
      // Left low, it would be taken for the value to hold.
      await this.#recover(address, []);
      const link = new Link(address, signal, this.#patienceMs);
      try {
        return await over(link, async () => {
          const analyzer = await Analyzer.recognise(link);
          const { model, serial } = analyzer.nameplate;
          analyzer.onLowered = (lowDb, safeDb) =>
            lowered.note({ address, model, serial, lowDb, safeDb: Math.max(safeDb, lowered.at(address)?.safeDb ?? 0) });
          const result = await work(analyzer);
          const lowering = lowered.at(address);
          // If this fails, the measurement is sound all the same, and a new connection tries again.
          if (lowering)
            await requireRestored(analyzer, lowering).then(
              () => lowered.forget(address),
              () => undefined,
            );
          return result;
        });
      } finally {
        await this.#recover(address, link.closingCommands);
      }
    });
  }

  #inTurn<Result>(address: Address, signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    const earlier = this.#turns.get(addressKey(address));
    const result = awaitTurn(earlier, signal).then(() => {
      if (signal.aborted) throw new CancelledError();
      return work();
    });
    const ended = Promise.allSettled([earlier, result]).then(() => undefined);
    this.#turns.set(addressKey(address), ended);
    return result;
  }

  /** Cancel does not stop this. The old connection may be gone, or unread until its sweep ends. */
  async #recover(address: Address, unsent: readonly string[]): Promise<void> {
    for (let tries = 1; ; tries++) {
      const lowering = this.lowered.at(address);
      if (!lowering) return;
      const link = new Link(address, new AbortController().signal, this.#patienceMs * RECOVERY.patienceShare);
      try {
        await over(link, async () => putBack(await Analyzer.recognise(link), lowering, unsent));
        this.lowered.forget(address);
      } catch (error) {
        if (!(error instanceof InstrumentError)) throw error;
        const warning = warningOf(lowering, `Maskbench could not put it back. ${error.message}`);
        // It may have been dismissed meanwhile.
        if (this.lowered.at(address)) this.lowered.note(lowering, warning);
        if (tries === RECOVERY.tries) throw new InstrumentError(warning);
        await setTimeout(this.#patienceMs * RECOVERY.pauseShare);
      }
    }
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

  /** Cancel the conversations first: this waits while they put the attenuation back. */
  async close(): Promise<void> {
    await Promise.all(this.#turns.values());
    await Promise.all([...this.#simulators.values()].map((simulator) => simulator.close()));
    this.#simulators.clear();
  }
}
