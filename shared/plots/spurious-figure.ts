import { hertz, placeText } from "../model/format.ts";
import type { Practice } from "../model/practice.ts";
import type { CheckResult, CorrectedTrace, MaskLimit, TransmitterReadings } from "../model/result.ts";
import { offsetHz, pointsWithin } from "../rules/mask-limit.ts";
import { traceWithRole } from "../rules/readings/transmitter.ts";
import { MASK_FLOOR_PERCENT } from "../rules/standard.ts";
import { rbwRaiseDb, spuriousTraces } from "../rules/sweeps.ts";
import { extent } from "../signal/arrays.ts";
import { frequencyAxis, LEVEL_TITLE, levelAxis, MEASURED, megahertz } from "./axes.ts";
import type { Figure, Series } from "./figure.ts";
import { failingPoints, worstCallout } from "./mask-figure.ts";

function sweepSeries({ frequenciesHz, levelsDbm }: CorrectedTrace, raiseDb: number, mask?: MaskLimit): Series {
  const y = raiseDb === 0 ? levelsDbm : levelsDbm.map((dbm) => dbm + raiseDb);
  const marginsDb =
    mask &&
    y
      .map((dbm) => mask.referenceDbm - mask.floorDb - dbm)
      .fill(Number.NaN, ...pointsWithin(mask, frequenciesHz, MASK_FLOOR_PERCENT));
  return { kind: "trace", name: MEASURED, x: megahertz(frequenciesHz), y, marginsDb };
}

/** Broken inside 150 %, where the mask check judges. */
function floorLine(mask: MaskLimit, [fromMHz, toMHz]: [number, number]): Series {
  const edgeMHz = (side: number): number => offsetHz(mask, side * MASK_FLOOR_PERCENT) / 1e6;
  const x = [Math.min(fromMHz, edgeMHz(-1)), edgeMHz(-1), Number.NaN, edgeMHz(1), Math.max(toMHz, edgeMHz(1))];
  const y = x.map((atMHz) => (Number.isNaN(atMHz) ? atMHz : mask.referenceDbm - mask.floorDb));
  return { kind: "limit", name: `Limit, ${mask.class} power`, x, y };
}

/** Every sweep of a transmitter, at the levels that were judged. Undefined with no sweep. */
export function spuriousFigure(
  result: CheckResult,
  readings: TransmitterReadings,
  practice: Practice,
): Figure | undefined {
  const traces = spuriousTraces(readings);
  if (traces.length === 0) return undefined;
  const maskTrace = traceWithRole(readings.traces, "mask");
  const raisesDb = traces.map((trace) => (maskTrace ? rbwRaiseDb(trace, maskTrace) : 0));
  const mask = result.maskLimit;
  const sweeps = traces.map((trace, index) => sweepSeries(trace, raisesDb[index] ?? 0, mask));
  const failing = failingPoints(sweeps);
  // Points outside the search range are judged too, so the axis grows to show any that matter.
  const notableMHz = [result.atMHz ?? 0, ...failing.flatMap(({ x }) => extent(x))].filter((atMHz) => atMHz > 0);
  const range = extent([practice.spuriousFromMHz, practice.spuriousToMHz, ...notableMHz]);
  const series = [...sweeps, ...(mask ? [floorLine(mask, range)] : []), ...failing];
  const raisedToHz = raisesDb.some((db) => db > 0) && maskTrace?.settings.rbwHz;
  return {
    title: `Spurious emissions: ${placeText(result)}`,
    x: { ...frequencyAxis(range), log: true },
    y: levelAxis(raisedToHz ? `Level (dBm, RBW raised to ${hertz(raisedToHz)})` : LEVEL_TITLE, series),
    series,
    guides: [{ axis: "x", at: readings.configuration.centreMHz, label: "Channel: see the mask", kind: "channel" }],
    callout: worstCallout(result),
  };
}
