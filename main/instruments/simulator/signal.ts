// What the simulated analyzer shows of a simulated radio, over its own noise.
import { fromDb, toDb } from "@maskbench/rules";
import { GAUSSIAN_NOISE_FACTOR } from "@maskbench/rules/example";
import { averaged, highest, lowest, type Scale } from "./detector.ts";
import type { State } from "./models.ts";
import { amplifierNoiseMwPerHz, BURST_PERIOD_S, interpolated, type Radio, receivedMw, shape } from "./radio.ts";

/** The limits in the N9038A's service guide, with no attenuation. They are log averages, 2.51 dB under the power. */
const NOISE = [
  { frequencyMHz: 2000, dbmPerHz: -150 },
  { frequencyMHz: 6000, dbmPerHz: -145 },
  { frequencyMHz: 13_000, dbmPerHz: -147 },
  { frequencyMHz: 20_000, dbmPerHz: -142 },
  { frequencyMHz: 26_500, dbmPerHz: -135 },
  { frequencyMHz: 30_000, dbmPerHz: -141 },
  { frequencyMHz: 44_000, dbmPerHz: -135 },
];
const LOG_AVERAGE_DB = 2.51;
const PREAMPLIFIER_QUIETER_DB = 12;
const NOISE_PAPR_DB = toDb(Math.log(1000));
/** A peak detector meets 2π times the impulse bandwidth, which is 1.5 RBW, of chances in a second. */
const PEAKS_PER_LOOK = 3 * Math.PI;
/** More sweeps than this change the share of bursts too little to be worth the time. */
const MOST_TIMED_SWEEPS = 400;
const SMOOTHED_SHARE_OF_SPAN = 0.02;

function noiseMw(radio: Radio, { attenuationDb, preamplifier }: State, hz: number, bandwidthHz: number): number {
  const publishedDbm = interpolated(NOISE, hz, ({ dbmPerHz }) => dbmPerHz);
  const ownMw = fromDb(publishedDbm + LOG_AVERAGE_DB + attenuationDb - preamplifier * PREAMPLIFIER_QUIETER_DB);
  return (ownMw + amplifierNoiseMwPerHz(radio, hz)) * bandwidthHz * GAUSSIAN_NOISE_FACTOR;
}

export const settledSweepS = ({ spanHz, rbwHz, vbwHz }: State): number =>
  Math.max(0.001, (2.5 * spanHz) / rbwHz / Math.min(rbwHz, vbwHz));

function responseOf({ detector, averaging, traceMode, unit }: State): Scale | "peak" | "dip" {
  if (["POS", "APE", "NORM"].includes(detector) || traceMode === "MAXH") return "peak";
  if (detector === "NEG" || traceMode === "MINH") return "dip";
  if (averaging === "LOG" || (averaging === "VID" && detector === "SAMP")) return "log";
  if (detector === "RMS" || averaging === "RMS") return "power";
  // R&S's average detector averages volts, whatever the average type; its LIN averages in the unit shown.
  const inWatts = averaging === "POW" || (averaging === "LIN" && ["DBM", "W"].includes(unit));
  return inWatts && detector === "SAMP" ? "power" : "voltage";
}

