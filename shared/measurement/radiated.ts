// What a radiated path implies of its two antennas.
import type { AppliedLoss } from "../model/result.ts";
import { leastBy } from "../signal/arrays.ts";
import type { RangeHz } from "../signal/cells.ts";
import { fromDb, toDb } from "../signal/decibels.ts";
import { stepAtDb } from "./path-loss.ts";

const LIGHT_M_PER_S = 299_792_458;
/** In 50 Ω, an antenna's gain in dBi is 20 log(MHz), less this, less its factor in dB/m. */
const FACTOR_TO_GAIN_DB = 29.78;
const STEPS_ACROSS_RANGE = 32;

/** 2 D² ÷ λ, for the smallest round aperture that has this gain. */
export function farFieldM(gainDbi: number, frequencyHz: number): number {
  return (2 * (LIGHT_M_PER_S / frequencyHz) * fromDb(gainDbi)) / Math.PI ** 2;
}

/** The most gain that the path's antenna factor gives the receiving antenna. Undefined with no factor. */
export function highestReceivingGain(
  { steps }: AppliedLoss,
  [fromHz, toHz]: RangeHz,
): { gainDbi: number; factorDb: number; atHz: number } | undefined {
  const factor = steps.find(({ kind }) => kind === "antenna-factor");
  if (!factor) return undefined;
  const rowsHz = typeof factor.term === "number" ? [] : [...factor.term.frequenciesHz];
  const evenHz = Array.from(
    { length: STEPS_ACROSS_RANGE + 1 },
    (_, step) => fromHz + ((toHz - fromHz) * step) / STEPS_ACROSS_RANGE,
  );
  const gains = [...evenHz, ...rowsHz.filter((hz) => hz > fromHz && hz < toHz)].map((atHz) => {
    const factorDb = stepAtDb(factor, atHz);
    return { atHz, factorDb, gainDbi: 2 * toDb(atHz / 1e6) - FACTOR_TO_GAIN_DB - factorDb };
  });
  return leastBy(gains, ({ gainDbi }) => -gainDbi);
}
