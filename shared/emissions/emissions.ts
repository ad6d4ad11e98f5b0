// Prescan, then final: what a transmitter emits near its limit beyond 150 %, and how to measure each properly.

import { cellHz, sweptHz } from "../measurement/cells.ts";
import { offsetHz } from "../measurement/channel.ts";
import type { CheckResult, CorrectedTrace, MaskLimit, TransmitterReadings } from "../model/result.ts";
import { type AnalyzerSetup, finalSetups } from "../planning/analyzer-setup.ts";
import { NO_PATHS, type PortPaths } from "../planning/port-paths.ts";
import { exceeds } from "../rules/judge.ts";
import { harmonicWidthHz, NEAR_LIMIT_DB, noiseRemedies, noiseTest } from "../rules/noise.ts";
import { pointOf, type SpuriousPoint, type Sweep, searchOf } from "../rules/sweeps.ts";
import { at, type IndexRange } from "../signal/arrays.ts";

/** Neighbouring points of one trace, by their highest. `levelDbm` = `readingDbm` + `lossDb` + `raiseDb`. */
export interface Emission extends SpuriousPoint {
  /** The first and last of its points. */
  fromMHz: number;
  toMHz: number;
  readingDbm: number;
  lossDb: number;
  /** For an RBW narrower than the mask trace's. */
  raiseDb: number;
  /** Whether its trace is a final, and not a prescan. */
  final: boolean;
  /** A final is judged in its place. */
  setAside: boolean;
  /** Present where this is a range of the analyzer's noise: what would lower it. */
  noise?: { remedies: string[] };
  /** The sweeps that would set it aside: one, unless it is very wide or spans two paths. None for a final, or once it is set aside. */
  finals: AnalyzerSetup[];
}

interface Cluster {
  first: number;
  last: number;
  highest: number;
  noise: boolean;
}

/** A peak is the points no further apart than a channel or two RBWs. The noise in one run of points is one range. */
function clustersIn(
  { trace, raiseDb }: Sweep,
  [from, upTo]: IndexRange,
  mask: MaskLimit,
  withinDb: number,
  isNoise: (index: number) => boolean,
): Cluster[] {
  const { frequenciesHz, levelsDbm, settings } = trace;
  const leastDbm = mask.referenceDbm - mask.floorDb - withinDb - raiseDb;
  const gapHz = Math.max(mask.bandwidthMHz * 1e6, 2 * (settings.rbwHz ?? 0));
  const adjoin = (lower: number, upper: number): boolean =>
    upper - lower <= 1 || at(frequenciesHz, upper) - at(frequenciesHz, lower) <= gapHz;
  const peaks: Cluster[] = [];
  const floors: Cluster[] = [];
  for (let index = from; index < upTo; index++) {
    if (exceeds(at(levelsDbm, index) - leastDbm)) continue;
    const noise = isNoise(index);
    const clusters = noise ? floors : peaks;
    const cluster = clusters.at(-1);
    if (cluster && (noise || adjoin(cluster.last, index))) {
      cluster.last = index;
      if (at(levelsDbm, index) > at(levelsDbm, cluster.highest)) cluster.highest = index;
    } else clusters.push({ first: index, last: index, highest: index, noise });
  }
  const [floor] = floors;
  // Where a peak's foot is all that looks like noise, it is part of the peak.
  const owner = floor && peaks.find(({ first, last }) => adjoin(floor.first, first) && adjoin(last, floor.last));
  if (!floor || !owner) return [...peaks, ...floors];
  owner.first = Math.min(owner.first, floor.first);
  owner.last = Math.max(owner.last, floor.last);
  return peaks;
}

/**
 * The cells, and a harmonic's width on either side, in whole megahertz. It stays inside the prescan, where the loss is
 * known, and off the channel, which a filter may hide.
 */
function finalsFor(
  trace: CorrectedTrace,
  { first, last }: Cluster,
  mask: MaskLimit,
  rbwHz: number,
  port: PortPaths,
): AnalyzerSetup[] {
  const [[fromHz], [, toHz]] = [cellHz(trace, first), cellHz(trace, last)];
  const [startHz, stopHz] = sweptHz(trace);
  const reachHz = harmonicWidthHz(mask, toHz);
  const above = fromHz > mask.centreMHz * 1e6;
  return finalSetups(
    [
      Math.max(startHz, Math.floor((fromHz - reachHz) / 1e6) * 1e6, above ? offsetHz(mask, 50) : 0),
      Math.min(stopHz, Math.ceil((toHz + reachHz) / 1e6) * 1e6, above ? Infinity : offsetHz(mask, -50)),
    ],
    rbwHz,
    port,
  );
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
      const { trace, final } = sweep;
      const isNoise = noiseTest(trace, mask);
      const megahertzAt = (index: number): number => at(trace.frequenciesHz, index) / 1e6;
      return [false, true].flatMap((setAside) =>
        (setAside ? sweep.setAside : sweep.judged)
          .flatMap((range) => clustersIn(sweep, range, mask, withinDb, isNoise))
          .map((cluster): Emission => {
            const { first, last, highest, noise } = cluster;
            const readingDbm = at(trace.raw.levelsDbm, highest);
            const open = !final && !setAside && sweep !== search.mask;
            return {
              ...pointOf(sweep, highest, mask),
              fromMHz: megahertzAt(first),
              toMHz: megahertzAt(last),
              readingDbm,
              lossDb: at(trace.levelsDbm, highest) - readingDbm,
              setAside,
              ...(noise && { noise: { remedies: noiseRemedies(trace, highest, mask, maskRbwHz) } }),
              finals: open && maskRbwHz !== undefined ? finalsFor(trace, cluster, mask, maskRbwHz, port) : [],
            };
          }),
      );
    })
    .sort((a, b) => a.atMHz - b.atMHz);
}
