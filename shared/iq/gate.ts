// Idle time shows as a narrow heap at the bottom of the envelope's levels, with a valley above it. The dips of a
// continuous signal, however slow, spread smoothly over the levels and make no such heap.
import { fromDb, toDb } from "../signal/decibels.ts";
import { powerAtBin } from "./kernel/kernel.ts";
import { BLOCK } from "./kernel/memory.ts";
import type { Layout } from "./recording.ts";
import { LEVEL_BINS, LEVEL_SHIFT, SCALES, type Survey } from "./survey.ts";

export interface Gate {
  /** Samples in each point of the envelope. */
  scale: number;
  /** The idle power, or 0 where none was found. */
  floor: number;
  /** Only what stays under this power can be idle. */
  threshold: number;
  /** The heap could be a slow signal lingering in a dip, so the gaps must also show steep edges. */
  isDoubtful: boolean;
  /** The floor is steady and near the bursts, so it is idle only if it proves to be leakage. */
  isCarrier?: boolean;
  /** Only what stays under this power can be a settling tail. */
  quiet: number;
}

export const OPEN_GATE: Gate = { scale: BLOCK, floor: 0, threshold: 0, isDoubtful: false, quiet: 0 };

const THRESHOLD_OVER_FLOOR_DB = 6;
/** A smaller step is a change of level within the signal. */
const LEAST_BURST_OVER_FLOOR_DB = 12;
/** A level that is steadier than noise may be a symbol or a weak carrier, so it must be this far down. */
const LEAST_BURST_OVER_STEADY_DB = 25;
const STEADY_SPREAD_DB = 0.5;
const THRESHOLD_OVER_CARRIER_DB = 2;
const LEAST_BURST_OVER_CARRIER_DB = 6;
/** With this much of the energy well above a heap, the heap may be idle time even where it is too near to gate. */
const LEAST_SHARE_OVER_HEAP = 0.2;
/** This far under the bursts, a level needs no heap to be idle. */
const SURELY_IDLE_DB = 45;
/** In squared steps of an integer sample. Under it there is only the converter's last bit. */
const LAST_BIT_POWER = 2;
/** The nulls of two noisy tones, the nearest thing to a heap in a continuous signal, reach about 1.5. */
const HEAP_OVER_VALLEY = 2;
const SURE_HEAP_OVER_VALLEY = 20;
const SEARCH_STEP_DB = 0.5;
const LEAST_HEAP_POINTS = 4;
/** Coarse points blur a few slow dips into what looks like a heap. */
const LEAST_COARSE_HEAP_POINTS = 32;

interface HeapShape {
  halfWidthDb: number;
  leastShare: number;
  /** How many times it must outnumber all that lies under it. */
  overUnder: number;
}

const WIDE_HEAP: HeapShape = { halfWidthDb: 2, leastShare: 0.0005, overUnder: 10 };
/** For a little idle time among many dips of about its level. */
const SHARP_HEAP: HeapShape = { halfWidthDb: 0.75, leastShare: 0.03, overUnder: 3 };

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

const between = (levels: Level[], lowDb: number, highDb: number): Level[] =>
  levels.filter(({ db }) => db >= lowDb && db < highDb);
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

function lowestHeap(
  levels: Level[],
  shape: HeapShape,
  leastPoints: number,
): { db: number; spreadDb: number; isSure: boolean } | undefined {
  const { halfWidthDb, leastShare, overUnder } = shape;
  const around = (db: number): Level[] => between(levels, db - halfWidthDb, db + halfWidthDb);
  const least = Math.max(leastPoints, leastShare * total(levels));
  for (let db = levels[0]?.db ?? 0; db <= (levels.at(-1)?.db ?? Number.NEGATIVE_INFINITY); db += SEARCH_STEP_DB) {
    const count = total(around(db));
    if (count < least || count < total(around(db + SEARCH_STEP_DB))) continue;
    const under = total(between(levels, Number.NEGATIVE_INFINITY, db - 1.5 * halfWidthDb));
    const valley = total(around(db + 2.5 * halfWidthDb));
    if (count < HEAP_OVER_VALLEY * valley || count < overUnder * under) continue;
    const meanDb = toDb(total(around(db), fromDb) / count);
    const spreadDb = Math.sqrt(total(around(db), (level) => (level - meanDb) ** 2) / count);
    return { db: meanDb, spreadDb, isSure: count > SURE_HEAP_OVER_VALLEY * valley };
  }
  return undefined;
}

/**
 * The gates to try, in order, and whether any level lies well under the bursts. The finest scale that shows the idle
 * level finds the shortest gaps.
 */
export function chooseGates(survey: Survey, { encoding }: Layout): { gates: Gate[]; hasLowerLevel: boolean } {
  const isInteger = !encoding.startsWith("cf");
  const leastPower = isInteger ? 1 : 0;
  const byScale = SCALES.map((_, index) =>
    levelsOf(survey.levels.subarray(index * LEVEL_BINS, (index + 1) * LEVEL_BINS), leastPower),
  );
  const finest = byScale[0] ?? [];
  const surelyIdle = fromDb(burstLevelDb(finest) - SURELY_IDLE_DB);
  const quiet = fromDb(burstLevelDb(finest) - LEAST_BURST_OVER_FLOOR_DB);
  const plain: Gate = { ...OPEN_GATE, threshold: surelyIdle, quiet };
  const gates: Gate[] = [];
  let hasLowerLevel = false;
  const besideSilence = levelsOf(survey.besideSilence, leastPower);

  for (const [index, scale] of SCALES.entries()) {
    const levels = byScale[index] ?? [];
    const leastPoints = scale === BLOCK ? LEAST_HEAP_POINTS : LEAST_COARSE_HEAP_POINTS;
    const heap = lowestHeap(levels, WIDE_HEAP, leastPoints) ?? lowestHeap(levels, SHARP_HEAP, leastPoints);
    if (!heap) continue;
    const thresholdDb = heap.db + THRESHOLD_OVER_FLOOR_DB;
    const stepDb = burstLevelDb(levels.filter(({ db }) => db > thresholdDb)) - heap.db;
    const floor = fromDb(heap.db);
    const isSteady = scale === BLOCK && heap.spreadDb < STEADY_SPREAD_DB;
    const overDb = heap.db + 2 * THRESHOLD_OVER_CARRIER_DB;
    hasLowerLevel ||=
      total(between(levels, overDb, Number.POSITIVE_INFINITY), fromDb) > LEAST_SHARE_OVER_HEAP * total(levels, fromDb);
    const isLastBit = isInteger && floor <= LAST_BIT_POWER;
    if (isSteady && !isLastBit && stepDb >= LEAST_BURST_OVER_CARRIER_DB && stepDb < LEAST_BURST_OVER_STEADY_DB) {
      const threshold = fromDb(heap.db + THRESHOLD_OVER_CARRIER_DB);
      gates.push({ scale, floor, threshold, quiet, isDoubtful: false, isCarrier: true });
      if (stepDb >= LEAST_BURST_OVER_FLOOR_DB) break;
    }
    if (stepDb < LEAST_BURST_OVER_FLOOR_DB) continue;
    if (!isLastBit) {
      // Where weak and strong alike rise out of silence, the silence is the idle time and the weak are bursts.
      if (besideSilence.some(({ db }) => db <= thresholdDb) && besideSilence.some(({ db }) => db > thresholdDb)) break;
    }
    gates.push({ scale, floor, threshold: Math.max(fromDb(thresholdDb), surelyIdle), quiet, isDoubtful: !heap.isSure });
    break;
  }
  return { gates: [...gates, plain], hasLowerLevel };
}
