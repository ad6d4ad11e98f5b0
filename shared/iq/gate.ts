// Idle time shows as a narrow heap at the bottom of the envelope's levels, with a valley above it. The dips of a
// continuous signal, however slow, spread smoothly over the levels and make no such heap.
import { fromDb, toDb } from "../signal/decibels.ts";
import { powerAtBin } from "./kernel/kernel.ts";
import { BLOCK } from "./kernel/memory.ts";
import { LEVEL_BINS, LEVEL_SHIFT, SCALES, type Survey } from "./survey.ts";

export interface Gate {
  /** Samples in each point of the envelope. */
  scale: number;
  /** The idle power, or 0 where none was found. */
  floor: number;
  /** Only what stays under this power can be idle. */
  threshold: number;
}

export const OPEN_GATE: Gate = { scale: BLOCK, floor: 0, threshold: 0 };

const THRESHOLD_OVER_FLOOR_DB = 6;
/** A smaller step is a change of level within the signal. */
const LEAST_BURST_OVER_FLOOR_DB = 12;
/** A level that is steadier than noise may be a symbol or a weak carrier, so it must be this far down. */
const LEAST_BURST_OVER_STEADY_DB = 25;
const STEADY_SPREAD_DB = 0.5;
/** This far under the bursts, a level needs no heap to be idle. */
const SURELY_IDLE_DB = 45;
/** In squared steps of an integer sample. Under it there is only the converter's last bit. */
const LAST_BIT_POWER = 2;
const HEAP_HALF_WIDTH_DB = 2;
const LEAST_HEAP_POINTS = 4;

interface Level {
  db: number;
  count: number;
}

function levelsOf(histogram: Float64Array, leastPower: number): Level[] {
  const levels: Level[] = [];
  for (let bin = 1; bin < histogram.length; bin++) {
    const count = histogram[bin] as number;
    if (count > 0) levels.push({ db: toDb(Math.max(leastPower, powerAtBin(bin + 0.5, LEVEL_SHIFT))), count });
  }
  return levels;
}

const between = (levels: Level[], fromDb: number, toDb: number): Level[] =>
  levels.filter(({ db }) => db >= fromDb && db < toDb);
const total = (levels: Level[], of: (db: number) => number = () => 1): number =>
  levels.reduce((sum, { db, count }) => sum + count * of(db), 0);

/** The level with half of the energy above it. */
function burstLevelDb(levels: Level[]): number {
  let remaining = total(levels, fromDb) / 2;
  for (const { db, count } of levels) {
    remaining -= count * fromDb(db);
    if (remaining <= 0) return db;
  }
  return Number.NEGATIVE_INFINITY;
}

function lowestHeap(levels: Level[]): { db: number; spreadDb: number } | undefined {
  const around = (db: number): Level[] => between(levels, db - HEAP_HALF_WIDTH_DB, db + HEAP_HALF_WIDTH_DB);
  const least = Math.max(LEAST_HEAP_POINTS, total(levels) / 2000);
  for (let db = levels[0]?.db ?? 0; db <= (levels.at(-1)?.db ?? -1); db += 0.5) {
    const count = total(around(db));
    if (count < least || count < total(around(db + 0.5))) continue;
    const under = total(between(levels, Number.NEGATIVE_INFINITY, db - 3));
    if (count < 3 * total(around(db + 5)) || count < 10 * under) continue;
    const meanDb = toDb(total(around(db), fromDb) / count);
    return { db: meanDb, spreadDb: Math.sqrt(total(around(db), (level) => (level - meanDb) ** 2) / count) };
  }
  return undefined;
}

/** Takes the finest scale that shows the idle level, so as to find the shortest gaps. */
export function chooseGate(survey: Survey, isInteger: boolean): Gate {
  const leastPower = isInteger ? 1 : 0;
  const byScale = SCALES.map((_, index) =>
    levelsOf(survey.levels.subarray(index * LEVEL_BINS, (index + 1) * LEVEL_BINS), leastPower),
  );
  const finest = byScale[0] ?? [];
  const surelyIdle = fromDb(burstLevelDb(finest) - SURELY_IDLE_DB);
  const besideSilence = levelsOf(survey.besideSilence, leastPower);

  for (const [index, scale] of SCALES.entries()) {
    const levels = byScale[index] ?? [];
    const heap = lowestHeap(levels);
    if (!heap) continue;
    const thresholdDb = heap.db + THRESHOLD_OVER_FLOOR_DB;
    const stepDb = burstLevelDb(levels.filter(({ db }) => db > thresholdDb)) - heap.db;
    if (stepDb < LEAST_BURST_OVER_FLOOR_DB) continue;
    const floor = fromDb(heap.db);
    if (!(isInteger && floor <= LAST_BIT_POWER)) {
      if (scale === BLOCK && heap.spreadDb < STEADY_SPREAD_DB && stepDb < LEAST_BURST_OVER_STEADY_DB) break;
      // Where weak and strong alike rise out of silence, the silence is the idle time and the weak are bursts.
      if (besideSilence.some(({ db }) => db <= thresholdDb) && besideSilence.some(({ db }) => db > thresholdDb)) break;
    }
    return { scale, floor, threshold: Math.max(fromDb(thresholdDb), surelyIdle) };
  }
  return { ...OPEN_GATE, threshold: surelyIdle };
}
