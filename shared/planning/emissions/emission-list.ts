// What a report lists for a swept transmitter: every harmonic, and the highest of its other emissions.

import { pointsOverlapping, sweptHz } from "../../measurement/cells.ts";
import { harmonicWidthHz, mayBeNoise } from "../../measurement/noise.ts";
import type { MaskLimit, TransmitterReadings } from "../../model/result.ts";
import { exceeds } from "../../rules/judge.ts";
import { highestOf, type SpuriousPoint, type Sweep, searchOf } from "../../rules/sweeps.ts";
import { leastBy, rangesWithout } from "../../signal/arrays.ts";
import { gapsHz, type RangeHz } from "../../signal/cells.ts";
import { prescanBeside } from "./deciding-finals.ts";
import { emissionsOf } from "./emissions.ts";
import { failuresIn } from "./failures.ts";

export const LISTED_WITHIN_DB = 20;
/** Those over the limit are listed however many they are. */
const MOST_OTHERS = 10;

export interface ListedEmission {
  atMHz: number;
  /** 2 for the second harmonic. */
  harmonic?: number;
  /** Absent for a harmonic that no sweep reaches. */
  point?: SpuriousPoint;
  /** Beside a final's point, the prescan's highest of the same emission. */
  prescan?: SpuriousPoint;
  noise?: boolean;
  /** The point proves that the radio is over the limit. */
  fails?: boolean;
  partlySwept?: boolean;
  /** The point that the spurious check reports. */
  worst?: boolean;
  /** The mask check judges it. */
  onMaskTrace?: boolean;
}

const worstOf = (points: (SpuriousPoint | undefined)[]): SpuriousPoint | undefined =>
  leastBy(
    points.filter((point) => point !== undefined),
    ({ marginDb }) => marginDb,
  );
const isSame = (a: SpuriousPoint | undefined, b: SpuriousPoint | undefined): boolean =>
  a !== undefined && a.trace === b?.trace && a.index === b.index;

function highestIn(sweep: Sweep, windowHz: RangeHz, mask: MaskLimit): SpuriousPoint | undefined {
  const [from, upTo] = pointsOverlapping(sweep.trace, windowHz);
  const count = sweep.trace.levelsDbm.length;
  return from < upTo ? highestOf(sweep, rangesWithout(sweep.judged, [0, from], [upTo, count]), mask) : undefined;
}

/** A harmonic's final, and the prescan too where a point of it that no final sets aside is higher. */
function harmonicRows(harmonic: number, sweeps: Sweep[], mask: MaskLimit): ListedEmission[] {
  const atMHz = harmonic * mask.centreMHz;
  const halfHz = harmonicWidthHz(mask, atMHz * 1e6) / 2;
  const windowHz: RangeHz = [atMHz * 1e6 - halfHz, atMHz * 1e6 + halfHz];
  const points = sweeps.map((sweep) => highestIn(sweep, windowHz, mask));
  const shown = [...new Set([worstOf(points.filter((point) => point?.final)), worstOf(points)])];
  const coveredHz = sweeps.flatMap((sweep) => sweep.coveredHz);
  const partlySwept = gapsHz(coveredHz, windowHz).length > 0;
  const rows = shown.flatMap((point) => (point ? { atMHz: point.atMHz, harmonic, point, partlySwept } : []));
  return rows.length > 0 ? rows : [{ atMHz, harmonic }];
}

/** By frequency. Harmonics run to `searchToMHz`, or as far as the sweeps do. `unlisted` counts the lower others. */
export function emissionList(
  mask: MaskLimit,
  readings: TransmitterReadings,
  searchToMHz: number,
): { rows: ListedEmission[]; unlisted: number } {
  const search = searchOf(readings);
  const { sweeps, mask: maskSweep } = search;
  const topMHz = Math.max(searchToMHz, ...sweeps.map(({ trace }) => sweptHz(trace)[1] / 1e6));
  const harmonics = Array.from({ length: Math.floor(topMHz / mask.centreMHz) - 1 }, (_, index) =>
    harmonicRows(index + 2, sweeps, mask),
  ).flat();
  const isListed = (rows: ListedEmission[], point: SpuriousPoint): boolean =>
    rows.some((row) => isSame(row.point, point));
  const others = emissionsOf({ maskLimit: mask }, readings, LISTED_WITHIN_DB)
    .filter(({ setAside, noise, marginDb }) => !setAside && (!noise || exceeds(marginDb)))
    .filter((point) => !isListed(harmonics, point))
    .sort((a, b) => a.marginDb - b.marginDb);
  const highest = others.filter(({ marginDb }, rank) => rank < MOST_OTHERS || exceeds(marginDb));
  const rows: ListedEmission[] = [...harmonics, ...highest.map((point) => ({ atMHz: point.atMHz, point }))];
  const worst = worstOf(sweeps.map((sweep) => highestOf(sweep, sweep.judged, mask)));
  if (worst && !isListed(rows, worst)) rows.push({ atMHz: worst.atMHz, point: worst });
  const failures = new Map(
    [...sweeps, maskSweep ?? []].flat().map((sweep) => [sweep.trace, failuresIn(sweep, search, mask)]),
  );
  for (const row of rows) {
    const { point } = row;
    if (!point) continue;
    row.prescan = prescanBeside(point, search, mask);
    row.noise = mayBeNoise(point.trace, point.index, mask);
    row.fails = failures.get(point.trace)?.has(point.index);
    row.worst = isSame(point, worst);
    row.onMaskTrace = point.trace === maskSweep?.trace;
  }
  return {
    rows: rows.sort((a, b) => a.atMHz - b.atMHz),
    unlisted: others.filter((point) => !isListed(rows, point)).length,
  };
}
