import { type Channel, pointsWithin } from "../measurement/channel.ts";
import { traceWithRole } from "../measurement/traces.ts";
import { fixed, marginText } from "../model/format.ts";
import type { CheckResult, CorrectedTrace, MaskLimit, TransmitterReadings } from "../model/result.ts";
import { worstOf } from "../rules/judge.ts";
import { MASK_FLOOR_PERCENT } from "../rules/standard.ts";
import { searchOf } from "../rules/sweeps.ts";
import { at, extent, groupBy, indexOfHighest, last } from "../signal/arrays.ts";
import { frequencyAxis, levelAxis, megahertz } from "./axes.ts";
import type { Figure, Guide, Series } from "./figure.ts";
import { failingPoints, limitLine, maskMarginsDb } from "./mask-figure.ts";

export interface OverlayEntry {
  name: string;
  /** Of the check that is drawn. */
  result: CheckResult;
  readings: TransmitterReadings;
}

interface Drawn extends OverlayEntry {
  trace: CorrectedTrace;
  referenceDbm: number;
}

/** A trace whose class is unknown has no limit line, but still has its reference: the highest point in the channel. */
function drawable(entry: OverlayEntry): Drawn[] {
  const trace = traceWithRole(entry.readings.traces, "mask");
  if (!trace) return [];
  const peak = indexOfHighest(trace.levelsDbm, ...pointsWithin(entry.readings.configuration, trace.frequenciesHz, 50));
  return peak < 0 ? [] : [{ ...entry, trace, referenceDbm: at(trace.levelsDbm, peak) }];
}

/** Mask traces of several ports, channels or runs, each against its own reference and centre. Undefined with none. */
export function overlayFigure(title: string, entries: readonly OverlayEntry[], stamp?: string): Figure | undefined {
  const drawn = entries.flatMap(drawable);
  const [bandwidthMHz, ...otherBandwidths] = new Set(drawn.map(({ readings }) => readings.configuration.bandwidthMHz));
  if (bandwidthMHz === undefined) return undefined;
  const [unit, channelWidth] = otherBandwidths.length > 0 ? ["%", 100] : ["MHz", bandwidthMHz];
  const offsetOf = (channel: Channel, frequencyHz: number): number =>
    ((frequencyHz - channel.centreMHz * 1e6) / 1e6) * (channelWidth / channel.bandwidthMHz);

  const traces = drawn.map(
    ({ name, result: { maskLimit }, readings, trace, referenceDbm }): Series => ({
      kind: "trace",
      name,
      x: trace.frequenciesHz.map((hz) => offsetOf(readings.configuration, hz)),
      y: trace.levelsDbm.map((dbm) => dbm - referenceDbm),
      marginsDb: maskLimit && maskMarginsDb(trace, maskLimit),
    }),
  );
  const reach = (channelWidth * MASK_FLOOR_PERCENT) / 100;
  const range = extent([-reach, reach, ...traces.flatMap(({ x }) => [at(x, 0), last(x)])]);
  const masks = drawn.flatMap(({ result }): MaskLimit | [] => result.maskLimit ?? []);
  const limits = [...groupBy(masks, (mask) => `${mask.class} ${fixed(mask.floorDb)}`).values()]
    .flatMap((alike) => alike.slice(0, 1))
    .map((mask) => limitLine({ ...mask, centreMHz: 0, bandwidthMHz: channelWidth, referenceDbm: 0 }, range));
  const series = [...traces, ...limits, ...failingPoints(traces)];

  const result = worstOf(drawn.map((entry) => entry.result));
  const worst = drawn.find((entry) => entry.result === result);
  const callout =
    worst && result?.atMHz !== undefined && result.measured !== null
      ? {
          x: offsetOf(worst.readings.configuration, result.atMHz * 1e6),
          y: result.measured - worst.referenceDbm,
          text: `Margin ${marginText(result.margin)} at ${fixed(result.atMHz, 3)} MHz (${worst.name})`,
          failing: result.status === "fail",
        }
      : undefined;
  return {
    title,
    x: { title: `Offset from the centre (${unit === "%" ? "% of the channel" : unit})`, unit, range },
    y: { ...levelAxis("Level (dB from the reference)", series), unit: "dB" },
    series,
    guides: [-0.5, 0.5].map(
      (side): Guide => ({ axis: "x", at: side * channelWidth, label: "Channel edge", kind: "channel" }),
    ),
    callout,
    stamp,
  };
}

/** The judged parts of each entry's sweeps, each against its own limit. Undefined where none has both. */
export function sweepOverlayFigure(
  title: string,
  entries: readonly OverlayEntry[],
  stamp?: string,
): Figure | undefined {
  const traces = entries.flatMap(({ name, result: { maskLimit }, readings }): Series[] => {
    if (!maskLimit) return [];
    const limitDbm = maskLimit.referenceDbm - maskLimit.floorDb;
    const pieces = searchOf(readings).sweeps.flatMap(({ trace, raiseDb, judged }) =>
      judged.map(([from, upTo]) => ({
        x: megahertz(trace.frequenciesHz).subarray(from, upTo),
        y: trace.levelsDbm.subarray(from, upTo).map((dbm) => dbm + raiseDb - limitDbm),
      })),
    );
    const joined = (axis: "x" | "y"): number[] => pieces.flatMap((piece) => [...piece[axis], Number.NaN]);
    return pieces.length > 0 ? [{ kind: "trace", name, x: joined("x"), y: joined("y") }] : [];
  });
  if (traces.length === 0) return undefined;
  const range = extent(traces.flatMap(({ x }) => Array.from(x).filter((atMHz) => atMHz > 0)));
  const series: Series[] = [...traces, { kind: "limit", name: "Limit", x: range, y: [0, 0] }];
  return {
    title,
    x: { ...frequencyAxis(range), log: true },
    y: { ...levelAxis("Level (dB from the limit)", series), unit: "dB" },
    series,
    guides: [],
    stamp,
  };
}
