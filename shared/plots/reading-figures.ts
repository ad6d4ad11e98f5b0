// The trace that a power, a PSD or an occupied bandwidth was read from.

import { offsetHz } from "../measurement/channel.ts";
import { fixed, marginText, placeText } from "../model/format.ts";
import type { CheckResult, CorrectedTrace, Reading, TransmitterReadings } from "../model/result.ts";
import { placeOf } from "../rules/judge.ts";
import { CHECKS } from "../rules/requirements.ts";
import { at, extent, interpolate, last } from "../signal/arrays.ts";
import { edgeGuides, frequencyAxis, levelAxis, levelTitle, MEASURED, megahertz } from "./axes.ts";
import type { Figure, Series } from "./figure.ts";

export function sourceTrace({ source }: Reading): CorrectedTrace | undefined {
  return source === null || source === "typed" ? undefined : source;
}

/** Room beyond the channel's edges, in percent of its width from the centre, for their labels. */
const LEAST_REACH_PERCENT = 60;

/** The whole trace, the whole channel and whatever else must be in view. */
export function traceFigure(
  title: string,
  readings: TransmitterReadings,
  trace: CorrectedTrace,
  alsoMHz: number[] = [],
): Figure {
  const { configuration } = readings;
  const x = megahertz(trace.frequenciesHz);
  const reachMHz = [-1, 1].map((side) => offsetHz(configuration, side * LEAST_REACH_PERCENT) / 1e6);
  const range = extent([at(x, 0), last(x), ...reachMHz, ...alsoMHz]);
  const series: Series[] = [{ kind: "trace", name: MEASURED, x, y: trace.levelsDbm }];
  return {
    title: `${title}: ${placeText(placeOf(readings))}`,
    x: frequencyAxis(range),
    y: levelAxis(levelTitle(trace), series),
    series,
    guides: edgeGuides(configuration, range),
  };
}

function calloutOn(trace: CorrectedTrace, atMHz: number, text: string, failing = false): Figure["callout"] {
  return { x: atMHz, y: interpolate(trace.frequenciesHz, trace.levelsDbm, atMHz * 1e6), text, failing };
}

/** For the checks `obw` and `band`. The band edge is brought into view when it is within a channel's width. */
export function obwFigure(result: CheckResult, readings: TransmitterReadings): Figure | undefined {
  const { obw, configuration } = readings;
  const trace = sourceTrace(obw);
  if (!trace || !obw.edges || obw.value === null) return undefined;
  const { lowerMHz, upperMHz } = obw.edges;
  const { check, measured, limit, margin, status } = result;
  const isBand = check === "band";
  const nearBandMHz = isBand && limit !== null && Math.abs(margin ?? 0) <= configuration.bandwidthMHz ? [limit] : [];
  const edgeMHz = isBand ? (measured ?? upperMHz) : upperMHz;
  const text = isBand
    ? `Margin ${marginText(margin, "MHz")} at ${fixed(edgeMHz, 3)} MHz`
    : `OBW ${fixed(obw.value, 3)} MHz`;
  return {
    ...traceFigure(CHECKS[check].title, readings, trace, nearBandMHz),
    shaded: { from: lowerMHz, to: upperMHz, label: `99 %: ${fixed(lowerMHz, 3)}–${fixed(upperMHz, 3)} MHz` },
    callout: calloutOn(trace, edgeMHz, text, status === "fail"),
  };
}

/** The label gives this transmitter's own PSD, not the sum that is judged. */
export function psdFigure(readings: TransmitterReadings): Figure | undefined {
  const trace = sourceTrace(readings.psd);
  if (!trace) return undefined;
  const figure = traceFigure(CHECKS.psd.title, readings, trace);
  const { window, value } = readings.psd;
  if (!window || value === null) return figure;
  const middleMHz = (window.lowerMHz + window.upperMHz) / 2;
  return {
    ...figure,
    shaded: { from: window.lowerMHz, to: window.upperMHz, label: "PSD window" },
    callout: calloutOn(trace, middleMHz, `${fixed(value)} dBm/MHz at ${fixed(middleMHz, 3)} MHz`),
  };
}

export function powerFigure(readings: TransmitterReadings): Figure | undefined {
  const { power, configuration } = readings;
  const trace = sourceTrace(power);
  if (!trace) return undefined;
  const edgeMHz = (percent: number): number => offsetHz(configuration, percent) / 1e6;
  const label = power.value === null ? "Channel" : `Channel power ${fixed(power.value)} dBm`;
  return {
    ...traceFigure(CHECKS.power.title, readings, trace),
    shaded: { from: edgeMHz(-50), to: edgeMHz(50), label },
  };
}
