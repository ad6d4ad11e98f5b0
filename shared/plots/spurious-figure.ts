import { pointsOverlapping, sweptHz } from "../measurement/cells.ts";
import { offsetHz } from "../measurement/channel.ts";
import { fixed, marginText, placeText, trimmed } from "../model/format.ts";
import type { Practice } from "../model/practice.ts";
import type { CheckResult, MaskLimit, TransmitterReadings } from "../model/result.ts";
import type { DecidingFinal } from "../planning/emissions/deciding-finals.ts";
import { failuresIn } from "../planning/emissions/failures.ts";
import { RAISE_NAMES } from "../planning/emissions/wording.ts";
import { MASK_FLOOR_PERCENT } from "../rules/standard.ts";
import { pointOf, pointsOver, type Search, type Sweep, searchOf } from "../rules/sweeps.ts";
import { at, extent } from "../signal/arrays.ts";
import { frequencyAxis, LEVEL_TITLE, levelAxis, megahertz } from "./axes.ts";
import type { Figure, Series } from "./figure.ts";
import { OVER_THE_LIMIT, worstCallout } from "./mask-figure.ts";

/** A sweep in pieces: what a final has set aside is faint, and has no margin. */
function sweepSeries({ trace, final, raises, raiseDb, judged, setAside }: Sweep, mask?: MaskLimit): Series[] {
  const { frequenciesHz, levelsDbm } = trace;
  const x = megahertz(frequenciesHz);
  const y = raiseDb === 0 ? levelsDbm : levelsDbm.map((dbm) => dbm + raiseDb);
  const marginsDb = new Float64Array(y.length).fill(Number.NaN);
  if (mask) {
    for (const [from, upTo] of judged)
      for (let index = from; index < upTo; index++) marginsDb[index] = mask.referenceDbm - mask.floorDb - at(y, index);
  }
  const piece = (from: number, upTo: number) => ({ x: x.subarray(from, upTo), y: y.subarray(from, upTo) });
  const causes = raises.map(({ cause }) => RAISE_NAMES[cause]).join(" and ");
  const name = (final ? "Final" : "Prescan") + (causes && `, raised for ${causes}`);
  const ends = [0, ...setAside.flat(), y.length];
  return ends.slice(1).flatMap((upTo, turn): Series[] => {
    const from = at(ends, turn);
    if (from === upTo) return [];
    // Joined to its neighbours, so that a peak of one point shows as a peak.
    if (turn % 2 === 1) return [{ kind: "set-aside", name: "Set aside", ...piece(Math.max(0, from - 1), upTo + 1) }];
    return [{ kind: final ? "final" : "trace", name, ...piece(from, upTo), marginsDb: marginsDb.subarray(from, upTo) }];
  });
}

/** Broken inside 150 %, where the mask check judges. */
function floorLine(mask: MaskLimit, [fromMHz, toMHz]: [number, number]): Series {
  const edgeMHz = (side: number): number => offsetHz(mask, side * MASK_FLOOR_PERCENT) / 1e6;
  const x = [Math.min(fromMHz, edgeMHz(-1)), edgeMHz(-1), Number.NaN, edgeMHz(1), Math.max(toMHz, edgeMHz(1))];
  const y = x.map((atMHz) => (Number.isNaN(atMHz) ? atMHz : mask.referenceDbm - mask.floorDb));
  return { kind: "limit", name: `Limit, ${mask.class} power`, x, y };
}

/** The judged points over the limit: those that fail the radio, and those that prove nothing yet. */
function markers(search: Search, mask: MaskLimit, sweeps = search.sweeps): Series[] {
  const empty = () => ({ x: [] as number[], y: [] as number[], marginsDb: [] as number[] });
  const [failing, undecided] = [empty(), empty()];
  for (const sweep of sweeps) {
    const failures = failuresIn(sweep, search, mask);
    for (const index of pointsOver(sweep, sweep.judged, mask)) {
      const { atMHz, levelDbm, marginDb } = pointOf(sweep, index, mask);
      const { x, y, marginsDb } = failures.has(index) ? failing : undecided;
      x.push(atMHz);
      y.push(levelDbm);
      marginsDb.push(marginDb);
    }
  }
  const series: Series[] = [
    { kind: "undecided", name: "Needs a final", ...undecided },
    { kind: "failing", name: OVER_THE_LIMIT, ...failing },
  ];
  return series.filter(({ x }) => x.length > 0);
}

