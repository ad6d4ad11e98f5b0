import { baseName } from "../model/evidence.ts";
import { trimmed } from "../model/format.ts";
import type { AppliedLoss, CorrectedTrace } from "../model/result.ts";
import type { TraceUse } from "../model/run.ts";
import type { Trace, TraceSettings } from "../model/trace.ts";
import { extent, floatAt, oncePer } from "../signal/arrays.ts";
import { addLossDb } from "../signal/loss.ts";

/** By the filter that the file states: the 3 dB one is Gaussian. */
const NOISE_BANDWIDTH_FACTOR = { "3dB": 1.056, "6dB": 0.75 } as const;
/** This errs high for any 3 dB filter. */
const UNSTATED_FILTER_FACTOR = 1;

type Levels = Pick<CorrectedTrace, "levelsDbm" | "lossRangeDb">;

function addLoss({ frequenciesHz, levelsDbm }: Trace, loss: AppliedLoss): Levels {
  if (loss.flat) {
    const lossDb = loss.atHz(0);
    return {
      levelsDbm: lossDb === 0 ? levelsDbm : levelsDbm.map((dbm) => dbm + lossDb),
      lossRangeDb: [lossDb, lossDb],
    };
  }
  // The least of several paths is no sum of steps, and has none.
  const sumsDb = loss.undecided ? frequenciesHz.map(loss.atHz) : new Float64Array(frequenciesHz.length);
  for (const { term } of loss.steps) addLossDb(sumsDb, term, frequenciesHz);
  const lossRangeDb = extent(sumsDb);
  for (let index = 0; index < sumsDb.length; index++)
    sumsDb[index] = floatAt(sumsDb, index) + floatAt(levelsDbm, index);
  return { lossRangeDb, levelsDbm: sumsDb };
}

const lastCorrection = oncePer<Trace, { terms?: AppliedLoss["terms"]; levels?: Levels }>(() => ({}));

/** The same array while the loss is the same, so that what was worked out from it is kept across edits. */
function correctedLevels(raw: Trace, loss: AppliedLoss): Levels {
  const kept = lastCorrection(raw);
  const same =
    kept.terms?.length === loss.terms.length && kept.terms.every((term, index) => term === loss.terms[index]);
  if (!same || !kept.levels) {
    kept.terms = loss.terms;
    kept.levels = addLoss(raw, loss);
  }
  return kept.levels;
}

/** An analyzer's reference offset is already in the levels. */
export function correctTrace(use: TraceUse, raw: Trace, loss: AppliedLoss): CorrectedTrace {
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
      averaging: use.averaging ?? stated.averaging,
      traceMode: use.traceMode ?? stated.traceMode,
      noiseBandwidthFactor:
        use.noiseBandwidthFactor ??
        stated.noiseBandwidthFactor ??
        (stated.rbwFilter ? NOISE_BANDWIDTH_FACTOR[stated.rbwFilter] : UNSTATED_FILTER_FACTOR),
    },
  };
}

/** What the analyzer has already applied to the levels, in words; undefined for nothing. */
export function analyzerCorrectionText({
  referenceOffsetDb,
  externalGainDb,
  transducer,
}: TraceSettings): string | undefined {
  if (referenceOffsetDb) return `a reference offset of ${trimmed(referenceOffsetDb)} dB`;
  if (externalGainDb) return `an external gain of ${trimmed(externalGainDb)} dB`;
  return transducer ? `the analyzer's correction ${transducer}` : undefined;
}
