import { offsetHz, offsetPercent, pointsWithin } from "../measurement/channel.ts";
import { traceWithRole } from "../measurement/traces.ts";
import { fixed, marginText, placeText } from "../model/format.ts";
import type { CheckResult, CorrectedTrace, MaskLimit, TransmitterReadings } from "../model/result.ts";
import { exceeds } from "../rules/judge.ts";
import { segmentAttenuationDb } from "../rules/mask-limit.ts";
import { MASK_FLOOR_PERCENT, TABLE_2 } from "../rules/standard.ts";
import { at, last, rangesWithout } from "../signal/arrays.ts";
import { edgeGuides, frequencyAxis, levelAxis, levelTitle, MEASURED, megahertz } from "./axes.ts";
import type { Figure, Series } from "./figure.ts";

const POINTS_PER_SEGMENT = 24;
export const OVER_THE_LIMIT = "Over the limit";

/** Each segment is drawn to both its ends, so Table 2's steps show as they are. */
export function limitLine(mask: MaskLimit, [fromMHz, toMHz]: [number, number]): Series {
  const side = TABLE_2.flatMap((segment) =>
    Array.from({ length: POINTS_PER_SEGMENT + 1 }, (_, step) => {
      const percent = segment.fromPercent + ((segment.toPercent - segment.fromPercent) * step) / POINTS_PER_SEGMENT;
      return { percent, attenuationDb: segmentAttenuationDb(segment, mask.class, percent) };
    }),
  );
  const reachPercent = Math.max(
    MASK_FLOOR_PERCENT,
    offsetPercent(mask, fromMHz * 1e6),
    offsetPercent(mask, toMHz * 1e6),
  );
  side.push(
    { percent: MASK_FLOOR_PERCENT, attenuationDb: mask.floorDb },
    { percent: reachPercent, attenuationDb: mask.floorDb },
  );
  const both = [...side.map((point) => ({ ...point, percent: -point.percent })).reverse(), ...side];
  return {
    kind: "limit",
    name: `Limit, ${mask.class} power`,
    x: both.map(({ percent }) => offsetHz(mask, percent) / 1e6),
    y: both.map(({ attenuationDb }) => mask.referenceDbm - attenuationDb),
  };
}

/** The points of a judged series that exceed their limit; no series if there is none. */
export function failingPoints(judged: readonly Series[]): Series[] {
  const failing = { x: [] as number[], y: [] as number[], marginsDb: [] as number[] };
  for (const { x, y, marginsDb = [] } of judged) {
    for (let index = 0; index < marginsDb.length; index++) {
      const marginDb = at(marginsDb, index);
      if (Number.isNaN(marginDb) || !exceeds(marginDb)) continue;
      failing.x.push(at(x, index));
      failing.y.push(at(y, index));
      failing.marginsDb.push(marginDb);
    }
  }
  return failing.x.length > 0 ? [{ kind: "failing", name: OVER_THE_LIMIT, ...failing }] : [];
}

export function worstCallout({ atMHz, measured, margin, status }: CheckResult): Figure["callout"] {
  if (atMHz === undefined || measured === null) return undefined;
  return {
    x: atMHz,
    y: measured,
    text: `Margin ${marginText(margin)} at ${fixed(atMHz, 3)} MHz`,
    failing: status === "fail",
  };
}

/** NaN up to 45 %, where nothing is judged. */
export function maskMarginsDb({ frequenciesHz, levelsDbm }: CorrectedTrace, mask: MaskLimit): Float64Array {
  const marginsDb = new Float64Array(frequenciesHz.length).fill(Number.NaN);
  // Segment by segment, since looking up each point's own is slow in a long trace.
  for (const segment of [...TABLE_2, undefined]) {
    const outer = pointsWithin(mask, frequenciesHz, segment?.toPercent ?? Number.POSITIVE_INFINITY);
    const inner = pointsWithin(mask, frequenciesHz, segment?.fromPercent ?? MASK_FLOOR_PERCENT);
    for (const [from, upTo] of rangesWithout([outer], inner)) {
      for (let index = from; index < upTo; index++) {
        const belowDb = segment
          ? segmentAttenuationDb(segment, mask.class, offsetPercent(mask, at(frequenciesHz, index)))
          : mask.floorDb;
        marginsDb[index] = mask.referenceDbm - belowDb - at(levelsDbm, index);
      }
    }
  }
  return marginsDb;
}

/** A mask check's trace under its limit line; the trace alone while the line is unknown. Undefined with no trace. */
export function maskFigure(result: CheckResult, readings: TransmitterReadings, stamp?: string): Figure | undefined {
  const trace = traceWithRole(readings.traces, "mask");
  if (!trace) return undefined;
  const { frequenciesHz, levelsDbm } = trace;
  const mask = result.maskLimit;
  const x = megahertz(frequenciesHz);
  const range: [number, number] = [
    Math.min(at(x, 0), offsetHz(readings.configuration, -MASK_FLOOR_PERCENT) / 1e6),
    Math.max(last(x), offsetHz(readings.configuration, MASK_FLOOR_PERCENT) / 1e6),
  ];
  const marginsDb = mask && maskMarginsDb(trace, mask);
  const measured: Series = { kind: "trace", name: MEASURED, x, y: levelsDbm, marginsDb };
  const series = [measured, ...(mask ? [limitLine(mask, range)] : []), ...failingPoints([measured])];
  const guides = edgeGuides(readings.configuration, range);
  if (mask)
    guides.push({
      axis: "y",
      at: mask.referenceDbm,
      label: `Reference ${fixed(mask.referenceDbm)} dBm`,
      kind: "reference",
    });
  return {
    title: `Emission mask: ${placeText(result)}`,
    x: frequencyAxis(range),
    y: levelAxis(levelTitle(trace), series),
    series,
    guides,
    callout: worstCallout(result),
    stamp,
  };
}
