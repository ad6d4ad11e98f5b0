// How far a result is from being held back, and the search for a lower power at which none is.

import { EPSILON } from "../model/format.ts";
import type { CheckName, CheckResult } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { emissionsOf } from "../planning/emissions/emissions.ts";
import { ALLOWANCES } from "../rules/allowances/table.ts";
import { classBoundary } from "../rules/campaign.ts";
import { UNCERTAINTY_OF_CHECK } from "../rules/decision.ts";
import { exceeds } from "../rules/judge.ts";
import { floorAttenuationDb } from "../rules/standard.ts";
import type { Judged } from "./what-if.ts";

export const LEVELS: readonly CheckName[] = ["power", "psd"];
export const EMISSIONS: readonly CheckName[] = ["mask", "spurious"];

export function resultsOf({ checks }: Judged, kinds: readonly CheckName[], ids?: readonly string[]): CheckResult[] {
  return checks.filter(
    ({ check, configuration = "" }) => kinds.includes(check) && (ids?.includes(configuration) ?? true),
  );
}

export function sameResultIn(
  { checks }: Judged,
  { check, configuration, transmitter }: CheckResult,
): CheckResult | undefined {
  return checks.find(
    (one) => one.check === check && one.configuration === configuration && one.transmitter === transmitter,
  );
}

/** The margin that a pass needs: the greater of what the way of measuring could hide and the guard band. */
export function reserveOf(run: Run, { check, margin, leastMargin }: CheckResult): { db: number; text: string } {
  const quantity = UNCERTAINTY_OF_CHECK[check];
  const guardDb = (run.decisionRule === "guard-band" && quantity && run.uncertainty?.[quantity]) || 0;
  const hiddenDb = (margin ?? 0) - (leastMargin ?? margin ?? 0);
  return hiddenDb > guardDb
    ? { db: hiddenDb, text: "what the way of measuring could hide" }
    : { db: guardDb, text: "the guard band" };
}

export const roomDb = (run: Run, result: CheckResult): number =>
  (result.margin ?? Infinity) - reserveOf(run, result).db;

export const isShort = (run: Run, result: CheckResult | undefined): boolean =>
  result !== undefined && exceeds(roomDb(run, result));

export const roundedUp = (db: number): number => Math.ceil((db - EPSILON / 2) * 100) / 100;

const readingsOf = ({ totals }: Judged, { configuration, transmitter = 1 }: CheckResult) =>
  totals.find((member) => member.configuration.id === configuration)?.transmitters[transmitter - 1];

/** Why a shifted trace says nothing of what less power would do for this result, if it does not. */
export function whyUnforeseen(judged: Judged, result: CheckResult): string | undefined {
  const readings = result.check === "spurious" && readingsOf(judged, result);
  if (!readings) return undefined;
  if (result.status !== "fail" && result.findings.some(({ code }) => code === "final-needed"))
    return "a final measurement must decide it";
  return emissionsOf(result, readings, 0).some(({ noise, setAside }) => noise && !setAside)
    ? "the analyzer's noise does not fall with the power"
    : undefined;
}

/** The least fall of these configurations that could mend a result. It is only a guess at what to judge next. */
function nextFallDb(run: Run, judged: Judged, ids: readonly string[], result: CheckResult): number {
  const shortDb = -roomDb(run, result);
  if (LEVELS.includes(result.check)) return shortDb;
  const { quantity, lowUpToDbm } = classBoundary(judged.bandwidthMHz);
  const levelsDbm = judged.totals
    .filter(({ configuration }) => ids.includes(configuration.id))
    .map(({ transmitters }) => transmitters[(result.transmitter ?? 1) - 1]?.[quantity].value ?? -Infinity);
  const toLowMaskDb = Math.max(...levelsDbm) - lowUpToDbm;
  const fallsDb = result.class === "high" && exceeds(-toLowMaskDb) ? [toLowMaskDb] : [];
  if (!ids.includes(result.configuration ?? "")) {
    const sweptLower = result.allowances?.some(({ code }) => code === "antenna-not-covered");
    return Math.min(...fallsDb, sweptLower ? shortDb / ALLOWANCES.harmonicDbPerDb : Infinity);
  }
  const neededDb = reserveOf(run, result).db;
  const onSkirt = result.segments?.some(
    ({ toPercent, marginDb }) => toPercent !== null && exceeds(marginDb - neededDb),
  );
  if (result.class === "high" && result.maskLimit && !onSkirt) {
    // 55 + 10 log p, which is the power in dBm plus its value at 0 dBm, must come down to what the emission meets.
    const powerDbm = readingsOf(judged, result)?.power.value ?? Infinity;
    fallsDb.push(powerDbm + floorAttenuationDb("high", 0) - (result.maskLimit.floorDb - shortDb));
  }
  return Math.min(...fallsDb);
}

export interface Search {
  run: Run;
  /** The configurations that are lowered. */
  ids: readonly string[];
  judge(fallDb: number): Judged;
  /** The results that must hold. */
  wanted(judged: Judged): CheckResult[];
  /** The further fall that could clear a class in doubt; 0 to leave it so. */
  doubtDb?(judged: Judged, fallDb: number): number;
}

/** A power, a class and each port's mask take a step apiece. A search that needs more is getting no nearer. */
const MOST_STEPS = 8;

/** The least fall from `fromDb` on, in steps of 0.01 dB, at which the wanted results are judged to hold. */
export function leastFallDb({ run, ids, judge, wanted, doubtDb }: Search, fromDb = 0): number | undefined {
  let fallDb = fromDb;
  for (let step = 0; step < MOST_STEPS && fallDb < Infinity; step++) {
    const judged = judge(fallDb);
    const short = wanted(judged).filter((result) => isShort(run, result));
    const furtherDb =
      short.length === 0 && judged.doubtful
        ? (doubtDb?.(judged, fallDb) ?? 0)
        : Math.max(0, ...short.map((result) => nextFallDb(run, judged, ids, result)));
    if (short.length === 0 && furtherDb === 0) return fallDb;
    fallDb = roundedUp(fallDb + furtherDb);
  }
  return undefined;
}