/** For each sweep, the share of a point's time during which the radio is on. No sweep is in step with the bursts. */
function burstShares(
  { dutyCycle = 1, burstPeriodS = BURST_PERIOD_S }: Radio,
  sweeps: number,
  dwellS: number,
): (point: number) => number[] {
  if (dutyCycle >= 1) return () => [1];
  const starts = Array.from({ length: Math.min(sweeps, MOST_TIMED_SWEEPS) }, Math.random);
  const dwell = dwellS / burstPeriodS;
  const onUntil = (periods: number): number => Math.floor(periods) * dutyCycle + Math.min(periods % 1, dutyCycle);
  return (point) =>
    starts.map((start) => (onUntil(start + (point + 1) * dwell) - onUntil(start + point * dwell)) / dwell);
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function smoothed(levelsDbm: number[]): number[] {
  const reach = Math.ceil((levelsDbm.length * SMOOTHED_SHARE_OF_SPAN) / 2);
  return levelsDbm.map((_, point) => mean(levelsDbm.slice(Math.max(0, point - reach), point + reach + 1)));
}

export function sweptLevelsDbm(radio: Radio, state: State): number[] {
  const { centreHz, spanHz, points, rbwHz, vbwHz, sweepTimeS, traceMode, detector } = state;
  const response = responseOf(state);
  const sweeps = traceMode === "WRIT" ? 1 : Math.max(1, state.averageCount);
  const [stepHz, dwellS] = [spanHz / (points - 1), sweepTimeS / points];
  const looks = Math.max(1, rbwHz / vbwHz, detector === "SAMP" ? 0 : dwellS * rbwHz);
  const peaks = Math.max(1, PEAKS_PER_LOOK * dwellS * Math.min(rbwHz, vbwHz));
  const sharesAt = burstShares(radio, sweeps, dwellS);
  // A filter that is swept too fast has no time to fill.
  const settled = Math.min(1, Math.sqrt(sweepTimeS / settledSweepS(state)));

  const detectedMw = (floorMw: number, burstMw: number, shares: number[]): number => {
    if (response === "dip") return (floorMw + burstMw * Math.min(...shares)) * lowest(peaks * sweeps);
    if (response === "peak") {
      const seen = shares.reduce((count, share) => count + Number(share > 0), 0) / shares.length;
      if (traceMode !== "AVER") return (floorMw + (seen > 0 ? burstMw : 0)) * highest(peaks * sweeps);
      const draws = Array.from({ length: Math.min(sweeps, 16) }, () => highest(peaks));
      return (floorMw + burstMw * seen) * mean(draws);
    }
    const [on, onMw] = [mean(shares), floorMw + burstMw];
    const scatter = averaged(looks * sweeps, response);
    if (response === "power") return (floorMw + on * burstMw) * scatter;
    if (response === "log") return onMw ** on * floorMw ** (1 - on) * scatter;
    return (on * Math.sqrt(onMw) + (1 - on) * Math.sqrt(floorMw)) ** 2 * scatter;
  };

  const levelsDbm = Array.from({ length: points }, (_, point) => {
    const hz = centreHz - spanHz / 2 + point * stepHz;
    // A peak detector keeps the highest level that the filter meets between two points.
    const burstMw = settled * receivedMw(radio, hz, rbwHz, response === "peak" ? stepHz / 2 : 0);
    // A steady carrier does not scatter as noise does.
    if (radio.unmodulated) return toDb(detectedMw(noiseMw(radio, state, hz, rbwHz), 0, [1]) + burstMw);
    return toDb(detectedMw(noiseMw(radio, state, hz, rbwHz), burstMw, burstMw > 0 ? sharesAt(point) : [1]));
  });
  return state.smoothing ? smoothed(levelsDbm) : levelsDbm;
}

/** Not gated: the gaps between bursts lower the mean, and so raise the ratio. */
export function statistics(radio: Radio, state: State, bandwidthHz: number): { meanDbm: number; paprDb: number } {
  const { dutyCycle = 1 } = radio;
  const signalMw = dutyCycle * receivedMw(radio, state.centreHz, bandwidthHz);
  const floorMw = noiseMw(radio, state, state.centreHz, bandwidthHz);
  const gapsDb = toDb(Math.max(1, Math.log(1000 * dutyCycle)) / Math.log(1000) / dutyCycle);
  return { meanDbm: toDb(signalMw + floorMw), paprDb: signalMw > floorMw ? shape().paprDb + gapsDb : NOISE_PAPR_DB };
}

/** Noise-like power that is cut off at c times its mean keeps 1 − e^−c of that mean. */
export function clipped(
  { meanDbm, paprDb }: ReturnType<typeof statistics>,
  ceilingDbm: number,
): ReturnType<typeof statistics> {
  const keptDbm = meanDbm + toDb(1 - Math.exp(-fromDb(ceilingDbm - meanDbm)));
  return { meanDbm: keptDbm, paprDb: Math.min(meanDbm + paprDb, ceilingDbm) - keptDbm };
}
