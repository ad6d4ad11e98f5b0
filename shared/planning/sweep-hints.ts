// What, besides its name, shows which configuration a spurious sweep was taken in.
import type { Configuration } from "../model/run.ts";
import type { Trace } from "../model/trace.ts";
import { at, countBelow, groupBy, indexOfHighest, median } from "../signal/arrays.ts";

const AROUND_THE_BAND_HZ = [4900e6, 5030e6] as const;
const CARRIER_OVER_FLOOR_DB = 30;

/** Where a sweep across the whole band shows the carrier, and the channels that it could be on. */
export function carrierIn(trace: Trace): { atMHz: number; isOn(channel: Configuration): boolean } | undefined {
  const { frequenciesHz, levelsDbm, settings } = trace;
  const [from, upTo] = [
    countBelow(frequenciesHz, AROUND_THE_BAND_HZ[0]),
    countBelow(frequenciesHz, AROUND_THE_BAND_HZ[1]),
  ];
  if (from === 0 || from === upTo || upTo === frequenciesHz.length) return undefined;
  const peak = indexOfHighest(levelsDbm, from, upTo);
  if (at(levelsDbm, peak) < median(levelsDbm.subarray(from, upTo)) + CARRIER_OVER_FLOOR_DB) return undefined;
  const atMHz = at(frequenciesHz, peak) / 1e6;
  const blurMHz = (at(frequenciesHz, peak + 1) - at(frequenciesHz, peak) + (settings.rbwHz ?? 0)) / 1e6;
  return { atMHz, isOn: ({ centreMHz, bandwidthMHz }) => Math.abs(atMHz - centreMHz) <= bandwidthMHz / 2 + blurMHz };
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/**
 * The configuration of a file's folder, from the traces of the channel in it or, failing those, in the nearest folder
 * above. It counts only where the batch shows a lab that keeps a folder for each configuration: no folder mixes them,
 * and at least two differ.
 */
export function folderHints(
  tuned: readonly { path: string; candidates: readonly Configuration[] }[],
): (path: string) => Configuration | undefined {
  const folders = new Map(
    [...groupBy(tuned, ({ path }) => folderOf(path))].map(([folder, files]) => [
      folder,
      [...new Set(files.flatMap(({ candidates }) => candidates))],
    ]),
  );
  const sorted =
    [...folders.values()].every(({ length }) => length <= 1) && new Set([...folders.values()].flat()).size > 1;
  const nearestFirst = [...folders.keys()].sort((a, b) => b.length - a.length);
  return (path) => {
    const folder = nearestFirst.find((other) => path.startsWith(other));
    if (!sorted || folder === undefined) return undefined;
    const own = folders.get(folder)?.[0];
    // A folder that holds other configurations' folders is the job's, not one configuration's.
    const mixed = nearestFirst.some((other) => other.startsWith(folder) && folders.get(other)?.[0] !== own);
    return mixed ? undefined : own;
  };
}
