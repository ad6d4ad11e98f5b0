// A swept analyzer with a Gaussian filter, its own noise, and the biases of its detectors and averaging.
import { gaussian, type Random } from "../../example/random.ts";
import type { Trace, TraceSettings } from "../../model/trace.ts";
import { type Emission, linear, NOISE_BANDWIDTH_FACTOR } from "./spectrum.ts";

export interface Tuning {
  fromHz: number;
  toHz: number;
  points: number;
  settings: TraceSettings & { rbwHz: number };
  /** Settings that this analyzer's file leaves out. */
  unstated?: (keyof TraceSettings)[];
  /** One sweep so fast that its points scatter widely, and each falls in a burst or in a gap. */
  fast?: boolean;
}

export interface Input {
  emissions: Emission[];
  /** 1 behind a gate. */
  dutyCycle: number;
  /** How far the envelope's held peaks lie over its mean, where the test turns on that. */
  peakDb?: number;
  lossDb(frequencyHz: number): number;
}

const SIGMA_PER_RBW = 0.4247;
const NOISE_DBM_PER_HZ = -157;
const NOISE_RISE_DB_PER_GHZ = 0.15;
/** What each does to a noise-like signal. A tone reads true. */
const PEAK_BIAS_DB = 8;
const LOG_BIAS_DB = -2.51;
/** The standard deviation of a point. */
const SCATTER_DB = { averaged: 0.1, single: 0.35, peak: 0.6, fast: 1.5 };

const normalBelow = (x: number): number => 0.5 * (1 + Math.tanh(0.7979 * (x + 0.044715 * x * x * x)));

/** An RMS detector averages what the filter passes across its bucket, so two buckets can share a tone. */
function passedMw({ widthHz, milliwatts }: Emission, offHz: number, rbwHz: number, bucketHz: number): number {
  const sigmaHz = SIGMA_PER_RBW * rbwHz;
  const spreadHz = widthHz || bucketHz;
  if (offHz > spreadHz / 2 + 7 * sigmaHz) return 0;
  if (spreadHz === 0) return milliwatts * Math.exp(-((offHz / sigmaHz) ** 2) / 2);
  const share = normalBelow((spreadHz / 2 - offHz) / sigmaHz) - normalBelow((-spreadHz / 2 - offHz) / sigmaHz);
  return (milliwatts / spreadHz) * rbwHz * NOISE_BANDWIDTH_FACTOR * share;
}

export function sweepOf(input: Input, tuning: Tuning, random: Random): Trace {
  const { fromHz, toHz, points, settings, unstated = [], fast } = tuning;
  const { rbwHz, detector, traceMode, averaging, referenceOffsetDb = 0 } = settings;
  const peaks = detector === "peak" || traceMode === "max-hold";
  const inLog = averaging === "log" && (traceMode === "average" || detector === "sample");
  const noiseBias = linear(peaks ? (input.peakDb ?? PEAK_BIAS_DB) : inLog ? LOG_BIAS_DB : 0);
  const scatterDb = SCATTER_DB[peaks ? "peak" : fast ? "fast" : traceMode === "average" ? "averaged" : "single"];
  const stepHz = (toHz - fromHz) / (points - 1);
  const [frequenciesHz, levelsDbm] = [new Float64Array(points), new Float64Array(points)];
  const bucketHz = detector === "rms" ? stepHz : 0;
  const signalMw = (atHz: number, scatter: number): number => {
    let milliwatts = 0;
    for (const emission of input.emissions) {
      const passed = passedMw(emission, Math.abs(atHz - emission.centreHz), rbwHz, bucketHz);
      milliwatts += passed * (emission.widthHz === 0 ? 1 : scatter);
    }
    return milliwatts;
  };
  /** The peak detector keeps the most that the filter met in its bucket: at an end, or on an emission. */
  const peakMw = (hz: number, scatter: number): number => {
    const lowHz = Math.max(fromHz, hz - stepHz / 2);
    const highHz = Math.min(toHz, hz + stepHz / 2);
    let mostMw = Math.max(signalMw(lowHz, scatter), signalMw(highHz, scatter));
    for (const { centreHz } of input.emissions)
      if (centreHz > lowHz && centreHz < highHz) mostMw = Math.max(mostMw, signalMw(centreHz, scatter));
    return mostMw;
  };
  for (let point = 0; point < points; point++) {
    const hz = fromHz + point * stepHz;
    const timeOn = peaks ? 1 : fast ? Number(random() < input.dutyCycle) : input.dutyCycle;
    const ownMw = linear(NOISE_DBM_PER_HZ + (NOISE_RISE_DB_PER_GHZ * hz) / 1e9) * rbwHz * NOISE_BANDWIDTH_FACTOR;
    const scatter = noiseBias * linear(scatterDb * gaussian(random));
    const sentMw = timeOn * (detector === "peak" ? peakMw(hz, scatter) : signalMw(hz, scatter));
    const arrivingMw = sentMw === 0 ? 0 : sentMw * linear(-input.lossDb(hz));
    frequenciesHz[point] = hz;
    levelsDbm[point] = 10 * Math.log10(ownMw * scatter + arrivingMw) + referenceOffsetDb;
  }
  const stated: TraceSettings = { ...settings, synthetic: true };
  for (const setting of unstated) delete stated[setting];
  return { frequenciesHz, levelsDbm, settings: stated };
}
