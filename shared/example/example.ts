import type { Channel } from "../measurement/channel.ts";
import { DEFAULT_PRACTICE, DEFAULT_RSS_GEN_EDITION } from "../model/practice.ts";
import { RUN_FORMAT, type Run, type StabilityRow, type TraceUse, type Transmitter } from "../model/run.ts";
import type { LossTable, Trace } from "../model/trace.ts";
import type { RangeHz } from "../signal/cells.ts";
import { lossAtDb } from "../signal/loss.ts";
import { GAUSSIAN_NOISE_FACTOR, maskSpanHz, simulateEmission, simulateSpuriousSweep } from "./analyzer.ts";
import { keysightCsv, lossCsv } from "./csv.ts";
import { EXAMPLE_CHANNELS, EXAMPLE_MODE, exampleDevice } from "./device.ts";
import { setupDrawing } from "./drawing.ts";
import { DRAWING_FILE, exampleReporting } from "./lab.ts";
import { type Random, seededRandom } from "./random.ts";

export interface Example {
  run: Run;
  /** By the names that the run uses. */
  files: Map<string, Uint8Array>;
}

const SEED = 111;
const LOSS_FILE = "synthetic-path-loss.csv";
const NOMINAL = { 10: { powerDbm: 21.5, backOffDb: 10.5 }, 20: { powerDbm: 24, backOffDb: 10 } } as const;
const POWER_SCATTER_DB = 0.8;
const OVERDRIVEN = { id: "20-high", transmitter: 2, byDb: 2.5 };
/** By transmitter. The second is swept below its highest power, so it needs the more room. */
const HARMONICS_DBC = { 1: [-73, -76, -82], 2: [-76, -78, -82] } as const;
const CLOCK_LEAK = { frequencyHz: 640e6, levelDbm: -57 };

const NOTES =
  `Synthetic data from a simulated OFDM radio, in which transmitter ${OVERDRIVEN.transmitter} is driven ${OVERDRIVEN.byDb} dB harder on the highest 20 MHz channel. ` +
  "Its power stays within Table 1, but its amplifier compresses, and the spectral regrowth breaks the shoulder of the mask.";

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** A 20 dB attenuator and a cable, whose loss grows with the root of frequency. */
function pathLoss(): LossTable {
  const gigahertz = [0.01, 0.1, 0.5, 1, 2, 3, 4, 4.5, 5, 5.5, 6, 8, 10, 12, 15, 18, 22, 26, 30, 35, 40];
  return {
    format: "Loss table",
    frequenciesHz: Float64Array.from(gigahertz, (value) => Math.round(value * 1e9)),
    lossesDb: Float64Array.from(gigahertz, (value) => rounded(20 + 0.55 * Math.sqrt(value) + 0.02 * value, 3)),
  };
}

/** An AT-cut crystal drifts along a cubic in temperature, and a little with its supply. */
function stabilityRows(): StabilityRow[] {
  const row = (temperatureC: number, voltagePercent: number): StabilityRow => {
    const awayC = temperatureC - 25;
    const driftPpm = 1e-4 * awayC ** 3 - 0.22 * awayC + 0.02 * (voltagePercent - 100);
    return { temperatureC, voltagePercent, driftPpm: rounded(driftPpm, 2) };
  };
  return [...[-30, -20, -10, 0, 10, 20, 30, 40, 50].map((celsius) => row(celsius, 100)), row(20, 85), row(20, 115)];
}

/** The search leaves out what the mask trace covers. */
function searchRangesHz(channel: Channel): RangeHz[] {
  const [belowHz, aboveHz] = maskSpanHz(channel);
  return [
    [DEFAULT_PRACTICE.spuriousFromMHz * 1e6, belowHz],
    [aboveHz, 18e9],
    [18e9, DEFAULT_PRACTICE.spuriousToMHz * 1e6],
  ];
}

interface Bench {
  random: Random;
  loss: LossTable;
  files: Example["files"];
}

function measure(
  { random, loss, files }: Bench,
  channel: Channel & { id: string; bandwidthMHz: keyof typeof NOMINAL },
  number: keyof typeof HARMONICS_DBC,
  searchSpurious: boolean,
): Transmitter {
  const path = () => ({ pathLossDb: (hz: number) => lossAtDb(loss, hz), seed: Math.floor(random() * 2 ** 30) });
  const saved = (role: TraceUse["role"], suffix: string, trace: Trace): TraceUse => {
    const file = `synthetic-${channel.id}-tx${number}-${role}${suffix}.csv`;
    files.set(file, keysightCsv(trace));
    return { role, file };
  };
  const overdriven = channel.id === OVERDRIVEN.id && number === OVERDRIVEN.transmitter;
  const driveDb = overdriven ? OVERDRIVEN.byDb : POWER_SCATTER_DB * (random() - 0.5);
  const nominal = NOMINAL[channel.bandwidthMHz];
  const powerDbm = nominal.powerDbm + driveDb;
  const { trace, paprDb } = simulateEmission({
    ...channel,
    ...path(),
    powerDbm,
    backOffDb: nominal.backOffDb - driveDb,
  });
  const harmonics = HARMONICS_DBC[number].map((dbc, index) => ({
    frequencyHz: (index + 2) * channel.centreMHz * 1e6,
    levelDbm: powerDbm + dbc,
  }));
  const sweeps = (searchSpurious ? searchRangesHz(channel) : []).map((rangeHz) =>
    simulateSpuriousSweep({ rangeHz, tones: [CLOCK_LEAK, ...harmonics], ...path() }),
  );
  return {
    paprDb: rounded(paprDb, 2),
    traces: [
      { ...saved("mask", "", trace), noiseBandwidthFactor: rounded(GAUSSIAN_NOISE_FACTOR, 3) },
      ...sweeps.map((sweep, index) => saved("spurious", `-${index + 1}`, sweep)),
    ],
  };
}

/** A whole two-transmitter run that fails one mask and nothing else. The same on every call. */
export function buildExample(): Example {
  const loss = pathLoss();
  const bench: Bench = {
    random: seededRandom(SEED),
    loss,
    files: new Map([
      [LOSS_FILE, lossCsv(loss)],
      [DRAWING_FILE, setupDrawing()],
    ]),
  };
  const configurations = EXAMPLE_CHANNELS.flatMap(({ bandwidthMHz, lowestMHz, highestMHz }) =>
    Object.entries({ low: lowestMHz, mid: (lowestMHz + highestMHz) / 2, high: highestMHz }).map(
      ([position, centreMHz]) => {
        const channel = { id: `${bandwidthMHz}-${position}`, bandwidthMHz, centreMHz };
        const transmitters = ([1, 2] as const).map((number) => measure(bench, channel, number, position === "mid"));
        return { ...channel, mode: EXAMPLE_MODE, transmitters };
      },
    ),
  );
  const run: Run = {
    format: RUN_FORMAT,
    name: "Example run (synthetic data)",
    notes: NOTES,
    synthetic: true,
    rssGenEdition: DEFAULT_RSS_GEN_EDITION,
    ...exampleReporting(),
    device: exampleDevice(),
    paths: [
      {
        name: "Bench path",
        transmitters: [1, 2],
        parts: [{ name: "Cable and 20 dB attenuator", lossFile: LOSS_FILE }],
      },
    ],
    configurations,
    stability: stabilityRows(),
  };
  return { run, files: bench.files };
}
