// What the simulated analyzer's detector sees of a simulated radio.
import { fromDb, toDb } from "@maskbench/rules";
import { GAUSSIAN_NOISE_FACTOR, simulateEmission } from "@maskbench/rules/example";

export interface Radio {
  centreMHz: number;
  bandwidthMHz: number;
  /** At the analyzer's input. */
  powerDbm: number;
}

export interface Sweep {
  centreHz: number;
  spanHz: number;
  points: number;
  rbwHz: number;
  attenuationDb: number;
  /** What the detector and the averaging make of a noise-like signal. */
  response: keyof typeof RESPONSE_DB;
  averages: number;
}

/** The log and voltage averages of Rayleigh noise are closed forms; the peaks are typical. */
const RESPONSE_DB = { power: 0, log: -2.51, voltage: -1.05, peak: 7, dip: -10 };
const NOISE_DBM_PER_HZ = -165;
const NOISE_PAPR_DB = toDb(Math.log(1000));
const SCATTER_DB = 1.5;
const HARMONICS_DBC = [-80, -85];
/** Of the channel bandwidth: the spectrum's lines merge in a filter this wide. */
const FINEST_DETAIL = 0.01;
const FILTER_REACH = 4;

interface Shape {
  /** Offsets are in channel bandwidths, and the shares add up to 1. */
  lines: { offset: number; share: number }[];
  paprDb: number;
}

let ofdm: Shape | undefined;

function shape(): Shape {
  if (ofdm) return ofdm;
  const { trace, paprDb } = simulateEmission({ centreMHz: 0, bandwidthMHz: 1, powerDbm: 30, backOffDb: 12 });
  const totalMw = trace.levelsDbm.reduce((sum, levelDbm) => sum + fromDb(levelDbm), 0);
  const lines = Array.from(trace.levelsDbm, (levelDbm, point) => ({
    offset: (trace.frequenciesHz[point] ?? 0) / 1e6,
    share: fromDb(levelDbm) / totalMw,
  }));
  ofdm = { lines, paprDb };
  return ofdm;
}

const gaussianGain = (offsetHz: number, rbwHz: number): number => 2 ** -(((2 * offsetHz) / rbwHz) ** 2);
const noiseMw = (bandwidthHz: number, attenuationDb: number): number =>
  fromDb(NOISE_DBM_PER_HZ + attenuationDb) * bandwidthHz;

/** The share of the radio's power that passes a filter tuned `offsetHz` from its centre. */
function passedShare({ bandwidthMHz }: Radio, offsetHz: number, rbwHz: number): number {
  const channelHz = bandwidthMHz * 1e6;
  const widthHz = Math.max(rbwHz, channelHz * FINEST_DETAIL);
  if (Math.abs(offsetHz) > 2 * channelHz + FILTER_REACH * widthHz) return 0;
  let sum = 0;
  for (const { offset, share } of shape().lines) {
    const awayHz = offsetHz - offset * channelHz;
    if (Math.abs(awayHz) < FILTER_REACH * widthHz) sum += share * gaussianGain(awayHz, widthHz);
  }
  return (sum * rbwHz) / widthHz;
}

export function sweptLevelsDbm(radio: Radio, sweep: Sweep): number[] {
  const { centreHz, spanHz, points, rbwHz, attenuationDb, response, averages } = sweep;
  const stepHz = spanHz / (points - 1);
  const floorMw = noiseMw(rbwHz * GAUSSIAN_NOISE_FACTOR, attenuationDb);
  return Array.from({ length: points }, (_, point) => {
    const hz = centreHz - spanHz / 2 + point * stepHz;
    // A peak detector keeps the highest level that the filter meets between two points.
    const awayHz = (harmonic: number): number => {
      const offsetHz = hz - harmonic * radio.centreMHz * 1e6;
      return response === "peak" ? Math.sign(offsetHz) * Math.max(0, Math.abs(offsetHz) - stepHz / 2) : offsetHz;
    };
    const scatterDb = (SCATTER_DB * (Math.random() - Math.random())) / Math.sqrt(averages);
    const noiseLikeMw = floorMw + fromDb(radio.powerDbm) * passedShare(radio, awayHz(1), rbwHz);
    const tonesMw = HARMONICS_DBC.reduce(
      (sum, dbc, index) => sum + fromDb(radio.powerDbm + dbc) * gaussianGain(awayHz(index + 2), rbwHz),
      0,
    );
    return toDb(noiseLikeMw * fromDb(RESPONSE_DB[response] + scatterDb) + tonesMw);
  });
}

export function statistics(
  radio: Radio,
  { centreHz, bandwidthHz, attenuationDb }: { centreHz: number; bandwidthHz: number; attenuationDb: number },
): { meanDbm: number; paprDb: number } {
  const signalMw = fromDb(radio.powerDbm) * passedShare(radio, centreHz - radio.centreMHz * 1e6, bandwidthHz);
  const floorMw = noiseMw(bandwidthHz, attenuationDb);
  return { meanDbm: toDb(signalMw + floorMw), paprDb: signalMw > floorMw ? shape().paprDb : NOISE_PAPR_DB };
}
