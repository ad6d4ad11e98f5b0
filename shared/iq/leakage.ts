// Leakage is a bare carrier between bursts that are something else. Where they are the same carrier, only stronger,
// the level between them is part of an amplitude-modulated signal.

/** A carrier turns by a steady angle over each of these numbers of samples. */
const LAGS = [1, 7, 31];
const MOST_SAMPLES = 256;
const LEAST_COHERENCE = 0.8;
const LEAST_DIFFERENCE = 0.3;

/** For each lag: the real and imaginary parts of the autocorrelation, and the power. */
export const TURN_SUMS: number = 3 * LAGS.length;

/** Adds the middle of a stretch. */
export function addTurns(sums: Float64Array, samples: Float32Array, from: number, to: number): void {
  const first = Math.max(from, (from + to - MOST_SAMPLES) >> 1);
  const end = Math.min(to, first + MOST_SAMPLES);
  for (const [index, lag] of LAGS.entries()) {
    for (let at = 2 * first; at < 2 * (end - lag); at += 2) {
      const [i, q] = [samples[at] as number, samples[at + 1] as number];
      const [laterI, laterQ] = [samples[at + 2 * lag] as number, samples[at + 2 * lag + 1] as number];
      (sums[3 * index] as number) += laterI * i + laterQ * q;
      (sums[3 * index + 1] as number) += laterQ * i - laterI * q;
      (sums[3 * index + 2] as number) += i * i + q * q;
    }
  }
}

export function isLeakage(gapTurns: Float64Array, burstTurns: Float64Array): boolean {
  const turn = (sums: Float64Array, index: number): [number, number] => {
    const [real = 0, imaginary = 0, power = 0] = sums.subarray(3 * index);
    return [real / power, imaginary / power];
  };
  const turns = LAGS.map((_, index) => [turn(gapTurns, index), turn(burstTurns, index)] as const);
  return (
    turns.every(([gap]) => Math.hypot(...gap) > LEAST_COHERENCE) &&
    turns.some(([gap, burst]) => Math.hypot(gap[0] - burst[0], gap[1] - burst[1]) > LEAST_DIFFERENCE)
  );
}
