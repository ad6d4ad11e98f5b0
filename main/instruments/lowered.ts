// Analyzers whose attenuation is not yet known to be back. Noted on disk before it is lowered, so that a crash leaves word.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { trimmed } from "@maskbench/rules";
import { z } from "zod";
import { writeWhole } from "../store/database/moves.ts";
import { type Address, addressKey } from "./link.ts";

const FILE = "lowered-attenuation.json";

const loweringSchema = z.object({
  address: z.object({ host: z.string(), port: z.int() }),
  model: z.string(),
  serial: z.string(),
  lowDb: z.number(),
  safeDb: z.number(),
});
export type Lowering = z.infer<typeof loweringSchema>;

export function warningOf({ address, model, lowDb, safeDb }: Lowering, cause: string): string {
  return `The attenuation of the ${model} at ${address.host} may still be as low as ${trimmed(lowDb)} dB. Set it to ${trimmed(safeDb)} dB on the analyzer before you change a cable or the radio's power. ${cause}`;
}

function readLowerings(file: string): Lowering[] {
  try {
    return z.array(loweringSchema).parse(JSON.parse(readFileSync(file, "utf8")));
  } catch {
    return [];
  }
}

export class Lowered {
  /** There is no warning while a request is using the lower value. */
  readonly #byAddress = new Map<string, { lowering: Lowering; warning?: string }>();
  readonly #file: string | undefined;

  constructor(dataDir?: string) {
    this.#file = dataDir && join(dataDir, FILE);
    for (const lowering of this.#file ? readLowerings(this.#file) : []) {
      const warning = warningOf(lowering, "Maskbench closed before it could put it back.");
      this.#byAddress.set(addressKey(lowering.address), { lowering, warning });
    }
  }

  at(address: Address): Lowering | undefined {
    return this.#byAddress.get(addressKey(address))?.lowering;
  }

  list(): { address: Address; warning?: string }[] {
    return [...this.#byAddress.values()].map(({ lowering, warning }) => ({ address: lowering.address, warning }));
  }

  warnings(): string[] {
    return this.list().flatMap(({ warning }) => warning ?? []);
  }

  note(lowering: Lowering, warning?: string): void {
    this.#byAddress.set(addressKey(lowering.address), { lowering, warning });
    this.#save();
  }

  /** Only a warning can be dismissed: a request that is under way still puts its attenuation back. */
  dismiss(address: Address): void {
    if (this.#byAddress.get(addressKey(address))?.warning) this.forget(address);
  }

  forget(address: Address): void {
    if (this.#byAddress.delete(addressKey(address))) this.#save();
  }

  #save(): void {
    if (!this.#file) return;
    const lowerings = [...this.#byAddress.values()].map(({ lowering }) => lowering);
    try {
      if (lowerings.length === 0) rmSync(this.#file, { force: true });
      else writeWhole(this.#file, JSON.stringify(lowerings));
    } catch {
      // A full disk must not stand in the way of putting the attenuation back.
    }
  }
}
