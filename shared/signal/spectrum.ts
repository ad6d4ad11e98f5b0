import { floatAt, interpolate, last, oncePer } from "./arrays.ts";
import { cellEdgesHz, type RangeHz } from "./cells.ts";
import { fromDb, toDb } from "./decibels.ts";

export interface Spectrum {
  frequenciesHz: Float64Array;
  levelsDbm: Float64Array;
}

/** The running sum of level × cell width, in mW·Hz, at each cell edge. Over a noise bandwidth it is power. */
interface Integral {
  edgesHz: Float64Array;
  sums: Float64Array;
  /** The strongest window of each width in Hz: an edit elsewhere in the run need not search again. */
  strongest: Map<number, Window>;
}

interface Window {
  fromHz: number;
  sum: number;
}

const integralsOver = oncePer((frequenciesHz: Float64Array) =>
  oncePer((levelsDbm: Float64Array): Integral => {
    const edgesHz = cellEdgesHz(frequenciesHz);
    const sums = new Float64Array(edgesHz.length);
    let sum = 0;
    for (let index = 0; index < levelsDbm.length; index++) {
      sum += fromDb(floatAt(levelsDbm, index)) * (floatAt(edgesHz, index + 1) - floatAt(edgesHz, index));
      sums[index + 1] = sum;
    }
    return { edgesHz, sums, strongest: new Map() };
  }),
);

const integralOf = ({ frequenciesHz, levelsDbm }: Spectrum): Integral => integralsOver(frequenciesHz)(levelsDbm);

/** Density × overlap, summed in milliwatts. −Infinity where the trace lies outside the band. */
export function bandPowerDbm(spectrum: Spectrum, [fromHz, toHz]: RangeHz, noiseBandwidthHz: number): number {
  const { edgesHz, sums } = integralOf(spectrum);
  return toDb((interpolate(edgesHz, sums, toHz) - interpolate(edgesHz, sums, fromHz)) / noiseBandwidthHz);
}

const OBW_TAIL = 0.005;

/** The edges that leave 0.5 % of the whole trace's power on each side. */
export function occupiedEdgesHz(spectrum: Spectrum): RangeHz {
  const { edgesHz, sums } = integralOf(spectrum);
  return [interpolate(sums, edgesHz, OBW_TAIL * last(sums)), interpolate(sums, edgesHz, (1 - OBW_TAIL) * last(sums))];
}

/** The power is linear in a window's position between cell edges, so the strongest window has an end on one. */
function searchWindows({ edgesHz, sums }: Integral, widthHz: number): Window {
  const best = { fromHz: floatAt(edgesHz, 0), sum: 0 };
  for (const shiftHz of [widthHz, -widthHz]) {
    let cell = 0;
    for (let edge = 0; edge < edgesHz.length; edge++) {
      const otherHz = floatAt(edgesHz, edge) + shiftHz;
      while (cell < edgesHz.length - 2 && floatAt(edgesHz, cell + 1) < otherHz) cell++;
      const fraction = (otherHz - floatAt(edgesHz, cell)) / (floatAt(edgesHz, cell + 1) - floatAt(edgesHz, cell));
      const otherSum =
        floatAt(sums, cell) + Math.min(1, Math.max(0, fraction)) * (floatAt(sums, cell + 1) - floatAt(sums, cell));
      const sum = Math.abs(otherSum - floatAt(sums, edge));
      if (sum > best.sum) {
        best.sum = sum;
        best.fromHz = Math.min(otherHz, floatAt(edgesHz, edge));
      }
    }
  }
  return best;
}

/** The most power in any window of the given width, and where that window lies. */
export function strongestWindow(
  spectrum: Spectrum,
  widthHz: number,
  noiseBandwidthHz: number,
): { powerDbm: number; windowHz: RangeHz } {
  const integral = integralOf(spectrum);
  const { fromHz, sum } = integral.strongest.get(widthHz) ?? searchWindows(integral, widthHz);
  integral.strongest.set(widthHz, { fromHz, sum });
  return { powerDbm: toDb(sum / noiseBandwidthHz), windowHz: [fromHz, fromHz + widthHz] };
}
