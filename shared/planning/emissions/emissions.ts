// Prescan, then final: what a transmitter emits near its limit beyond 150 %, and how to measure each properly.

import { cellHz } from "../../measurement/cells.ts";
import { mayBeNoise, standsClear } from "../../measurement/noise.ts";
import type { CheckResult, CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { NEAR_LIMIT_DB, noiseRemedies } from "../../rules/noise.ts";
import { pointOf, type SpuriousPoint, searchOf } from "../../rules/sweeps.ts";
import { at, last } from "../../signal/arrays.ts";
import type { RangeHz } from "../../signal/cells.ts";
import type { AnalyzerSetup } from "../analyzer-setup.ts";
import { NO_PATHS, type PortPaths } from "../port-paths.ts";
import { type Cluster, clustersIn, runsOf } from "./clusters.ts";
import { failuresIn } from "./failures.ts";
import { finalsOver, finalWouldHelp } from "./finals.ts";

/** Neighbouring points of one trace, by their highest. `levelDbm` = `readingDbm` + `lossDb` + `raiseDb`. */
export interface Emission extends SpuriousPoint {
  /** The first and last of its points. */
  fromMHz: number;
  toMHz: number;
  readingDbm: number;
  lossDb: number;
  /** The sum of `raises`. */
  raiseDb: number;
  /** Whether its trace is a final, and not a prescan. */
  final: boolean;
  /** A final is judged in its place. */
  setAside: boolean;
  /** It proves that the radio is over the limit, which a negative margin alone does not. */
  fails: boolean;
  /** Present where this is a range that may be the analyzer's noise: what would lower it. */
  noise?: { remedies: string[] };
  /** The sweeps that would set it aside. None where no final could do better, or once it is set aside. */
  finals: AnalyzerSetup[];
}

/** Points that lie thinly over a wide range are measured in at most about this many parts. */
const MOST_PARTS = 10;

function cellsOf(trace: CorrectedTrace, cluster: Cluster): RangeHz[] {
  const gap = (last(cluster) - at(cluster, 0)) / MOST_PARTS;
  return runsOf(cluster, (lower, upper) => upper - lower <= Math.max(1, gap)).map((run) => [
    cellHz(trace, at(run, 0))[0],
    cellHz(trace, last(run))[1],
  ]);
}

/**
 * By frequency, the emissions beyond 150 % that are over the limit or within `withinDb` of it, in the sweeps and the
 * mask trace. `result` is the transmitter's spurious or mask result. Empty while the limit is unknown.
 */
export function emissionsOf(
  { maskLimit: mask }: Pick<CheckResult, "maskLimit">,
  readings: TransmitterReadings,
  withinDb: number = NEAR_LIMIT_DB,
  port: PortPaths = NO_PATHS,
): Emission[] {
  const search = searchOf(readings);
  if (!mask || !search.mask) return [];
  const maskRbwHz = search.mask.trace.settings.rbwHz;
  return [search.mask, ...search.sweeps]
    .flatMap((sweep) => {
      const { trace } = sweep;
      const failures = failuresIn(sweep, search, mask);
      const emissionOf = (cluster: Cluster, setAside: boolean): Emission => {
        const highest = cluster.reduce((a, b) => (at(trace.levelsDbm, b) > at(trace.levelsDbm, a) ? b : a));
        const readingDbm = at(trace.raw.levelsDbm, highest);
        const noise = mayBeNoise(trace, highest, mask) && !cluster.some((index) => standsClear(trace, index));
        const open = !setAside && sweep !== search.mask && finalWouldHelp(sweep) && maskRbwHz !== undefined;
        return {
          ...pointOf(sweep, highest, mask),
          fromMHz: at(trace.frequenciesHz, at(cluster, 0)) / 1e6,
          toMHz: at(trace.frequenciesHz, last(cluster)) / 1e6,
          readingDbm,
          lossDb: at(trace.levelsDbm, highest) - readingDbm,
          setAside,
          fails: cluster.some((index) => failures.has(index)),
          ...(noise && { noise: { remedies: noiseRemedies(trace, highest, mask, maskRbwHz) } }),
          finals: open ? finalsOver(trace, cellsOf(trace, cluster), mask, maskRbwHz, port) : [],
        };
      };
      return [false, true].flatMap((setAside) =>
        (setAside ? sweep.setAside : sweep.judged)
          .flatMap((range) => clustersIn(sweep, range, mask, withinDb))
          .map((cluster) => emissionOf(cluster, setAside)),
      );
    })
    .sort((a, b) => a.atMHz - b.atMHz);
}
