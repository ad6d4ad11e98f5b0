import { baseName, type Evidence, findSource, lossRef } from "../../model/evidence.ts";
import { trimmed } from "../../model/format.ts";
import { type LossChoice, type LossPath, statesLoss } from "../../model/loss.ts";
import type { AppliedLoss } from "../../model/result.ts";
import type { LossTable } from "../../model/trace.ts";
import { at, last } from "../../signal/arrays.ts";
import { lossAtDb } from "../../signal/loss.ts";

function termOf({ lossDb = 0, lossFile, lossRead }: LossChoice, evidence: Evidence): number | LossTable {
  return lossFile === undefined ? lossDb : findSource(evidence, { ...lossRef(lossFile, lossRead), kind: "loss" });
}

/** Parts in series add in dB. The sum is known only where every table is. */
export function lossInSeries(label: string, parts: readonly LossChoice[], evidence: Evidence): AppliedLoss {
  const terms = parts.map((part) => termOf(part, evidence));
  const tables = terms.filter((term) => typeof term !== "number");
  return {
    label,
    terms,
    stated: parts.some(statesLoss),
    flat: tables.length === 0,
    atHz: (hz) => terms.reduce<number>((sum, term) => sum + (typeof term === "number" ? term : lossAtDb(term, hz)), 0),
    fromHz: Math.max(-Infinity, ...tables.map(({ frequenciesHz }) => at(frequenciesHz, 0))),
    toHz: Math.min(Infinity, ...tables.map(({ frequenciesHz }) => last(frequenciesHz))),
  };
}

export function lossOf(choice: LossChoice, paths: readonly LossPath[], evidence: Evidence): AppliedLoss {
  const path = paths.find(({ name }) => name === choice.lossPath);
  if (path) return lossInSeries(path.name, path.parts, evidence);
  const label = choice.lossFile === undefined ? `${trimmed(choice.lossDb ?? 0)} dB` : baseName(choice.lossFile);
  return lossInSeries(label, [choice], evidence);
}

/** A transmitter's own loss, else the path given to its port. */
export function transmitterLoss(
  transmitter: LossChoice,
  number: number,
  paths: readonly LossPath[],
  evidence: Evidence,
): AppliedLoss {
  const lossPath = paths.find(({ transmitters }) => transmitters?.includes(number))?.name;
  return lossOf(statesLoss(transmitter) ? transmitter : { lossPath }, paths, evidence);
}
