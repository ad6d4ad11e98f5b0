// Synthetic bursts of slow noise, whose dips sink into the idle noise, each with its PAPR by definition.
import { noise, sortedPaprDb } from "./signals.ts";

const SAMPLES = 48_000;

export interface SweepCase {
  name: string;
  whole: Float32Array;
  trueDb: number;
}

/** 32 cases for each seed. */
export function* slowBurstSweep(seeds: number): Generator<SweepCase> {
  const idle = noise(SAMPLES, 77);
  for (let seed = 1; seed <= seeds; seed++) {
    const [on, off] = [[2003, 5003, 12_007][seed % 3] as number, seed % 2 === 0 ? 1001 : 4001];
    const inBursts = Uint32Array.from(idle.keys()).filter((index) => (index >> 1) % (on + off) >= off);
    for (const oversampling of [10, 100, 300, 1000]) {
      const signal = noise(SAMPLES, seed, oversampling);
      for (const idleDb of [-15, -20, -25, -30]) {
        const gain = 10 ** (idleDb / 20);
        for (const burstGain of [0, gain]) {
          const [whole, burstsOnly] = [new Float32Array(idle.length), new Float32Array(inBursts.length)];
          for (let at = 0; at < idle.length; at++) whole[at] = gain * (idle[at] as number);
          for (let count = 0; count < inBursts.length; count++) {
            const at = inBursts[count] as number;
            burstsOnly[count] = (signal[at] as number) + burstGain * (idle[at] as number);
            whole[at] = burstsOnly[count] as number;
          }
          const name = `seed ${seed}, oversampled ${oversampling} times, ${idleDb} dB ${burstGain ? "throughout" : "in gaps"}`;
          yield { name, whole, trueDb: sortedPaprDb(burstsOnly) };
        }
      }
    }
  }
}
