// A swept analyzer with a Gaussian filter, its own noise, and the biases of its detectors and averaging.
import { gaussian, type Random } from "../../example/random.ts";
import type { Trace, TraceSettings } from "../../model/trace.ts";
import type { Emission } from "./radio.ts";

export interface Tuning {
  fromHz: number;
  toHz: number;
  points: number;
  settings: TraceSettings & { rbwHz: number };
  /** Settings that this analyzer's file leaves out. */
  unstated?: (keyof TraceSettings)[];
}

export interface Input {
  emissions: Emission[];
  dutyCycle: number;
  lossDb(frequencyHz: number): number;
}

export const NOISE_BANDWIDTH_FACTOR = 1.0645;
const SIGMA_PER_RBW = 0.4247;
const NOISE_DBM_PER_HZ = -160;
const NOISE_RISE_DB_PER_GHZ = 0.1;
/** What each does to a noise-like signal. A tone reads true. */
const PEAK_BIAS_DB = 8;
const LOG_BIAS_DB = -2.51;

const linear = (db: number): number => 10 ** (db / 10);
const normalBelow = (x: number): number => 0.5 * (1 + Math.tanh(0.7979 * (x + 0.044715 * x ** 3)));

function passedMw({ widthHz, milliwatts }: Emission, offHz: number, rbwHz: number): number {
  const sigmaHz = SIGMA_PER_RBW * rbwHz;
  if (widthHz === 0) return milliwatts * Math.exp(-((offHz / sigmaHz) ** 2) / 2);
  const share = normalBelow((widthHz / 2 - offHz) / sigmaHz) - normalBelow((-widthHz / 2 - offHz) / sigmaHz);
  return (milliwatts / widthHz) * rbwHz * NOISE_BANDWIDTH_FACTOR * share;
}

export function sweepOf(
  input: Input,
  { fromHz, toHz, points, settings, unstated = [] }: Tuning,
  random: Random,
): Trace {
  const { rbwHz, detector, traceMode, averaging, referenceOffsetDb = 0 } = settings;
  const peaks = detector === "peak" || traceMode === "max-hold";
  const inLog = averaging === "log" && (traceMode === "average" || detector === "sample");
  const noiseBias = linear(peaks ? PEAK_BIAS_DB : inLog ? LOG_BIAS_DB : 0);
  const stepHz = (toHz - fromHz) / (points - 1);
  const frequenciesHz = Float64Array.from({ length: points }, (_, index) => fromHz + index * stepHz);
  const levelsDbm = frequenciesHz.map((hz) => {
    // Only the peak detector keeps what the filter met between two points.
    const [lowHz, highHz] =
      detector === "peak" ? [Math.max(fromHz, hz - stepHz / 2), Math.min(toHz, hz + stepHz / 2)] : [hz, hz];
    const through = linear(-input.lossDb(hz)) * (peaks ? 1 : input.dutyCycle);
    let noiseMw = linear(NOISE_DBM_PER_HZ + (NOISE_RISE_DB_PER_GHZ * hz) / 1e9) * rbwHz * NOISE_BANDWIDTH_FACTOR;
    let toneMw = 0;
    for (const emission of input.emissions) {
      const offHz = Math.max(0, lowHz - emission.centreHz, emission.centreHz - highHz);
      const milliwatts = through * passedMw(emission, offHz, rbwHz);
      if (emission.widthHz === 0) toneMw += milliwatts;
      else noiseMw += milliwatts;
    }
    const scatter = linear((peaks ? 0.6 : 0.1) * gaussian(random));
    return 10 * Math.log10(toneMw + noiseMw * noiseBias * scatter) + referenceOffsetDb;
  });
  const stated: TraceSettings = { ...settings, synthetic: true };
  for (const setting of unstated) delete stated[setting];
  return { frequenciesHz, levelsDbm, settings: stated };
}
