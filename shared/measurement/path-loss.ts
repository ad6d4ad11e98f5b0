import { antennaFactorRef, baseName, type Evidence, findSource, lossRef, type SourceRef } from "../model/evidence.ts";
import { trimmed } from "../model/format.ts";
import { type LossChoice, type LossPart, type LossPath, type Radiated, statesLoss } from "../model/loss.ts";
import type { AppliedLoss, LossStep } from "../model/result.ts";
import { at, last, leastBy } from "../signal/arrays.ts";
import { type RangeHz, ROUNDING_HZ } from "../signal/cells.ts";
import { toDb } from "../signal/decibels.ts";
import { lossAtDb } from "../signal/loss.ts";

type Part = LossChoice & Partial<LossPart>;

/** What a radiated path needs to know of the reading. */
export interface Emitter {
  gainDbi: number;
  /** The antenna factor is already in the levels. */
  fieldStrength?: boolean;
}

const tableIn = (evidence: Evidence, ref: SourceRef): LossStep["term"] =>
  findSource(evidence, { ...ref, kind: "loss" });

function stepOf(
  { name = "Path loss", lossDb = 0, lossFile, lossRead, gainDb, amplifier }: Part,
  evidence: Evidence,
): LossStep {
  if (gainDb !== undefined) return { name, kind: "amplifier", term: 0 - gainDb };
  const term = lossFile === undefined ? lossDb : tableIn(evidence, lossRef(lossFile, lossRead));
  return { name, kind: amplifier ? "amplifier" : "loss", term };
}

/** From the level at the analyzer to that at the radio's port: P = (E d)² ÷ 30 G, and V² = 50 P. */
function radiatedSteps(radiated: Radiated, { gainDbi, fieldStrength }: Emitter, evidence: Evidence): LossStep[] {
  const { distanceM, antennaFactorDb, antennaFactorFile, antennaFactorRead } = radiated;
  const factor =
    antennaFactorFile === undefined
      ? antennaFactorDb
      : tableIn(evidence, antennaFactorRef(antennaFactorFile, antennaFactorRead));
  return [
    ...(fieldStrength || factor === undefined
      ? []
      : [{ name: "Antenna factor", kind: "antenna-factor", term: factor } as const]),
    { name: `20 log(${trimmed(distanceM)} m)`, kind: "conversion", term: 2 * toDb(distanceM) },
    { name: "10 log(50/30)", kind: "conversion", term: toDb(50 / 30) },
    { name: `Less the antenna's ${trimmed(gainDbi)} dBi`, kind: "conversion", term: 0 - gainDbi },
  ];
}

export function stepAtDb({ term }: LossStep, frequencyHz: number): number {
  return typeof term === "number" ? term : lossAtDb(term, frequencyHz);
}

/** Steps in series add in dB. The sum is known only where every table is. */
function inSeries(label: string, steps: readonly LossStep[], stated: boolean): AppliedLoss {
  const terms = steps.map(({ term }) => term);
  const tables = terms.filter((term) => typeof term !== "number");
  return {
    label,
    terms,
    steps,
    stated,
    flat: tables.length === 0,
    atHz: (hz) => steps.reduce((sum, step) => sum + stepAtDb(step, hz), 0),
    fromHz: Math.max(-Infinity, ...tables.map(({ frequenciesHz }) => at(frequenciesHz, 0))),
    toHz: Math.min(Infinity, ...tables.map(({ frequenciesHz }) => last(frequenciesHz))),
  };
}

export function lossInSeries(label: string, parts: readonly Part[], evidence: Evidence): AppliedLoss {
  const stated = parts.some((part) => statesLoss(part) || part.gainDb !== undefined);
  return inSeries(
    label,
    parts.map((part) => stepOf(part, evidence)),
    stated,
  );
}

const rangeHzOf = ({ fromMHz = 0, toMHz = Infinity }: LossPath): RangeHz => [fromMHz * 1e6, toMHz * 1e6];

export function lossOfPath(path: LossPath, emitter: Emitter, evidence: Evidence): AppliedLoss {
  const parts = lossInSeries(path.name, path.parts, evidence);
  const loss = path.radiated
    ? inSeries(path.name, [...parts.steps, ...radiatedSteps(path.radiated, emitter, evidence)], true)
    : parts;
  const [fromHz, toHz] = rangeHzOf(path);
  return { ...loss, path, fromHz: Math.max(loss.fromHz, fromHz), toHz: Math.min(loss.toHz, toHz) };
}

/** A single figure says nothing of other frequencies, unless its path states the range over which it holds. */
export function holdsOnlyInChannel({ path, steps }: AppliedLoss): boolean {
  const ranged = path?.fromMHz !== undefined || path?.toMHz !== undefined;
  return !ranged && steps.some(({ kind, term }) => kind !== "conversion" && typeof term === "number" && term !== 0);
}

export const pathsOfPort = (paths: readonly LossPath[], number: number): LossPath[] =>
  paths.filter(({ transmitters }) => transmitters?.includes(number));

export function pathHolds(path: LossPath, [fromHz, toHz]: RangeHz): boolean {
  const [lowestHz, highestHz] = rangeHzOf(path);
  return lowestHz <= fromHz + ROUNDING_HZ && highestHz >= toHz - ROUNDING_HZ;
}

/** The narrowest of a port's paths that holds all of a reading. A path with no range holds everything. */
export function pathFor(paths: readonly LossPath[], number: number, rangeHz: RangeHz): LossPath | undefined {
  const holding = pathsOfPort(paths, number).filter((path) => pathHolds(path, rangeHz));
  // An open end is wider than any stated one.
  return leastBy(holding, ({ fromMHz = -1e9, toMHz = 1e9 }) => toMHz - fromMHz);
}

/** Nobody knows which was used, so only what would fail through every one of them fails. */
function leastOf(paths: readonly LossPath[], losses: readonly AppliedLoss[]): AppliedLoss {
  return {
    ...inSeries(`the least of ${paths.map(({ name }) => name).join(" and ")}`, [], true),
    undecided: paths,
    // The last term tells it from the sum of the same terms.
    terms: [...losses.flatMap(({ terms }) => terms), Infinity],
    flat: false,
    atHz: (hz) => Math.min(...losses.map(({ atHz }) => atHz(hz))),
  };
}

export interface Port {
  number: number;
  paths: readonly LossPath[];
  evidence: Evidence;
}

/** The first loss that is stated among `choices`, else the port's path for the reading's frequencies. */
export function lossFor(choices: readonly LossChoice[], rangeHz: RangeHz, emitter: Emitter, port: Port): AppliedLoss {
  const { number, paths, evidence } = port;
  const choice = choices.find(statesLoss);
  const own = pathsOfPort(paths, number);
  const path = choice
    ? paths.find(({ name }) => name === choice.lossPath)
    : (pathFor(paths, number, rangeHz) ?? (own.length === 1 ? own[0] : undefined));
  if (path) return lossOfPath(path, emitter, evidence);
  if (!choice && own.length > 0)
    return leastOf(
      own,
      own.map((each) => lossOfPath(each, emitter, evidence)),
    );
  const { lossDb, lossFile, lossRead } = choice ?? {};
  const label = lossFile === undefined ? `${trimmed(lossDb ?? 0)} dB` : baseName(lossFile);
  const forgotten = !choice && paths.some(({ transmitters }) => transmitters?.length);
  return { ...lossInSeries(label, [{ lossDb, lossFile, lossRead }], evidence), forgotten };
}
