import { fixed } from "../model/format.ts";
import type { IqAnalysis } from "../model/recording.ts";
import { exceeds } from "../rules/judge.ts";
import { PAPR_LIMIT_DB } from "../rules/standard.ts";
import { extent } from "../signal/arrays.ts";
import { fromDb } from "../signal/decibels.ts";
import type { Figure, Series } from "./figure.ts";

const LIMIT_PERCENT = 0.1;
const LEAST_PERCENT = 1e-4;
const GAUSSIAN_STEP_DB = 0.1;

function curve(kind: Series["kind"], name: string, stepDb: number, probabilities: readonly number[]): Series {
  const y = probabilities.map((probability) => 100 * probability).filter((percent) => percent >= LEAST_PERCENT);
  return { kind, name, x: y.map((_, index) => index * stepDb), y };
}

/** The recording's CCDF, against 5.4's point and the curve of complex Gaussian noise, whose power is exponential. */
export function ccdfFigure(place: string, { ccdf, paprDb }: IqAnalysis): Figure {
  const rightDb = Math.max(PAPR_LIMIT_DB + 2, Math.ceil(paprDb + 2));
  const gaussian = Array.from({ length: rightDb / GAUSSIAN_STEP_DB }, (_, index) =>
    Math.exp(-fromDb(index * GAUSSIAN_STEP_DB)),
  );
  return {
    title: `CCDF: ${place}`,
    x: { title: "Power above the mean (dB)", unit: "dB", range: [0, rightDb] },
    y: { title: "Time exceeded (%)", unit: "%", range: [LEAST_PERCENT, 100], log: true },
    series: [
      curve("trace", "Measured", ccdf.stepDb, ccdf.probabilities),
      curve("context", "Gaussian noise", GAUSSIAN_STEP_DB, gaussian),
      // The curve must pass below and to the left of this corner.
      {
        kind: "limit",
        name: `${PAPR_LIMIT_DB} dB at ${LIMIT_PERCENT} %`,
        x: [PAPR_LIMIT_DB, PAPR_LIMIT_DB, rightDb],
        y: [100, LIMIT_PERCENT, LIMIT_PERCENT],
      },
    ],
    guides: [],
    callout: {
      x: paprDb,
      y: LIMIT_PERCENT,
      text: `${fixed(paprDb)} dB at ${LIMIT_PERCENT} %`,
      failing: exceeds(PAPR_LIMIT_DB - paprDb),
    },
  };
}

/** Relative, since a recording has no absolute scale. None where its bursts were too short for a spectrum. */
export function recordingSpectrumFigures(place: string, { spectrumDb, sampleRateHz, obwMHz }: IqAnalysis): Figure[] {
  if (spectrumDb.length < 2) return [];
  const rateMHz = sampleRateHz / 1e6;
  const x = spectrumDb.map((_, bin) => (bin / spectrumDb.length - 0.5) * rateMHz);
  return [
    {
      title: `Spectrum of the recording: ${place}`,
      x: { title: "Offset from the recording's centre (MHz)", unit: "MHz", range: [-rateMHz / 2, rateMHz / 2] },
      y: {
        title: "Level (dB from the highest)",
        unit: "dB",
        range: [Math.max(-120, Math.floor(extent(spectrumDb)[0] / 10) * 10 - 5), 5],
      },
      series: [
        {
          kind: "trace",
          name: obwMHz === null ? "Averaged" : `Averaged; 99 % bandwidth ${fixed(obwMHz, 3)} MHz`,
          x,
          y: spectrumDb,
        },
      ],
      guides: [],
    },
  ];
}
