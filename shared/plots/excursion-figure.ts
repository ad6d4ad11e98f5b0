// Footnote 1: the held peaks, the PSD that they are measured from, and the limit above it.

import { offsetHz } from "../measurement/channel.ts";
import { fixed, signed } from "../model/format.ts";
import type { TransmitterReadings } from "../model/result.ts";
import { exceeds } from "../rules/judge.ts";
import { PAPR_LIMIT_DB } from "../rules/standard.ts";
import type { Figure, Series } from "./figure.ts";
import { sourceTrace, traceFigure } from "./reading-figures.ts";

/** The skirts matter little here, and the few decibels up to the limit must be readable. */
const VIEW_BELOW_DB = 25;
const stepBelow = (levelDbm: number): number => Math.floor(levelDbm / 5) * 5;

/** The trace alone while there is no PSD. */
export function excursionFigure(readings: TransmitterReadings): Figure | undefined {
  const { peakExcursion, psd, configuration } = readings;
  const trace = peakExcursion && sourceTrace(peakExcursion);
  if (!trace) return undefined;
  const figure = traceFigure("Peak excursion", readings, trace);
  const { peak, value } = peakExcursion;
  if (!peak || value === null || psd.value === null) return figure;
  const x = [-50, 50].map((percent) => offsetHz(configuration, percent) / 1e6);
  const limitDbm = psd.value + PAPR_LIMIT_DB;
  const series: Series[] = [
    ...figure.series,
    { kind: "limit", name: `Limit, PSD + ${PAPR_LIMIT_DB} dB`, x, y: [limitDbm, limitDbm] },
  ];
  return {
    ...figure,
    series,
    y: {
      ...figure.y,
      range: [
        stepBelow(Math.min(psd.value, peak.levelDbm) - VIEW_BELOW_DB),
        stepBelow(Math.max(limitDbm, peak.levelDbm) + 10),
      ],
    },
    guides: [
      ...figure.guides,
      { axis: "y", at: psd.value, label: `PSD ${fixed(psd.value)} dBm/MHz`, kind: "reference" },
    ],
    callout: {
      x: peak.atMHz,
      y: peak.levelDbm,
      text: `Peak: PSD ${signed(value)} dB`,
      failing: exceeds(PAPR_LIMIT_DB - value),
    },
  };
}
