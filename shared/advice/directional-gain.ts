import { InputError } from "../model/input-error.ts";
import { sumDb, toDb } from "../signal/decibels.ts";

/** The gain of several antennas together: uncorrelated signals add in power, correlated ones in amplitude. */
export function directionalGainDbi(gainsDbi: readonly number[], signals: "correlated" | "uncorrelated"): number {
  if (gainsDbi.length === 0 || !gainsDbi.every(Number.isFinite))
    throw new InputError("Give each antenna's gain as a number in dBi.");
  const totalDb = signals === "correlated" ? 2 * sumDb(gainsDbi.map((gainDbi) => gainDbi / 2)) : sumDb([...gainsDbi]);
  return totalDb - toDb(gainsDbi.length);
}
