// 5.4 and its footnote: the 0.1 % PAPR or the peak excursion is at most 13 dB. Either suffices.
import { baseName } from "../../model/evidence.ts";
import type { Finding } from "../../model/finding.ts";
import { counted, EPSILON, fixed, hertz, trimmed } from "../../model/format.ts";
import type { CcdfReading, IqAnalysis } from "../../model/recording.ts";
import { recordingDoubtText } from "../../model/recording-doubts.ts";
import type { TransmitterReadings } from "../../model/result.ts";
import { leastBy } from "../../signal/arrays.ts";
import { type Campaign, numbersWithout } from "../campaign.ts";
import { enter, missing, when } from "../findings.ts";
import { atMost, exceeds, type Outcome, placeOf } from "../judge.ts";
import { PAPR_LIMIT_DB } from "../standard.ts";

export const PAPR_CHECK = {
  check: "papr",
  unit: "dB",
  limit: PAPR_LIMIT_DB,
  limitBasis: `${PAPR_LIMIT_DB} dB, 5.4`,
} as const;

/** A hundred of them then lie above the 0.1 % level, which fixes a noise-like signal's to about 0.1 dB. */
const LEAST_SAMPLES = 100_000;
/** A tenth of the 0.1 %: more would cut into the peaks that are being counted. */
const MOST_CLIPPED_FRACTION = 1e-4;

interface Ratio {
  ratioDb: number;
  step: string;
  findings: Finding[];
}

function samplingFindings(
  subject: string,
  samples: number,
  widthHz: number,
  widthName: string,
  bandwidthMHz: number,
): Finding[] {
  return [
    ...when(
      samples < LEAST_SAMPLES,
      "too-few-samples",
      () => [
        `${subject} has ${counted(samples, "sample")} of signal, too few for a level at 0.1 %.`,
        `Take at least ${counted(LEAST_SAMPLES, "sample")}.`,
      ],
      { remedy: enter("papr") },
    ),
    ...when(
      widthHz < bandwidthMHz * 1e6 * (1 - EPSILON),
      "sample-rate-too-low",
      () => [
        `${subject} has a ${widthName} of ${hertz(widthHz)}, under the ${trimmed(bandwidthMHz)} MHz channel, so it saw only part of the signal.`,
        "Take it again with at least that.",
      ],
      { remedy: enter("papr") },
    ),
  ];
}

function fromRecording(name: string, analysis: IqAnalysis, bandwidthMHz: number): Ratio {
  const { paprDb, burstSamples, dutyCycle, sampleRateHz, clippedFraction, doubts = [] } = analysis;
  const misread = doubts.filter(({ kind }) => kind === "sample-type" || kind === "sample-order");
  const highestDb = doubts.reduce((sum, { lowByDb = 0 }) => sum + lowByDb, paprDb);
  return {
    ratioDb: paprDb,
    step: [
      `${name}: ${fixed(paprDb)} dB exceeded 0.1 % of the time, over ${counted(burstSamples, "sample")} in bursts (duty cycle ${trimmed(dutyCycle, 3)}).`,
      ...doubts.map(recordingDoubtText),
    ].join(" "),
    findings: [
      ...samplingFindings(name, burstSamples, sampleRateHz, "sample rate", bandwidthMHz),
      ...when(
        clippedFraction > MOST_CLIPPED_FRACTION,
        "clipping",
        () => [
          `${trimmed(100 * clippedFraction, 3)} % of the samples in ${name} are clipped, which lowers the PAPR.`,
          "Record again with more attenuation or less gain.",
        ],
        { remedy: enter("papr") },
      ),
      ...when(
        misread.length > 0,
        "recording-doubtful",
        () => [
          `${name}: ${misread.map(recordingDoubtText).join(" ")}`,
          "Check how it was recorded, and attach it again.",
        ],
        { remedy: enter("papr") },
      ),
      ...when(
        !exceeds(PAPR_LIMIT_DB - paprDb) && exceeds(PAPR_LIMIT_DB - highestDb),
        "recording-doubtful",
        () => [
          `If what was left out of ${name} as idle time is signal, its PAPR is up to ${fixed(highestDb)} dB.`,
          "Record again with the radio sending continuously, or with the idle level further down.",
        ],
        { remedy: enter("papr") },
      ),
    ],
  };
}

function fromCcdf({ paprDb, samples, bandwidthHz, model, simulated }: CcdfReading, bandwidthMHz: number): Ratio {
  const subject = `The CCDF of the ${simulated ? "simulated " : ""}${model}`;
  return {
    ratioDb: paprDb,
    step: `${subject}: ${fixed(paprDb)} dB exceeded 0.1 % of the time, over ${counted(samples, "sample")} in ${hertz(bandwidthHz)}.`,
    findings: samplingFindings(subject, samples, bandwidthHz, "bandwidth", bandwidthMHz),
  };
}

