// Which of a port's paths serves which frequencies, so that each planned sweep fits one.
import type { Evidence } from "../model/evidence.ts";
import { type LossPath, statesLoss } from "../model/loss.ts";
import type { TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { lossOfPath, pathFor } from "../rules/readings/path-loss.ts";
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

/** A range, cut wherever the port's path changes. */
export function pathSpans({ number, paths }: PortPaths, [fromHz, toHz]: RangeHz): PathSpan[] {
  const endsHz = paths.flatMap(({ fromMHz = 0, toMHz = Infinity }) => [fromMHz * 1e6, toMHz * 1e6]);
  const edgesHz = distinctAscending([fromHz, toHz, ...endsHz.filter((hz) => hz > fromHz && hz < toHz)]);
  const spans: PathSpan[] = [];
  for (const [index, upperHz] of edgesHz.slice(1).entries()) {
    const lowerHz = at(edgesHz, index);
    const path = pathFor(paths, number, [lowerHz, upperHz]);
    const joined = spans.length > 0 && spans.at(-1)?.path === path ? spans.pop() : undefined;
    spans.push({ rangeHz: [joined?.rangeHz[0] ?? lowerHz, upperHz], path });
  }
  return spans;
}

/** As `pathSpans`, but with no path wherever the tables of the port's path end too soon. */
export function knownSpans(port: PortPaths, rangeHz: RangeHz, evidence: Evidence): PathSpan[] {
  return pathSpans(port, rangeHz).flatMap((span): PathSpan[] => {
    if (!span.path) return [span];
    const [fromHz, toHz] = span.rangeHz;
    const known = lossOfPath(span.path, { gainDbi: 0 }, evidence);
    const [lowerHz, upperHz] = [Math.max(fromHz, known.fromHz), Math.min(toHz, known.toHz)];
    if (lowerHz >= upperHz) return [{ ...span, path: undefined }];
    const cut: PathSpan[] = [
      { rangeHz: [fromHz, lowerHz], path: undefined },
      { rangeHz: [lowerHz, upperHz], path: span.path },
      { rangeHz: [upperHz, toHz], path: undefined },
    ];
    return cut.filter(({ rangeHz: [from, to] }) => from < to);
  });
}
