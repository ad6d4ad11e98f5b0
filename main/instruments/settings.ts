// A sweep's settings: sent, read back and compared.
import { type AnalyzerSetup, type Detector, hertz, type TraceSettings } from "@maskbench/rules";
import type { Analyzer } from "./analyzer.ts";
import { readCorrection, readPreamplifier } from "./corrections.ts";
import { AVERAGING_WORDS, DETECTOR_WORDS, FIRST_FSV, TRACE_MODE_WORDS } from "./dialects.ts";
import { InstrumentError } from "./link.ts";

/** As the analyzer states them. */
export interface ReadBack extends Required<Pick<TraceSettings, "averaging" | "traceMode">> {
  centreHz: number;
  spanHz: number;
  points: number;
  rbwHz: number;
  vbwHz: number;
  detector: Detector;
  averageCount: number;
  sweepTimeS: number;
  attenuationDb: number;
  referenceLevelDbm: number;
  referenceOffsetDb: number;
  externalGainDb: number;
  /** Empty for none. */
  correction: string;
  preamplifier: boolean;
}

export function pointHz(
  { centreHz, spanHz, points }: Pick<ReadBack, "centreHz" | "spanHz" | "points">,
  point: number,
): number {
  return centreHz - spanHz / 2 + (spanHz * point) / (points - 1);
}

/** The first FSV keeps its old number of points when it is asked for more than this. */
const FSV = { models: FIRST_FSV, mostPoints: 32_001 };

export async function sendSettings(analyzer: Analyzer, setup: AnalyzerSetup): Promise<void> {
  const { dialect, nameplate } = analyzer;
  const settings: [header: string, value: string | number][] = [
    // A new centre may narrow the old span, so the span comes second.
    ["FREQ:CENT", setup.centreHz],
    ["FREQ:SPAN", setup.spanHz],
    ["SWE:POIN", FSV.models.test(nameplate.model) ? Math.min(setup.points, FSV.mostPoints) : setup.points],
    ["BAND:RES", setup.rbwHz],
    ["BAND:VID", setup.vbwHz],
    [dialect.traceMode, setup.averageCount > 1 ? "AVER" : "WRIT"],
    [dialect.detector, dialect.detectorWords[setup.detector]],
    ["AVER:TYPE", dialect.powerAveraging],
    [dialect.averageCount, setup.averageCount],
    ["SWE:TIME:AUTO", "ON"],
  ];
  for (const [header, value] of settings) await analyzer.offer(header, value);
}

/** A Gaussian filter settles in a sweep of this many times the span over its bandwidths. */
const SETTLING_FACTOR = 2.5;

async function isUncalibrated(analyzer: Analyzer, { spanHz, rbwHz, vbwHz, sweepTimeS }: ReadBack): Promise<boolean> {
  const { header, bits, except } = analyzer.dialect.uncalibrated;
  if (!except?.test(analyzer.nameplate.model)) return ((await analyzer.number(header)) & bits) !== 0;
  const settledS = (SETTLING_FACTOR * spanHz) / rbwHz / Math.min(rbwHz, vbwHz);
  return sweepTimeS < settledS && (await analyzer.number("SWE:TIME:AUTO")) === 0;
}

/** Refuses settings with which the levels cannot be trusted. */
export async function readSettings(analyzer: Analyzer): Promise<ReadBack> {
  const { dialect } = analyzer;
  await analyzer.require(dialect.conditions);
  const averaging = await analyzer.word("AVER:TYPE", AVERAGING_WORDS);
  const detector = await analyzer.word(dialect.detector, DETECTOR_WORDS);
  // Keysight's average detector averages on the scale that the average type sets.
  const isRms = dialect.name === "keysight" && detector === "average" && averaging === "power";
  const settings: ReadBack = {
    centreHz: await analyzer.number("FREQ:CENT"),
    spanHz: await analyzer.number("FREQ:SPAN"),
    points: await analyzer.number("SWE:POIN"),
    rbwHz: await analyzer.number("BAND:RES"),
    vbwHz: await analyzer.number("BAND:VID"),
    detector: isRms ? "rms" : detector,
    averaging,
    traceMode: await analyzer.word(dialect.traceMode, TRACE_MODE_WORDS),
    averageCount: await analyzer.number(dialect.averageCount),
    sweepTimeS: await analyzer.number("SWE:TIME"),
    attenuationDb: await analyzer.number(dialect.attenuation),
    referenceLevelDbm: await analyzer.number(dialect.referenceLevel),
    referenceOffsetDb: await analyzer.referenceOffsetDb(),
    externalGainDb: dialect.externalGain ? await analyzer.number(dialect.externalGain) : 0,
    correction: await readCorrection(analyzer),
    preamplifier: await readPreamplifier(analyzer),
  };
  if (!(await isUncalibrated(analyzer, settings))) return settings;
  throw new InstrumentError(
    "The analyzer's sweep is uncalibrated: it is too fast for its bandwidths, and reads low. Set the sweep time to auto, or lengthen it.",
  );
}

/** One remark for each setting that is not as it was asked for. */
export function differences(setup: AnalyzerSetup, read: ReadBack): string[] {
  const frequency = (hz: number): string => hertz(Math.round(hz));
  const pairs: [noun: string, asked: string | number, taken: string | number][] = [
    ["centre", frequency(setup.centreHz), frequency(read.centreHz)],
    ["span", frequency(setup.spanHz), frequency(read.spanHz)],
    ["number of points", setup.points, read.points],
    ["RBW", frequency(setup.rbwHz), frequency(read.rbwHz)],
    ["VBW", frequency(setup.vbwHz), frequency(read.vbwHz)],
    ["detector", setup.detector, read.detector],
    ["averaging", "power", read.averaging],
    ["trace mode", setup.averageCount > 1 ? "average" : "write", read.traceMode],
    ["number of averages", setup.averageCount, read.averageCount],
  ];
  return pairs
    .filter(([, asked, taken]) => asked !== taken)
    .map(([noun, asked, taken]) => `The analyzer's ${noun} is ${taken}, where ${asked} was asked for.`);
}
