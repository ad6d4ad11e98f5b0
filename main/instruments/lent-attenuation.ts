// The attenuation that suits one path. It lasts for one request, so that the next path never meets it.
import { trimmed } from "@maskbench/rules";
import type { Analyzer } from "./analyzer.ts";
import { InstrumentError } from "./link.ts";
import type { Lowering } from "./lowered.ts";

/** Attenuators step by one of these. */
export const STEPS_DB: readonly number[] = [1, 2, 5, 10];

/** Works with `wantedDb`, or the model's next step above it, and leaves the analyzer to put back what it had. */
export async function withAttenuation<Result>(
  analyzer: Analyzer,
  wantedDb: number,
  work: (heldDb: number) => Promise<Result>,
): Promise<Result> {
  const { attenuation, referenceLevel } = analyzer.dialect;
  const beforeDb = await analyzer.number(attenuation);
  // Less attenuation may pull the reference level down with it.
  const back = [`${attenuation} ${beforeDb}`, `${referenceLevel} ${await analyzer.number(referenceLevel)}`];
  if (wantedDb < beforeDb) analyzer.onLowered(wantedDb, beforeDb);
  try {
    for (const stepDb of STEPS_DB) {
      const askedDb = Math.ceil(wantedDb / stepDb) * stepDb;
      await analyzer.offer(attenuation, askedDb);
      const heldDb = await analyzer.number(attenuation);
      const refused = heldDb === beforeDb && askedDb < beforeDb && stepDb !== STEPS_DB.at(-1);
      if (heldDb >= wantedDb && !refused) return await work(heldDb);
    }
    throw new InstrumentError(
      `The analyzer did not take the ${trimmed(wantedDb)} dB of attenuation that the carrier needs.`,
    );
  } finally {
    if (wantedDb < beforeDb) analyzer.closingCommands.push(...back);
  }
}

export async function requireRestored(analyzer: Analyzer, { safeDb }: Lowering): Promise<void> {
  const nowDb = await analyzer.number(analyzer.dialect.attenuation);
  if (nowDb < safeDb) throw new InstrumentError(`The analyzer stayed at ${trimmed(nowDb)} dB.`);
}

/** On a new connection: ends any sweep, and raises the attenuation before and after what the old one left `unsent`. */
export async function putBack(analyzer: Analyzer, lowering: Lowering, unsent: readonly string[]): Promise<void> {
  const { link, dialect, nameplate } = analyzer;
  if (nameplate.serial !== lowering.serial) throw new InstrumentError("Another analyzer now answers at that address.");
  // Another mode has an attenuation of its own.
  await analyzer.require(dialect.application.slice(0, 1));
  link.send("ABOR");
  // Someone may have set more by hand since.
  const raise = `${dialect.attenuation} ${Math.max(lowering.safeDb, await analyzer.number(dialect.attenuation))}`;
  for (const command of [raise, ...unsent, raise]) link.send(command);
  await analyzer.emptyErrors();
  await requireRestored(analyzer, lowering);
}
