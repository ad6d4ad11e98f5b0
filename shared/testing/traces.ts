// Flat and stepped spectra, whose power and bandwidth have closed forms.
import type { LossTable, Trace, TraceSettings } from "../model/trace.ts";

export const log10 = Math.log10;
export const SILENT_DBM = -200;

export interface Shape extends TraceSettings {
  fromMHz?: number;
  toMHz?: number;
  stepHz?: number;
  /** Single points by frequency in MHz, each of which must lie on the grid. */
  spikes?: Record<number, number>;
}

export function traceOf(
  frequenciesHz: Iterable<number>,
  levelsDbm: Iterable<number>,
  settings: TraceSettings = {},
): Trace {
  return { frequenciesHz: Float64Array.from(frequenciesHz), levelsDbm: Float64Array.from(levelsDbm), settings };
}

/** By default 4925 to 5005 MHz in steps of 100 kHz, with the settings that 4.3 asks for a 20 MHz channel. */
export function shapedTrace(levelAtMHz: (frequencyMHz: number) => number, shape: Shape = {}): Trace {
  const { fromMHz = 4925, toMHz = 5005, stepHz = 1e5, spikes = {}, ...settings } = shape;
  const length = Math.round(((toMHz - fromMHz) * 1e6) / stepHz) + 1;
  const [frequenciesHz, levelsDbm] = [new Float64Array(length), new Float64Array(length)];
  for (let index = 0; index < length; index++) {
    frequenciesHz[index] = Math.round(fromMHz * 1e6) + index * stepHz;
    levelsDbm[index] = levelAtMHz(frequenciesHz[index] / 1e6);
  }
  for (const [atMHz, levelDbm] of Object.entries(spikes)) {
    const index = frequenciesHz.indexOf(Math.round(Number(atMHz) * 1e6));
    if (index < 0) throw new Error(`${atMHz} MHz is not a point of this trace.`);
    levelsDbm[index] = levelDbm;
  }
  return {
    frequenciesHz,
    levelsDbm,
    settings: { rbwHz: 2e5, vbwHz: 3e4, detector: "rms", traceMode: "write", ...settings },
  };
}

export interface Block extends Shape {
  centreMHz?: number;
  halfWidthMHz?: number;
  levelDbm?: number;
}

/** A flat signal over silence. */
export function block({ centreMHz = 4965, halfWidthMHz = 8, levelDbm = -10, ...shape }: Block = {}): Trace {
  return shapedTrace((atMHz) => (Math.abs(atMHz - centreMHz) <= halfWidthMHz + 1e-9 ? levelDbm : SILENT_DBM), shape);
}

/** The default block is 161 cells of 100 kHz, at −10 dBm in 200 kHz. */
export const BLOCK = {
  powerDbm: -10 + 10 * log10(16.1 / 0.2),
  psdDbm: -10 + 10 * log10(1 / 0.2),
  obwMHz: 0.99 * 16.1,
};

/** A peak sweep at −80 dBm that shows the default block, by default from 30 MHz to 40 GHz in steps of 10 MHz. */
export function sweep({ centreMHz = 4965, halfWidthMHz = 8, levelDbm = -10, ...shape }: Block = {}): Trace {
  const whole = { fromMHz: 30, toMHz: 40_000, stepHz: 1e7, detector: "peak", ...shape } as const;
  const reachMHz = Math.max(halfWidthMHz, whole.stepHz / 2e6);
  return shapedTrace((atMHz) => (Math.abs(atMHz - centreMHz) <= reachMHz ? levelDbm : -80), whole);
}

export function lossTable(...rows: [frequencyMHz: number, lossDb: number][]): LossTable {
  return {
    format: "Loss table",
    frequenciesHz: Float64Array.from(rows, ([frequencyMHz]) => frequencyMHz * 1e6),
    lossesDb: Float64Array.from(rows, ([, lossDb]) => lossDb),
  };
}
