// What a spectrum analyzer would show of a simulated transmitter.
import FFT from "fft.js";
import type { Channel } from "../measurement/channel.ts";
import type { Trace, TraceSettings } from "../model/trace.ts";
import { mostMaskRbwHz } from "../rules/checks/mask.ts";
import { MASK_VBW_HZ } from "../rules/standard.ts";
import { countBelow, floatAt, interpolate } from "../signal/arrays.ts";
import { cellEdgesHz, type RangeHz } from "../signal/cells.ts";
import { fromDb, toDb } from "../signal/decibels.ts";
import { occupiedEdgesHz } from "../signal/spectrum.ts";
import { gaussian, seededRandom } from "./random.ts";
import { amplified, meanPower, OVERSAMPLING, ofdmWaveform, paprDb } from "./waveform.ts";

/** A Gaussian filter's noise bandwidth over its 3 dB bandwidth. */
export const GAUSSIAN_NOISE_FACTOR: number = Math.sqrt(Math.PI / (4 * Math.LN2));
/** A mask trace reaches this many channel bandwidths to each side. */
const MASK_REACH = 2;
const BINS = 2048;
const HOP = BINS / 4;
const NOISE_DBM_PER_HZ = -152;
const COMMON_SETTINGS = { rbwFilter: "3dB", averaging: "power", synthetic: true } satisfies TraceSettings;

/** The loss between the transmitter and the analyzer. */
type PathLoss = (frequencyHz: number) => number;

function evenlySpaced([fromHz, toHz]: RangeHz, points: number): Float64Array {
  return Float64Array.from({ length: points }, (_, index) => fromHz + ((toHz - fromHz) * index) / (points - 1));
}

/** The share of the power that a Gaussian filter passes at each bin, lowest first. `rbw` is in cycles per sample. */
function filteredShares(samples: Float64Array, rbw: number): { shares: Float64Array; averages: number } {
  const sigma = Math.sqrt(Math.LN2) / (Math.PI * rbw);
  const response = Float64Array.from({ length: BINS }, (_, step) => Math.exp(-(((step - BINS / 2) / sigma) ** 2) / 2));
  const fft = new FFT(BINS);
  const block = new Float64Array(2 * BINS);
  const spectrum = new Float64Array(2 * BINS);
  const sums = new Float64Array(BINS);
  const averages = Math.floor((samples.length / 2 - BINS) / HOP) + 1;
  for (let count = 0; count < averages; count++) {
    for (let part = 0; part < block.length; part++) {
      block[part] = floatAt(response, part >> 1) * floatAt(samples, 2 * count * HOP + part);
    }
    fft.transform(spectrum, block);
    for (let bin = 0; bin < BINS; bin++) {
      const place = (bin + BINS / 2) % BINS;
      sums[place] = floatAt(sums, place) + floatAt(spectrum, 2 * bin) ** 2 + floatAt(spectrum, 2 * bin + 1) ** 2;
    }
  }
  const whole = averages * meanPower(samples) * response.reduce((sum, weight) => sum + weight) ** 2;
  return { shares: sums.map((sum) => sum / whole), averages };
}

export function maskSpanHz({ centreMHz, bandwidthMHz }: Channel): RangeHz {
  return [(centreMHz - MASK_REACH * bandwidthMHz) * 1e6, (centreMHz + MASK_REACH * bandwidthMHz) * 1e6];
}

export interface Emission extends Channel {
  /** At the transmitter's port. */
  powerDbm: number;
  /** The amplifier's input back-off. The default, 11 dB, meets either mask; under about 8 dB breaks the high-power one. */
  backOffDb?: number;
  pathLossDb?: PathLoss;
  /** 1001 by default; the RBW calls for at least 501. */
  points?: number;
  seed?: number;
}

