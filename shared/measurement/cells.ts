// Which frequencies each point of a sweep stands for.
import type { Trace } from "../model/trace.ts";
import { at, countBelow, type IndexRange, last, rangesWithout } from "../signal/arrays.ts";
import { cellEdgesHz, type RangeHz, ROUNDING_HZ, searchedRuns, widestStepHz } from "../signal/cells.ts";
import type { Channel } from "./channel.ts";

/** Settings that agree to this fraction are the same: files and conversions round them. */
export const SETTING_TOLERANCE = 1e-6;

/** Whether neighbouring points lie more than so many RBWs apart. False if the RBW is not known. */
export function pointsFurtherApart({ frequenciesHz, settings: { rbwHz } }: Trace, rbws: number): boolean {
  return rbwHz !== undefined && widestStepHz(frequenciesHz) > rbws * rbwHz * (1 + SETTING_TOLERANCE);
}

/** From the first point to the last. */
export function pointsHz({ frequenciesHz }: Trace): RangeHz {
  return [at(frequenciesHz, 0), last(frequenciesHz)];
}

/** Undefined where the ranges do not overlap. */
export function overlapHz(a: RangeHz, b: RangeHz): RangeHz | undefined {
  const [fromHz, toHz] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  return fromHz < toHz ? [fromHz, toHz] : undefined;
}

/** From the first point to the last, or as far into their cells as the file says that the sweep went. */
export function sweptHz({ frequenciesHz, settings }: Trace): RangeHz {
  const edgesHz = cellEdgesHz(frequenciesHz);
  const [firstHz, lastHz] = [at(frequenciesHz, 0), last(frequenciesHz)];
  const { sweptFromHz = firstHz, sweptToHz = lastHz } = settings;
  return [
    sweptFromHz >= at(edgesHz, 0) - ROUNDING_HZ ? Math.min(sweptFromHz, firstHz) : firstHz,
    sweptToHz <= last(edgesHz) + ROUNDING_HZ ? Math.max(sweptToHz, lastHz) : lastHz,
  ];
}

/** A point's cell, cut at the ends of its sweep. */
export function cellHz(trace: Trace, index: number): RangeHz {
  const edgesHz = cellEdgesHz(trace.frequenciesHz);
  const [fromHz, toHz] = sweptHz(trace);
  const inner = Math.min(Math.max(index, 0), edgesHz.length - 2);
  return [Math.max(at(edgesHz, inner), fromHz), Math.min(at(edgesHz, inner + 1), toHz)];
}

export function spansCentre(trace: Trace, { centreMHz }: Channel): boolean {
  const [fromHz, toHz] = sweptHz(trace);
  return fromHz <= centreMHz * 1e6 && centreMHz * 1e6 <= toHz;
}

export function pointsOverlapping(trace: Trace, [fromHz, toHz]: RangeHz): IndexRange {
  const [startHz, stopHz] = sweptHz(trace);
  if (stopHz <= fromHz || startHz >= toHz) return [0, 0];
  const innerEdgesHz = cellEdgesHz(trace.frequenciesHz).subarray(1, -1);
  return [countBelow(innerEdgesHz, fromHz + ROUNDING_HZ), countBelow(innerEdgesHz, toHz - ROUNDING_HZ) + 1];
}

export function pointsWhollyIn(trace: Trace, [fromHz, toHz]: RangeHz): IndexRange {
  const [from, upTo] = pointsOverlapping(trace, [fromHz, toHz]);
  return [
    cellHz(trace, from)[0] < fromHz - ROUNDING_HZ ? from + 1 : from,
    cellHz(trace, upTo - 1)[1] > toHz + ROUNDING_HZ ? upTo - 1 : upTo,
  ];
}

/** The frequencies that a trace searched, less the cells of some of its points. */
export function coveredWithout(trace: Trace, ...holes: IndexRange[]): RangeHz[] {
  const { frequenciesHz } = trace;
  return searchedRuns(frequenciesHz).flatMap((run) => {
    // Beside a jump, a cell stops at its own point.
    const fromHz = run[0] === 0 ? -Infinity : at(frequenciesHz, run[0]);
    const toHz = run[1] === frequenciesHz.length ? Infinity : at(frequenciesHz, run[1] - 1);
    return rangesWithout([run], ...holes).map(
      ([from, upTo]): RangeHz => [Math.max(fromHz, cellHz(trace, from)[0]), Math.min(toHz, cellHz(trace, upTo - 1)[1])],
    );
  });
}
