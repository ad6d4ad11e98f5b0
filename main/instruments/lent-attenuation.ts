// The attenuation that suits one path. It lasts for one request, so that the next path never meets it.
import { trimmed } from "@maskbench/rules";
import type { Analyzer } from "./analyzer.ts";
import { InstrumentError } from "./link.ts";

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
    if (wantedDb < beforeDb) analyzer.parting.push(...back);
  }
}
