// What a bench holds after measuring a synthetic 2×2 radio that transmits half of the time. Nothing is corrected.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { keysightCsv, simulateEmission, simulateSpuriousSweep } from "@maskbench/rules/example";

export const LOSS_DB = { pad: 20, filter: 2, preamplifier: -25 };
const BURSTS_DB = 10 * Math.log10(0.5);
const CENTRES_MHZ = [4950, 4965, 4980];
export const ANTENNAS = [
  { name: "Sector", gainDbi: 16, setting: 23 },
  { name: "Dish", gainDbi: 29, setting: 19 },
];

/** During a burst, at the port. The top channel is the strongest, and chain 1 the weaker. */
export const portDbm = (setting: number, centreMHz: number, chain: number): number =>
  setting + (centreMHz - 4965) / 50 - 0.5 * chain;

/** An averaging power meter behind the pad. */
export function powerSheet(setting: number): string {
  const rows = CENTRES_MHZ.map((centreMHz) => {
    const chains = [0, 1].map((chain) => (portDbm(setting, centreMHz, chain) + BURSTS_DB - LOSS_DB.pad).toFixed(3));
    return [20, centreMHz, "QPSK", ...chains].join(", ");
  });
  return ["BW, Freq, Mod, Chain 0, Chain 1", ...rows].join("\n");
}

export function chamberLog(): string {
  const conditions = [
    ...[-30, -20, -10, 0, 10, 20, 30, 40, 50].map((celsius) => [celsius, 48]),
    [20, 40.8],
    [20, 55.2],
  ];
  const rows = conditions.map(([celsius, volts]) => `${celsius}, ${volts}, ${(4965.0121 - celsius * 4e-4).toFixed(4)}`);
  return ["Temp (C), Volts, Freq (MHz)", ...rows].join("\n");
}

export function writeExports(folder: string): void {
  const write = (name: string, contents: Uint8Array): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  };
  let seed = 0;
  for (const { name, setting } of ANTENNAS) {
    for (const centreMHz of CENTRES_MHZ) {
      for (const chain of [0, 1]) {
        const stem = `${name.toLowerCase()}/${centreMHz}_pwr${setting}_ch${chain}`;
        const powerDbm = portDbm(setting, centreMHz, chain) + BURSTS_DB;
        const emission = { bandwidthMHz: 20, centreMHz, powerDbm, pathLossDb: () => LOSS_DB.pad };
        const mask = keysightCsv(simulateEmission({ ...emission, seed: ++seed }).trace);
        write(`${stem}.csv`, mask);
        if (seed === 1) write(`${stem} - Copy.csv`, mask);
        if (centreMHz !== 4965) continue;

        // Held peaks: a wider filter, no gaps, and a crest of 9 dB.
        const { trace } = simulateEmission({ ...emission, seed: ++seed });
        const raisedDb = 10 * Math.log10(1e6 / Number(trace.settings.rbwHz)) - BURSTS_DB + 9;
        const settings = { rbwHz: 1e6, vbwHz: 3e6, detector: "peak", traceMode: "max-hold" } as const;
        write(
          `${stem}_pk.csv`,
          keysightCsv({ ...trace, settings, levelsDbm: trace.levelsDbm.map((dbm) => dbm + raisedDb) }),
        );

        const tones = [{ frequencyHz: 2e6 * centreMHz, levelDbm: powerDbm - 75 }];
        for (const [label, fromMHz, toMHz, lossDb] of [
          ["spur_lo", 30, 4925, LOSS_DB.pad],
          ["spur_hi", 5005, 7000, LOSS_DB.pad],
          ["harm", 7000, 40_000, LOSS_DB.filter + LOSS_DB.preamplifier],
        ] as const) {
          const search = { rangeHz: [fromMHz * 1e6, toMHz * 1e6], tones, pathLossDb: () => lossDb } as const;
          write(`${stem}_${label}.csv`, keysightCsv(simulateSpuriousSweep({ ...search, seed: ++seed })));
        }
      }
    }
  }
}
