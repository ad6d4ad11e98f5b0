// What a detector makes of Gaussian noise, and of OFDM, which is much like it. Each draw is a ratio to the mean power.
import { fromDb } from "@maskbench/rules";

export type Scale = "power" | "log" | "voltage";

/** The mean and the deviation of one look at a Rayleigh envelope: closed forms. */
const LOG_DB = { mean: -2.507, deviation: 5.57 };
const VOLTAGE = { mean: Math.sqrt(Math.PI) / 2, deviation: Math.sqrt(1 - Math.PI / 4) };

const uniform = (): number => Math.random() || Number.EPSILON;
const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * Math.random());

/** The highest of so many independent looks. */
export const highest = (looks: number): number => -Math.log(-Math.expm1(Math.log(uniform()) / looks));
export const lowest = (looks: number): number => -Math.log(uniform()) / looks;

export function averaged(looks: number, scale: Scale): number {
  if (looks < 2) return lowest(1);
  const scatter = normal() / Math.sqrt(looks);
  if (scale === "log") return fromDb(LOG_DB.mean + LOG_DB.deviation * scatter);
  if (scale === "voltage") return (VOLTAGE.mean + VOLTAGE.deviation * scatter) ** 2;
  // Wilson and Hilferty's form of the gamma distribution.
  return Math.max(0.1, 1 - 1 / (9 * looks) + scatter / 3) ** 3;
}
