// The simulated radio, and what reaches the analyzer's input through the path between them.
import { fromDb, toDb } from "@maskbench/rules";
import { simulateEmission } from "@maskbench/rules/example";
import { countBelow } from "@maskbench/rules/internal";

interface PathPoint {
  frequencyMHz: number;
  /** From the radio's port to the analyzer; negative behind an amplifier. */
  lossDb: number;
  /** From the first amplifier's input to the analyzer. It raises that amplifier's noise. */
  gainDb?: number;
}

export interface Radio {
  centreMHz: number;
  bandwidthMHz: number;
  /** During a burst: at the radio's port, or with no path at the analyzer's input. */
  powerDbm: number;
  /** Ascending. A straight line joins the points, and the ends hold. */
  path?: PathPoint[];
  /** A sweep that passes a frequency between two bursts sees nothing there. */
  dutyCycle?: number;
  /** `BURST_PERIOD_S` if absent. */
  burstPeriodS?: number;
  /** The whole power of the second harmonic, the third, and so on. Each is that many channels wide. */
  harmonicsDbc?: number[];
  /** A plain carrier, for the counter. */
  unmodulated?: boolean;
  off?: boolean;
  stopsAfterSweeps?: number;
}

export const BEHAVIOURS = {
  clean: {},
  bursts: { dutyCycle: 0.25 },
  "bad-harmonic": { harmonicsDbc: [-35, -75] },
  stops: { stopsAfterSweeps: 1 },
} satisfies Record<string, Partial<Radio>>;
export type Behaviour = keyof typeof BEHAVIOURS;

export const BURST_PERIOD_S = 0.002;
const CLEAN_HARMONICS_DBC = [-70, -75];
/** Thermal noise and a noise figure of 4 dB. */
const AMPLIFIER_NOISE_DBM_PER_HZ = -170;
/** Of the channel bandwidth: the spectrum's lines merge in a filter this wide. */
const FINEST_DETAIL = 0.01;
const FILTER_REACH = 4;

interface Shape {
  /** Of the spectrum's lines, in channel bandwidths. */
  offsets: Float64Array;
  /** They add up to 1. */
  shares: Float64Array;
  paprDb: number;
}

let ofdm: Shape | undefined;

export function shape(): Shape {
  if (ofdm) return ofdm;
  const { trace, paprDb } = simulateEmission({ centreMHz: 0, bandwidthMHz: 1, powerDbm: 30, backOffDb: 12 });
  const totalMw = trace.levelsDbm.reduce((sum, levelDbm) => sum + fromDb(levelDbm), 0);
  const offsets = trace.frequenciesHz.map((hz) => hz / 1e6);
  ofdm = { offsets, shares: trace.levelsDbm.map((levelDbm) => fromDb(levelDbm) / totalMw), paprDb };
  return ofdm;
}

export function interpolated<Point extends { frequencyMHz: number }>(
  points: readonly Point[],
  hz: number,
  read: (point: Point) => number,
): number {
  const next = points.findIndex(({ frequencyMHz }) => frequencyMHz * 1e6 >= hz);
  const upper = points.at(next);
  if (!upper) return 0;
  const lower = points[next - 1];
  if (!lower) return read(upper);
  const share = (hz / 1e6 - lower.frequencyMHz) / (upper.frequencyMHz - lower.frequencyMHz);
  return read(lower) + share * (read(upper) - read(lower));
}

const pathLossDb = ({ path = [] }: Radio, hz: number): number => interpolated(path, hz, ({ lossDb }) => lossDb);

export function amplifierNoiseMwPerHz({ path }: Radio, hz: number): number {
  if (path?.[0]?.gainDb === undefined) return 0;
  return fromDb(AMPLIFIER_NOISE_DBM_PER_HZ + interpolated(path, hz, ({ gainDb = 0 }) => gainDb));
}

const filterResponse = (away: number, width: number): number => Math.exp(-Math.LN2 * ((2 * away) / width) ** 2);

/** The share of an emission's power that passes a Gaussian filter tuned `offsetHz` from its centre. */
function passedShare(channelHz: number, offsetHz: number, rbwHz: number): number {
  const widthHz = Math.max(rbwHz, channelHz * FINEST_DETAIL);
  if (Math.abs(offsetHz) > 2 * channelHz + FILTER_REACH * widthHz) return 0;
  const { offsets, shares } = shape();
  const [centre, width] = [offsetHz / channelHz, widthHz / channelHz];
  const end = countBelow(offsets, centre + FILTER_REACH * width);
  let sum = 0;
  for (let line = countBelow(offsets, centre - FILTER_REACH * width); line < end; line++) {
    sum += (shares[line] as number) * filterResponse(centre - (offsets[line] as number), width);
  }
  return (sum * rbwHz) / widthHz;
}

/** The carrier first, and then its harmonics. */
const emissionsDbc = ({ off, harmonicsDbc = CLEAN_HARMONICS_DBC }: Radio): number[] =>
  off ? [] : [0, ...harmonicsDbc];

/** During a burst, in a filter at `hz`, or at the best place within `reachHz` of it. */
export function receivedMw(radio: Radio, hz: number, rbwHz: number, reachHz = 0): number {
  const emissions = emissionsDbc(radio);
  let share = 0;
  for (let order = 1; order <= emissions.length; order++) {
    const offsetHz = hz - order * radio.centreMHz * 1e6;
    const awayHz = Math.sign(offsetHz) * Math.max(0, Math.abs(offsetHz) - reachHz);
    const passed = radio.unmodulated
      ? filterResponse(awayHz, rbwHz)
      : passedShare(order * radio.bandwidthMHz * 1e6, awayHz, rbwHz);
    if (passed > 0) share += fromDb(emissions[order - 1] as number) * passed;
  }
  return share === 0 ? 0 : share * fromDb(radio.powerDbm - pathLossDb(radio, hz));
}

/** All that the input must bear during a burst, wherever the analyzer is tuned. */
export function inputDbm(radio: Radio): number {
  const arrivingMw = (dbc: number, index: number): number =>
    fromDb(radio.powerDbm + dbc - pathLossDb(radio, (index + 1) * radio.centreMHz * 1e6));
  return toDb(emissionsDbc(radio).reduce((sum, dbc, index) => sum + arrivingMw(dbc, index), 0));
}
