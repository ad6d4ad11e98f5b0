/** Uniform numbers strictly between 0 and 1. */
export type Random = () => number;

const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 48_271;

/** A Lehmer generator, which is exact in doubles and so gives the same numbers everywhere. */
export function seededRandom(seed: number): Random {
  let state = 1 + (Math.abs(Math.trunc(seed)) % (MODULUS - 1));
  const next = (): number => {
    state = (state * MULTIPLIER) % MODULUS;
    return state / MODULUS;
  };
  // A small seed's first numbers are small too.
  next();
  next();
  return next;
}

/** Zero mean and unit variance, by the Box-Muller transform. */
export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}