/** A result can fail by another point than its worst. */
function calloutOf(result: CheckResult, marked: readonly Series[]): Figure["callout"] {
  const callout = worstCallout(result);
  const { x = [], y = [] } = marked.find(({ kind }) => kind === "undecided") ?? {};
  if (!callout || !Array.from(x).some((atMHz, index) => atMHz === callout.x && y[index] === callout.y)) return callout;
  return { ...callout, failing: false };
}

const levelTitleOf = ({ radiated }: CheckResult): string =>
  radiated ? "E.i.r.p. relative to the carrier's (dBm)" : LEVEL_TITLE;

/** Every sweep of a transmitter, at the levels that were judged. Undefined with no sweep. */
export function spuriousFigure(
  result: CheckResult,
  readings: TransmitterReadings,
  practice: Practice,
): Figure | undefined {
  const search = searchOf(readings);
  const { sweeps } = search;
  if (sweeps.length === 0) return undefined;
  const mask = result.maskLimit;
  // Finals last, so that they are drawn over the prescans.
  const measured = sweeps.toSorted((a, b) => +a.final - +b.final).flatMap((sweep) => sweepSeries(sweep, mask));
  const marked = mask ? markers(search, mask) : [];
  // Points outside the search range are judged too, so the axis grows to show any that matter.
  const notableMHz = [result.atMHz ?? 0, ...marked.flatMap(({ x }) => extent(x))].filter((atMHz) => atMHz > 0);
  const range = extent([practice.spuriousFromMHz, practice.spuriousToMHz, ...notableMHz]);
  const series = [...measured, ...(mask ? [floorLine(mask, range)] : []), ...marked];
  return {
    title: `Spurious emissions: ${placeText(result)}`,
    x: { ...frequencyAxis(range), log: true },
    y: levelAxis(levelTitleOf(result), series),
    series,
    guides: [{ axis: "x", at: readings.configuration.centreMHz, label: "Channel: see the mask", kind: "channel" }],
    callout: calloutOf(result, marked),
  };
}

/** One final across its own span, over what the prescans showed there. */
export function finalFigure(
  result: CheckResult,
  { sweep, highest }: DecidingFinal,
  search: Search,
  mask: MaskLimit,
): Figure {
  const [startHz, stopHz] = sweptHz(sweep.trace);
  const range: [number, number] = [startHz / 1e6, stopHz / 1e6];
  const prescans = search.sweeps
    .filter(({ final }) => !final)
    .flatMap(({ trace, raiseDb }): Series[] => {
      const [from, upTo] = pointsOverlapping(trace, [startHz, stopHz]);
      if (from >= upTo) return [];
      const shown = (values: Float64Array): Float64Array => values.subarray(Math.max(0, from - 1), upTo + 1);
      const y = shown(trace.levelsDbm).map((dbm) => dbm + raiseDb);
      return [{ kind: "set-aside", name: "Prescan", x: shown(megahertz(trace.frequenciesHz)), y }];
    });
  const series = [...prescans, ...sweepSeries(sweep, mask), floorLine(mask, range), ...markers(search, mask, [sweep])];
  const { atMHz, levelDbm, marginDb, index } = highest;
  return {
    title: `Final from ${trimmed(range[0])} to ${trimmed(range[1])} MHz: ${placeText(result)}`,
    x: frequencyAxis(range),
    y: levelAxis(levelTitleOf(result), series),
    series,
    guides: [],
    callout: {
      x: atMHz,
      y: levelDbm,
      text: `Margin ${marginText(marginDb)} at ${fixed(atMHz, 3)} MHz`,
      failing: failuresIn(sweep, search, mask).has(index),
    },
  };
}
