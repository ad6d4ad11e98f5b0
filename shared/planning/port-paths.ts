// Which of a port's paths serves which frequencies, so that each planned sweep fits one.

import { holdsOnlyInChannel, lossOfPath, pathFor } from "../measurement/path-loss.ts";
import type { Evidence } from "../model/evidence.ts";
import { type LossPath, statesLoss } from "../model/loss.ts";
import type { TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { at, distinctAscending } from "../signal/arrays.ts";
import type { RangeHz } from "../signal/cells.ts";

export interface PortPaths {
  number: number;
  paths: readonly LossPath[];
}

export const NO_PATHS: PortPaths = { number: 1, paths: [] };

/** None where the transmitter states a loss of its own, which takes their place. */
export function portPaths(
  { paths = [] }: Pick<Run, "paths">,
  { number, transmitter }: Pick<TransmitterReadings, "number" | "transmitter">,
): PortPaths {
  return {
    number,
    paths: statesLoss(transmitter) ? [] : paths.filter(({ transmitters }) => transmitters?.includes(number)),
  };
}

export interface PathSpan {
  rangeHz: RangeHz;
  path: LossPath | undefined;
}

function joined(pieces: readonly PathSpan[]): PathSpan[] {
  const spans: PathSpan[] = [];
  for (const { rangeHz, path } of pieces) {
    const before = spans.at(-1)?.path === path ? spans.pop() : undefined;
    spans.push({ rangeHz: [before?.rangeHz[0] ?? rangeHz[0], rangeHz[1]], path });
  }
  return spans;
}

/** A range, cut wherever the port's path changes. */
export function pathSpans({ number, paths }: PortPaths, [fromHz, toHz]: RangeHz): PathSpan[] {
  const endsHz = paths.flatMap(({ fromMHz = 0, toMHz = Infinity }) => [fromMHz * 1e6, toMHz * 1e6]);
  const edgesHz = distinctAscending([fromHz, toHz, ...endsHz.filter((hz) => hz > fromHz && hz < toHz)]);
  return joined(
    edgesHz.slice(1).map((upperHz, index) => {
      const rangeHz: RangeHz = [at(edgesHz, index), upperHz];
      return { rangeHz, path: pathFor(paths, number, rangeHz) };
    }),
  );
}

/** Whether the rules refuse this path's loss for every spurious sweep, until it is given a range. */
export function needsRange(path: LossPath, evidence: Evidence): boolean {
  return holdsOnlyInChannel(lossOfPath(path, { gainDbi: 0 }, evidence));
}

/** As `pathSpans`, but with no path wherever a sweep's loss is not known: past a table's end, or for want of a range. */
export function knownSpans(port: PortPaths, rangeHz: RangeHz, evidence: Evidence): PathSpan[] {
  const pieces = pathSpans(port, rangeHz).flatMap((span): PathSpan[] => {
    if (!span.path) return [span];
    const [fromHz, toHz] = span.rangeHz;
    const known = lossOfPath(span.path, { gainDbi: 0 }, evidence);
    const [lowerHz, upperHz] = [Math.max(fromHz, known.fromHz), Math.min(toHz, known.toHz)];
    if (lowerHz >= upperHz || holdsOnlyInChannel(known)) return [{ ...span, path: undefined }];
    const cut: PathSpan[] = [
      { rangeHz: [fromHz, lowerHz], path: undefined },
      { rangeHz: [lowerHz, upperHz], path: span.path },
      { rangeHz: [upperHz, toHz], path: undefined },
    ];
    return cut.filter(({ rangeHz: [from, to] }) => from < to);
  });
  return joined(pieces);
}