/** Each reading of the 0.1 % level that the transmitter has. */
function levels(readings: TransmitterReadings): Ratio[] {
  const { paprDb, iq, ccdf } = readings.transmitter;
  return [
    ...(paprDb === undefined
      ? []
      : [{ ratioDb: paprDb, step: `Typed: ${trimmed(paprDb)} dB exceeded 0.1 % of the time.`, findings: [] }]),
    ...(iq?.analysis ? [fromRecording(baseName(iq.file), iq.analysis, readings.configuration.bandwidthMHz)] : []),
    ...(ccdf ? [fromCcdf(ccdf, readings.configuration.bandwidthMHz)] : []),
  ];
}

/** Each reading of footnote 1's peak excursion. */
function excursions({ transmitter: { peakExcursionDb }, peakExcursion }: TransmitterReadings): Ratio[] {
  const typed =
    peakExcursionDb === undefined
      ? []
      : [
          {
            ratioDb: peakExcursionDb,
            step: `Typed: peak excursion of ${trimmed(peakExcursionDb)} dB (footnote 1).`,
            findings: [],
          },
        ];
  if (!peakExcursion || peakExcursion.value === null) return typed;
  const { value, working, findings } = peakExcursion;
  return [...typed, { ratioDb: value, step: working.join(" "), findings }];
}

const highest = (ratios: readonly Ratio[]): Ratio[] => ratios.toSorted((a, b) => b.ratioDb - a.ratioDb).slice(0, 1);

/** How much higher the judged ratio would be if the trace's peak excursion were `underDb` too low. */
export function ratioRiseDb(readings: TransmitterReadings, underDb: number): number {
  const ofTraceDb = readings.peakExcursion?.value;
  if (typeof ofTraceDb !== "number") return 0;
  const excursionDb = Math.max(...excursions(readings).map(({ ratioDb }) => ratioDb));
  const [level] = highest(levels(readings));
  const judgedDb = Math.min(excursionDb, level?.ratioDb ?? Infinity);
  // Either method suffices, but the other one caps the rise only if it is judged or has no finding of its own.
  const capDb = level && (level.findings.length === 0 || level.ratioDb === judgedDb) ? level.ratioDb : Infinity;
  return Math.min(Math.max(excursionDb, ofTraceDb + underDb), capDb) - judgedDb;
}

function checkOne(readings: TransmitterReadings): Outcome {
  const { iq } = readings.transmitter;
  const [found, peaks] = [levels(readings), excursions(readings)];
  const working = [
    ...found.map(({ step }) => step),
    ...(found.length > 1 ? ["Of several readings at 0.1 %, the highest is judged."] : []),
    ...peaks.map(({ step }) => step),
    ...(peaks.length > 1 ? ["Of two peak excursions, the higher counts."] : []),
    ...(found.length > 0 && peaks.length > 0 ? ["Either method suffices, so the lower is judged."] : []),
  ];
  const judged = leastBy([...highest(peaks), ...highest(found)], ({ ratioDb }) => ratioDb);
  // A trace that reads low could hide that it is the higher of two excursions.
  const ofTrace = judged && found.includes(judged) ? [] : (readings.peakExcursion?.findings ?? []);
  const unread =
    iq && !iq.analysis
      ? [
          missing(`${baseName(iq.file)} has not been analysed.`, "Attach the recording again.", {
            remedy: enter("papr"),
          }),
        ]
      : [];
  return {
    ...PAPR_CHECK,
    ...placeOf(readings),
    ...atMost(judged?.ratioDb ?? null, PAPR_LIMIT_DB),
    working,
    findings: [...(judged?.findings ?? []), ...ofTrace, ...unread],
  };
}

function hasReading({
  transmitter: { paprDb, peakExcursionDb, iq, ccdf },
  peakExcursion,
}: TransmitterReadings): boolean {
  return [paprDb, peakExcursionDb, iq, ccdf, peakExcursion].some((reading) => reading !== undefined);
}

export function checkPapr(campaign: Campaign): Outcome[] {
  const absent = numbersWithout(campaign, hasReading).map((transmitter) => ({
    ...PAPR_CHECK,
    transmitter,
    findings: [
      missing(
        `Transmitter ${transmitter} has no PAPR or peak excursion.`,
        "Add one in the configuration with the highest PAPR.",
        { remedy: enter("papr") },
      ),
    ],
  }));
  return [...campaign.readings.filter(hasReading).map(checkOne), ...absent];
}
