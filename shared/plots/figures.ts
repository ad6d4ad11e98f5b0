import { spuriousTraces, traceWithRole } from "../measurement/traces.ts";
import { placeText } from "../model/format.ts";
import { practiceOf } from "../model/practice.ts";
import type { CheckResult, CorrectedTrace, Evaluation, TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { stabilityReadings } from "../model/stability.ts";
import { dataLabel, readingsAt } from "../rules/lookup.ts";
import { excursionFigure } from "./excursion-figure.ts";
import type { Figure } from "./figure.ts";
import { maskFigure } from "./mask-figure.ts";
import { obwFigure, powerFigure, psdFigure, sourceTrace } from "./reading-figures.ts";
import { ccdfFigure, recordingSpectrumFigures } from "./recording-figures.ts";
import { spuriousFigure } from "./spurious-figure.ts";
import { stabilityFigures } from "./stability-figures.ts";

/** Power and PSD are judged for a whole configuration, so the caller says whose trace to show. */
function readingsFor(
  result: CheckResult,
  evaluation: Evaluation,
  transmitter: number,
): TransmitterReadings | undefined {
  return readingsAt(evaluation, {
    configuration: result.configuration,
    transmitter: result.transmitter ?? transmitter,
  });
}

function transmitterFigure(
  result: CheckResult,
  run: Run,
  readings: TransmitterReadings,
): Figure | Figure[] | undefined {
  const analysis = readings.transmitter.iq?.analysis;
  switch (result.check) {
    case "mask":
      return maskFigure(result, readings);
    case "obw":
    case "band":
      return obwFigure(result, readings);
    case "power":
      return powerFigure(readings);
    case "psd":
      return psdFigure(readings);
    case "spurious":
      return spuriousFigure(result, readings, practiceOf(run));
    case "papr":
      return [
        excursionFigure(readings) ?? [],
        analysis
          ? [ccdfFigure(placeText(result), analysis), ...recordingSpectrumFigures(placeText(result), analysis)]
          : [],
      ].flat();
    default:
      return undefined;
  }
}

/** The plots of a check. There is none where its value was typed or is absent. */
export function figuresFor(result: CheckResult, run: Run, evaluation: Evaluation, transmitter = 1): Figure[] {
  const readings = readingsFor(result, evaluation, transmitter);
  const figures =
    result.check === "stability"
      ? stabilityFigures(result, stabilityReadings(run), practiceOf(run))
      : [(readings && transmitterFigure(result, run, readings)) ?? []].flat();
  const stamp = dataLabel(run, evaluation.readings);
  return figures.map((figure) => ({ ...figure, stamp }));
}

/** The traces that `figuresFor` draws. */
export function tracesOf(result: CheckResult, evaluation: Evaluation, transmitter = 1): CorrectedTrace[] {
  const readings = readingsFor(result, evaluation, transmitter);
  if (!readings) return [];
  const byCheck: Partial<Record<CheckResult["check"], CorrectedTrace | CorrectedTrace[]>> = {
    mask: traceWithRole(readings.traces, "mask"),
    obw: sourceTrace(readings.obw),
    band: sourceTrace(readings.obw),
    power: sourceTrace(readings.power),
    psd: sourceTrace(readings.psd),
    papr: traceWithRole(readings.traces, "peak-excursion"),
    spurious: spuriousTraces(readings),
  };
  return [byCheck[result.check] ?? []].flat();
}
