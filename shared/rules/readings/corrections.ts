import { baseName, type Evidence, findSource, findTrace, lossRef } from "../../model/evidence.ts";
import { trimmed } from "../../model/format.ts";
import type { AppliedLoss, CorrectedTrace } from "../../model/result.ts";
import type { LossChoice, TraceUse, Transmitter } from "../../model/run.ts";
import type { LossTable, Trace } from "../../model/trace.ts";
import { at, extent, last, oncePer } from "../../signal/arrays.ts";
import { lossAtDb } from "../../signal/loss.ts";

/** 1 errs high for a 3 dB filter, whose true factor is a little more. */
const NOISE_BANDWIDTH_FACTOR = { "3dB": 1, "6dB": 0.75 } as const;

/** A loss with its terms, by which two losses are known to be the same. */
interface Loss extends AppliedLoss {
  terms: (number | LossTable)[];
}

export function statesLoss(choice: LossChoice): boolean {
  return choice.lossDb !== undefined || choice.lossFile !== undefined;
}

function lossOfTerms(label: string, terms: Loss["terms"]): Loss {
  const tables = terms.filter((term) => typeof term !== "number");
  return {
    label,
    terms,
    flat: tables.length === 0,
    atHz: (hz) => terms.reduce<number>((sum, term) => sum + (typeof term === "number" ? term : lossAtDb(term, hz)), 0),
    fromHz: Math.max(-Infinity, ...tables.map(({ frequenciesHz }) => at(frequenciesHz, 0))),
    toHz: Math.min(Infinity, ...tables.map(({ frequenciesHz }) => last(frequenciesHz))),
  };
}

export function lossOf({ lossDb = 0, lossFile, lossRead }: LossChoice, evidence: Evidence): Loss {
  if (lossFile === undefined) return lossOfTerms(`${trimmed(lossDb)} dB`, [lossDb]);
  return lossOfTerms(baseName(lossFile), [findSource(evidence, { ...lossRef(lossFile, lossRead), kind: "loss" })]);
}

type Levels = Pick<CorrectedTrace, "levelsDbm" | "lossRangeDb">;

function addLoss({ frequenciesHz, levelsDbm }: Trace, loss: Loss): Levels {
  if (loss.flat) {
    const lossDb = loss.atHz(0);
    return {
      levelsDbm: lossDb === 0 ? levelsDbm : levelsDbm.map((dbm) => dbm + lossDb),
      lossRangeDb: [lossDb, lossDb],
    };
  }
  const lossesDb = frequenciesHz.map(loss.atHz);
  return { lossRangeDb: extent(lossesDb), levelsDbm: lossesDb.map((db, index) => db + at(levelsDbm, index)) };
}

const lastCorrection = oncePer<Trace, { terms?: Loss["terms"]; levels?: Levels }>(() => ({}));

/** The same array while the loss is the same, so that what was worked out from it is kept across edits. */
function correctedLevels(raw: Trace, loss: Loss): Levels {
  const kept = lastCorrection(raw);
  const same =
    kept.terms?.length === loss.terms.length && kept.terms.every((term, index) => term === loss.terms[index]);
  if (!same || !kept.levels) {
    kept.terms = loss.terms;
    kept.levels = addLoss(raw, loss);
  }
  return kept.levels;
}

/** A trace's own loss replaces its transmitter's. An analyzer's reference offset is already in the levels. */
export function correctTrace(use: TraceUse, transmitter: Transmitter, evidence: Evidence): CorrectedTrace {
  const raw = findTrace(evidence, use);
  const loss = lossOf(statesLoss(use) ? use : transmitter, evidence);
  const stated = raw.settings;
  return {
    use,
    name: baseName(use.file),
    raw,
    loss,
    frequenciesHz: raw.frequenciesHz,
    ...correctedLevels(raw, loss),
    settings: {
      ...stated,
      rbwHz: use.rbwHz ?? stated.rbwHz,
      vbwHz: use.vbwHz ?? stated.vbwHz,
      detector: use.detector ?? stated.detector,
      noiseBandwidthFactor:
        use.noiseBandwidthFactor ?? stated.noiseBandwidthFactor ?? NOISE_BANDWIDTH_FACTOR[stated.rbwFilter ?? "3dB"],
    },
  };
}