/** An OFDM transmitter's mask trace, taken as 4.3 asks, and the PAPR of the same signal. */
export function simulateEmission(emission: Emission): { trace: Trace; paprDb: number } {
  const { centreMHz, bandwidthMHz, powerDbm, backOffDb = 11, pathLossDb = () => 0, points = 1001, seed = 1 } = emission;
  const random = seededRandom(seed);
  const samples = amplified(ofdmWaveform(random), backOffDb);
  const sampleRateHz = bandwidthMHz * 1e6 * OVERSAMPLING;
  const binsHz = Float64Array.from({ length: BINS }, (_, bin) => centreMHz * 1e6 + (bin / BINS - 0.5) * sampleRateHz);
  const frequenciesHz = evenlySpaced(maskSpanHz(emission), points);
  const sweep = (rbwHz: number): Trace => {
    const { shares, averages } = filteredShares(samples, rbwHz / sampleRateHz);
    const noiseMw = fromDb(NOISE_DBM_PER_HZ) * rbwHz * GAUSSIAN_NOISE_FACTOR;
    const levelsDbm = frequenciesHz.map((hz) => {
      const signalMw = fromDb(powerDbm - pathLossDb(hz)) * interpolate(binsHz, shares, hz);
      return toDb(signalMw + noiseMw * Math.exp(gaussian(random) / Math.sqrt(averages)));
    });
    const taken = { rbwHz, vbwHz: MASK_VBW_HZ, detector: "rms", traceMode: "average", averageCount: averages } as const;
    return { frequenciesHz, levelsDbm, settings: { ...COMMON_SETTINGS, ...taken } };
  };
  // As at the bench: a first sweep finds the occupied bandwidth, which may call for a narrower RBW.
  const firstRbwHz = bandwidthMHz * 1e4;
  const first = sweep(firstRbwHz);
  const [lowerHz, upperHz] = occupiedEdgesHz(first);
  const mostRbwHz = mostMaskRbwHz((upperHz - lowerHz) / 1e6);
  return { trace: firstRbwHz <= mostRbwHz ? first : sweep(mostRbwHz), paprDb: paprDb(samples) };
}

export interface SpuriousSearch {
  rangeHz: RangeHz;
  /** Narrow emissions, with their levels at the transmitter's port. */
  tones?: readonly { frequencyHz: number; levelDbm: number }[];
  pathLossDb?: PathLoss;
  points?: number;
  seed?: number;
}

const SEARCH_RBW_HZ = 1e6;
const PEAK_OVER_NOISE_DB = 7;
const PEAK_SCATTER_DB = 0.8;
const NOISE_RISE_DB_PER_GHZ = 0.1;

/** A peak-detector sweep: the analyzer's own noise, with each tone in the point whose cell holds it. */
export function simulateSpuriousSweep(search: SpuriousSearch): Trace {
  const { rangeHz, tones = [], pathLossDb = () => 0, points = 1001, seed = 1 } = search;
  const random = seededRandom(seed);
  const frequenciesHz = evenlySpaced(rangeHz, points);
  const noiseDbm = NOISE_DBM_PER_HZ + toDb(SEARCH_RBW_HZ) + PEAK_OVER_NOISE_DB;
  const levelsMw = frequenciesHz.map((hz) =>
    fromDb(noiseDbm + (NOISE_RISE_DB_PER_GHZ * hz) / 1e9 + PEAK_SCATTER_DB * gaussian(random)),
  );
  for (const { frequencyHz, levelDbm } of tones) {
    const cell = countBelow(cellEdgesHz(frequenciesHz), frequencyHz) - 1;
    if (cell >= 0 && cell < points)
      levelsMw[cell] = floatAt(levelsMw, cell) + fromDb(levelDbm - pathLossDb(frequencyHz));
  }
  const taken = { rbwHz: SEARCH_RBW_HZ, vbwHz: 3 * SEARCH_RBW_HZ, detector: "peak", traceMode: "write" } as const;
  return { frequenciesHz, levelsDbm: levelsMw.map(toDb), settings: { ...COMMON_SETTINGS, ...taken } };
}
