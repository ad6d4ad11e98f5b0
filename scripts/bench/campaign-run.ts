// A synthetic campaign of full size: 5 bandwidths × 3 channels × 4 modes × 2 ports.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  BAND_MHZ,
  type Configuration,
  DEFAULT_PRACTICE,
  type LossTable,
  lossAtDb,
  neededConditions,
  RUN_FORMAT,
  type Run,
  runSchema,
  TABLE_1,
  type Trace,
  type TraceUse,
  type Transmitter,
  toDb,
} from "@maskbench/rules";
import { type Example, keysightCsv, lossCsv, simulateEmission, simulateSpuriousSweep } from "@maskbench/rules/example";

export const MODES: readonly string[] = ["BPSK", "QPSK", "16-QAM", "64-QAM"];
const PORTS = [1, 2];
const LOSS_FILE = "synthetic-path-loss.csv";
const LOSS: LossTable = {
  format: "Loss table",
  frequenciesHz: Float64Array.of(10e6, 40e9),
  lossesDb: Float64Array.of(20, 24),
};
const FINAL_REACH_HZ = 20e6;
const OVER_LOW_POWER_DB = 3;
/** How much of its channel the simulated signal fills. */
const OCCUPIED_SHARE = 0.8;

const pathLossDb = (frequencyHz: number): number => lossAtDb(LOSS, frequencyHz);
const rounded = (value: number): number => Number(value.toFixed(2));

type Planned = Omit<Configuration, "transmitters">;

/** The harmonic measured again with the mask trace's settings, over enough of the prescan's cells to set them aside. */
function simulateFinal({ bandwidthMHz }: Planned, { settings }: Trace, harmonicHz: number, seed: number): Trace {
  const rbwHz = settings.rbwHz ?? bandwidthMHz * 1e4;
  const rangeHz: [number, number] = [harmonicHz - FINAL_REACH_HZ, harmonicHz + FINAL_REACH_HZ];
  const points = Math.max(1001, Math.ceil((4 * FINAL_REACH_HZ) / rbwHz) + 1);
  const { frequenciesHz, levelsDbm } = simulateSpuriousSweep({ rangeHz, points, seed });
  return { frequenciesHz, levelsDbm: levelsDbm.map((dbm) => dbm + toDb(rbwHz / 1e6)), settings };
}

function measure(
  files: Example["files"],
  planned: Planned,
  port: number,
  powerDbm: number,
  swept: boolean,
): Transmitter {
  const saved = (role: TraceUse["role"], suffix: string, trace: Trace): TraceUse => {
    const file = `synthetic_${planned.id}_tx${port}_${role}${suffix}.csv`;
    files.set(file, keysightCsv(trace));
    return { role, file };
  };
  const { trace, paprDb } = simulateEmission({ ...planned, powerDbm, pathLossDb, seed: files.size });
  const tones = [{ frequencyHz: 2e6 * planned.centreMHz, levelDbm: powerDbm - 75 }];
  const [belowHz = 0, aboveHz = 0] = [trace.frequenciesHz[0], trace.frequenciesHz.at(-1)];
  // The search leaves out what the mask trace covers.
  const searchHz: [number, number][] = [
    [30e6, belowHz],
    [aboveHz, 18e9],
    [18e9, 40e9],
  ];
  const sweeps = (swept ? searchHz : []).map((rangeHz, index) =>
    saved("spurious", `-${index + 1}`, simulateSpuriousSweep({ rangeHz, tones, pathLossDb, seed: files.size })),
  );
  if (swept) {
    const final = simulateFinal(planned, trace, 2e6 * planned.centreMHz, files.size);
    sweeps.push(saved("spurious", "-final", final));
  }
  const readDbm = powerDbm - pathLossDb(planned.centreMHz * 1e6);
  return {
    powerDbm: rounded(readDbm),
    psdDbm: rounded(readDbm - toDb(Math.max(1, OCCUPIED_SHARE * planned.bandwidthMHz)) + 0.5),
    paprDb: rounded(paprDb),
    lossFile: LOSS_FILE,
    traces: [saved("mask", "", trace), ...sweeps],
  };
}

/**
 * 120 mask traces at each of `rates` code rates, with typed power, PSD and PAPR, and prescans with a final for one
 * configuration of each bandwidth. The same on every call.
 */
export function buildCampaign(rates = 1, isWanted = (_: Planned): boolean => true): Example {
  const modes = Array.from({ length: rates }, (_, rate) =>
    MODES.map((mode) => (rate === 0 ? mode : `${mode}-r${rate + 1}`)),
  ).flat();
  const files: Example["files"] = new Map([[LOSS_FILE, lossCsv(LOSS)]]);
  const ranges = TABLE_1.map(({ bandwidthMHz, low }) => ({
    powerDbm: low + OVER_LOW_POWER_DB,
    channels: {
      bandwidthMHz,
      lowestMHz: BAND_MHZ.lower + bandwidthMHz / 2,
      highestMHz: BAND_MHZ.upper - bandwidthMHz / 2,
    },
  }));
  const configurations = ranges.flatMap(({ powerDbm, channels: { bandwidthMHz, lowestMHz, highestMHz } }) =>
    Object.entries({ low: lowestMHz, mid: (lowestMHz + highestMHz) / 2, high: highestMHz }).flatMap(
      ([position, centreMHz]) =>
        modes.flatMap((mode) => {
          const planned = { id: `${bandwidthMHz}-${position}-${mode}`, bandwidthMHz, centreMHz, mode };
          if (!isWanted(planned)) return [];
          const swept = position === "mid" && mode === MODES[0];
          return { ...planned, transmitters: PORTS.map((port) => measure(files, planned, port, powerDbm, swept)) };
        }),
    ),
  );
  const device: Run["device"] = {
    model: "SYNTHETIC-120",
    modulation: "digital",
    operation: "other",
    antennaGainDbi: 6,
    transmitterCount: PORTS.length,
    modes,
    channels: ranges.map(({ channels }) => channels),
  };
  const stability = neededConditions(device, DEFAULT_PRACTICE).map(({ temperatureC, voltagePercent }) => ({
    temperatureC,
    voltagePercent,
    driftPpm: rounded(temperatureC / 20),
  }));
  const run = {
    format: RUN_FORMAT,
    name: "Campaign (synthetic data)",
    synthetic: true,
    device,
    configurations,
    stability,
  };
  return { run: runSchema.parse(run), files };
}

export function writeFiles(dir: string, files: Iterable<[string, Uint8Array]>): void {
  mkdirSync(dir, { recursive: true });
  for (const [name, bytes] of files) writeFileSync(join(dir, name), bytes);
}

/** Returns the run file's path. */
export function writeCampaign(dir: string, { run, files }: Example): string {
  writeFiles(dir, files);
  const runFile = join(dir, "run.json");
  writeFileSync(runFile, JSON.stringify(run));
  return runFile;
}
