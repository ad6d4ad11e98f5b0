// The analyzer's input. Nothing here lowers its attenuation.
import { PAPR_LIMIT_DB, trimmed } from "@maskbench/rules";
import type { Analyzer, Nameplate } from "./analyzer.ts";
import { STEPS_DB } from "./lent-attenuation.ts";
import { InstrumentError } from "./link.ts";

/** Both families take 1 W of average power, but only behind 10 dB of attenuation. */
const MAX_INPUT_DBM = 30;
const MAX_BARE_INPUT_DBM = 20;
const GUARD_DB = 10;

export interface AnalyzerIdentity extends Nameplate {
  /** At the attenuation now set. */
  maxInputDbm: number;
  attenuationDb: number;
  referenceOffsetDb: number;
}

export async function identify(analyzer: Analyzer): Promise<AnalyzerIdentity> {
  const { dialect, nameplate } = analyzer;
  await analyzer.require(dialect.application);
  const attenuationDb = await analyzer.number(dialect.attenuation);
  const referenceOffsetDb = await analyzer.referenceOffsetDb();
  const maxInputDbm = attenuationDb >= GUARD_DB ? MAX_INPUT_DBM : MAX_BARE_INPUT_DBM;
  return { ...nameplate, maxInputDbm, attenuationDb, referenceOffsetDb };
}

/** Uncouples the attenuation at its present value, before anything else can move it. */
export async function holdAttenuation(analyzer: Analyzer): Promise<AnalyzerIdentity> {
  const identity = await identify(analyzer);
  await readInputStatus(analyzer);
  await analyzer.emptyErrors();
  await analyzer.command(`${analyzer.dialect.attenuation}:AUTO OFF`);
  await analyzer.command(`${analyzer.dialect.attenuation} ${identity.attenuationDb}`);
  return identity;
}

export async function requireAttenuation(analyzer: Analyzer, heldDb: number): Promise<void> {
  const { attenuation } = analyzer.dialect;
  const nowDb = await analyzer.number(attenuation);
  if (nowDb >= heldDb) return;
  analyzer.onLowered(nowDb, heldDb);
  analyzer.closingCommands.push(`${attenuation} ${heldDb}`);
  throw new InstrumentError(
    `The analyzer's attenuation fell from ${trimmed(heldDb)} to ${trimmed(nowDb)} dB, so Maskbench stopped and sent ${trimmed(heldDb)} dB again.`,
  );
}

/** Refuses an input that is cut off. Only the engineer may reconnect it: what tripped it may still be there. */
async function readInputStatus(analyzer: Analyzer): Promise<number> {
  const { header, cutOffBits } = analyzer.dialect.status;
  const bits = await analyzer.number(header);
  if ((bits & cutOffBits) === 0) return bits;
  throw new InstrumentError(
    "The analyzer has cut its input off after too much power, and shows only its own noise. Turn the radio off and add a pad, then reconnect the input on the analyzer (INP:ATT:PROT:RES). Maskbench does not reset this protection.",
  );
}

export async function requireNoOverload(analyzer: Analyzer): Promise<void> {
  if (((await readInputStatus(analyzer)) & analyzer.dialect.status.overloadBits) === 0) return;
  throw new InstrumentError("The analyzer is overloaded: raise its attenuation or its reference level, or add a pad.");
}

/** Keeps the signal's peaks at most 0 dBm at the mixer, and under the reference level. Returns the attenuation to hold. */
export async function makeRoom(
  analyzer: Analyzer,
  { attenuationDb, referenceOffsetDb }: AnalyzerIdentity,
  expectedDbm: number | undefined,
  remarks: string[],
): Promise<number> {
  if (expectedDbm === undefined) return attenuationDb;
  const { attenuation, referenceLevel, externalGain } = analyzer.dialect;
  const expected = `the ${trimmed(expectedDbm, 1)} dBm expected at the input`;
  const raise = async (
    noun: string,
    header: string,
    least: number,
    unit: string,
    steps: readonly number[] = [1],
  ): Promise<number> => {
    const before = await analyzer.number(header);
    if (before >= least) return before;
    let after = before;
    // The finest step that the model takes: each decibel too many is one more of noise.
    for (const step of steps) {
      await analyzer.offer(header, Math.ceil(least / step) * step);
      after = await analyzer.number(header);
      if (after >= least) break;
    }
    remarks.push(
      after >= least
        ? `The ${noun} was raised from ${trimmed(before)} to ${trimmed(after)} ${unit} for ${expected}.`
        : `The ${noun} is ${trimmed(after)} ${unit}: the analyzer did not take the ${trimmed(least)} ${unit} that suits ${expected}.`,
    );
    return after;
  };
  if (expectedDbm > MAX_INPUT_DBM) remarks.push(`The analyzer's limit of ${MAX_INPUT_DBM} dBm is under ${expected}.`);
  const peakDbm = Math.ceil(expectedDbm + PAPR_LIMIT_DB);
  const raisedDb = await raise("attenuation", attenuation, peakDbm, "dB", STEPS_DB);
  const shownAboveDb = referenceOffsetDb - (externalGain ? await analyzer.number(externalGain) : 0);
  await raise("reference level", referenceLevel, Math.floor(Math.min(peakDbm, MAX_INPUT_DBM) + shownAboveDb), "dBm");
  return Math.max(attenuationDb, raisedDb);
}
