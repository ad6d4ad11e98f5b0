import { fixed, placeText, trimmed } from "../model/format.ts";
import type { CheckName, CheckResult, Evaluation, Measured } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { powerSettingOf } from "../rules/antenna-gain.ts";
import { classBoundary, classify } from "../rules/campaign.ts";
import { exceeds } from "../rules/judge.ts";
import { GAIN_ALLOWANCE_DBI, PSD_LIMIT_DBM } from "../rules/standard.ts";
import { nameSome } from "../rules/wording.ts";
import {
  EMISSIONS,
  isShort,
  LEVELS,
  leastFallDb,
  reserveOf,
  resultsOf,
  roomDb,
  roundedUp,
  sameResultIn,
  whyUnforeseen,
} from "./room.ts";
import { type Judged, judgedAt, type WhatIf, whatIfAt } from "./what-if.ts";

export interface BackOff {
  configuration: string;
  backOffDb: number;
  /** Other configurations that then miss the low-power limits, with the reduction that each needs. */
  others: { configuration: string; backOffDb: number }[];
  sentences: string[];
}

/** One configuration to be lowered, among the others of its bandwidth. */
interface Case {
  run: Run;
  own: Measured;
  ids: [string];
  now: Judged;
  whatIf: WhatIf;
}

const lowered = ({ now, whatIf, ids }: Case, fallDb: number): Judged =>
  fallDb === 0 ? now : whatIf({ ids, raiseDb: -fallDb });

const shortDb = (run: Run, judged: Judged, ids: readonly string[]): number =>
  Math.max(...resultsOf(judged, LEVELS, ids).map((result) => -roomDb(run, result)));

/** What the low-power limits would ask of it. */
const shortAsLowDb = ({ run, whatIf, ids }: Case): number =>
  shortDb(run, whatIf({ ids, declaredClass: "low", levelsOnly: true }), ids);

const lowDb = (at: Case): number => roundedUp(shortAsLowDb(at));

function isLowByItself({ own, now: { bandwidthMHz } }: Case, fallDb: number): boolean {
  const { valueDbm } = own[classBoundary(bandwidthMHz).quantity];
  return valueDbm !== null && classify(bandwidthMHz, [valueDbm - fallDb]).measured === "low";
}

/** The least reduction at which these checks and the class hold. */
function leastDb(at: Case, checks: readonly CheckName[]): number | undefined {
  const { run, ids, now } = at;
  const wanted = (judged: Judged): CheckResult[] => resultsOf(judged, checks, ids);
  if (wanted(now).some((result) => isShort(run, result) && whyUnforeseen(now, result))) return undefined;
  const doubtDb = ({ highestDbm }: Judged, fallDb: number): number => {
    // Doubt that this configuration cannot clear is no reason to lower it further.
    if (run.device.declaredClass || lowDb(at) <= fallDb || lowered(at, lowDb(at)).doubtful) return 0;
    const excessDb = (highestDbm ?? 0) - classBoundary(now.bandwidthMHz).lowUpToDbm;
    const overDb = shortAsLowDb(at) - fallDb - excessDb;
    return exceeds(-overDb) ? overDb : excessDb;
  };
  return leastFallDb({ run, ids, judge: (fallDb) => lowered(at, fallDb), wanted, doubtDb });
}

function classSentences(at: Case, backOffDb: number): string[] {
  const { run, now, ids } = at;
  const { declaredClass } = run.device;
  const bandwidth = `${trimmed(now.bandwidthMHz)} MHz`;
  const then = lowered(at, backOffDb);
  const [before, after] = [now.measured, then.measured];
  const highDb = roundedUp(shortDb(run, now, ids));
  const sentences: string[] = [];
  if (!declaredClass && before === "high" && highDb > 0 && highDb < backOffDb) {
    const { measured, doubtful } = lowered(at, highDb);
    if (measured === "low" || doubtful)
      sentences.push(
        `${fixed(highDb)} dB would meet the high-power limits, but ${doubtful ? "leaves the class in doubt" : "makes the radio low-power"} at ${bandwidth}.`,
      );
  }
  if (declaredClass === "low") {
    if (before === "high")
      sentences.push(
        "The radio is declared low-power, so the high-power limits do not apply although it measures in that class.",
      );
  } else if (after === "low" && declaredClass)
    sentences.push(
      `The radio then measures as low-power at ${bandwidth}, against its declared high-power class, which leaves the class incomplete. Declared low-power, it would need ${fixed(Math.max(lowDb(at), backOffDb))} dB and the low-power mask.`,
    );
  else if (after === "low" && before === "high")
    sentences.push(
      `Every ${bandwidth} configuration then has the low-power limits: a PSD of ${PSD_LIMIT_DBM.low} instead of ${PSD_LIMIT_DBM.high} dBm/MHz, a gain allowance of ${GAIN_ALLOWANCE_DBI.low} dBi and the low-power mask.`,
    );
  else if (then.doubtful)
    sentences.push(
      `The class is then in doubt: the radio is barely high-power at ${bandwidth}, and would fail as low-power.`,
    );
  else if (after === "high" && isLowByItself(at, backOffDb) && lowDb(at) > backOffDb)
    sentences.push(
      `Only other configurations keep the radio high-power at ${bandwidth}. If they are lowered into the low class too, this one needs ${fixed(lowDb(at))} dB.`,
    );
  return sentences;
}

const named = (results: readonly CheckResult[]): string =>
  [...new Set(results.map(({ check }) => check))].join(" and ");

const places = (results: readonly CheckResult[]): string =>
  nameSome([...new Set(results.map((result) => placeText(result)))]);

function emissionSentences(at: Case, backOffDb: number): string[] {
  const { run, now, ids } = at;
  const then = lowered(at, backOffDb);
  const staysShort = (result: CheckResult): boolean => isShort(run, sameResultIn(then, result));
  const changesMask = (result: CheckResult): boolean => sameResultIn(then, result)?.class !== result.class;
  const open = resultsOf(now, EMISSIONS, ids).filter((result) => isShort(run, result));
  const left = open.filter((result) => staysShort(result) || whyUnforeseen(now, result));
  const cured = open.filter((result) => !left.some(({ check }) => check === result.check));
  const broken = resultsOf(now, EMISSIONS).filter((result) => !isShort(run, result) && staysShort(result));
  const ports = new Set(
    resultsOf(now, ["mask"])
      .filter(changesMask)
      .map(({ transmitter }) => transmitter),
  );
  const sentences: string[] = [];
  if (ports.size > 0 && now.totals.some(({ transmitters }) => transmitters.length > 1))
    sentences.push(`The low-power mask then applies to Tx ${[...ports].join(", ")}.`);
  if (cured.length > 0) {
    const why = cured.some(changesMask)
      ? "the low-power mask is less strict there"
      : "55 + 10 log p eases as the power falls";
    sentences.push(`The ${named(cured)} limit is then met, since ${why}.`);
  }
  if (left.length > 0) {
    const deeperDb = leastDb(at, [...LEVELS, ...EMISSIONS]);
    const why = left.map((result) => whyUnforeseen(now, result)).find(Boolean) ?? "that limit falls with the signal";
    const further = deeperDb === undefined ? `: ${why}` : `, which needs ${fixed(deeperDb)} dB in all`;
    const what = left.some(({ status }) => status === "fail") ? "failure" : "margin";
    sentences.push(`This does not cure the ${named(left)} ${what}${further}.`);
  }
  const [stricter, weaker] = [broken.filter(changesMask), broken.filter((result) => !changesMask(result))];
  if (stricter.length > 0)
    sentences.push(
      `The low-power class asks for 40 dB beyond 150 %, more than 55 + 10 log p does now, which ${places(stricter)} would miss.`,
    );
  if (weaker.length > 0)
    sentences.push(
      `The sweeps of ${places(weaker)} would miss the highest power: sweep the strongest configuration too.`,
    );
  if (open.length + broken.length > 0)
    sentences.push("That takes the emissions to fall with the carrier: measure them again at the new power.");
  return sentences;
}

/** A setting is lowered for every antenna that shares it, unless this one is given its own. */
function settingSentences({ run: { device }, own: { configuration } }: Case): string[] {
  const setting = powerSettingOf(device, configuration);
  if (!setting) return [];
  const { antenna } = configuration;
  const sharing = (device.antennas ?? []).filter(
    (other) => other.name !== antenna && other.powerSetting?.trim() === setting,
  );
  const shared = sharing.length > 0 ? `, which also serves ${nameSome(sharing.map(({ name }) => name))}` : "";
  return [`That is down from setting ${setting}${antenna ? ` with ${antenna}` : ""}${shared}.`];
}

function advise(at: Case, backOffDb: number): BackOff {
  const { run, own, now, ids } = at;
  const then = lowered(at, backOffDb);
  const result = [
    ...(own.power.valueDbm === null ? [] : [`a power of ${fixed(own.power.valueDbm - backOffDb)} dBm`]),
    ...(own.psd.valueDbm === null ? [] : [`a PSD of ${fixed(own.psd.valueDbm - backOffDb)} dBm/MHz`]),
  ].join(" and ");
  const what = own.transmitters.length > 1 ? "every transmitter" : "the power";
  const reserves = resultsOf(then, LEVELS, ids)
    .map((level) => reserveOf(run, level))
    .filter(({ db }) => db > 0);
  const others = (now.applied === then.applied ? [] : then.totals)
    .map(({ configuration: { id } }) => ({ configuration: id, backOffDb: roundedUp(shortDb(run, then, [id])) }))
    .filter((other) => other.backOffDb > 0);
  const sentences = [
    `Lower ${what} by ${fixed(backOffDb)} dB, for ${result}.`,
    ...settingSentences(at),
    ...new Set(reserves.map(({ text }) => `This allows for ${text}.`)),
    ...classSentences(at, backOffDb),
    ...others.map((other) => `Lower ${other.configuration} by ${fixed(other.backOffDb)} dB too.`),
    ...(own.power.whole && own.psd.whole ? [] : ["Readings are missing here, so more may be needed."]),
    ...emissionSentences(at, backOffDb),
  ];
  return { configuration: own.configuration.id, backOffDb, others, sentences };
}

/** Undefined unless one of the checks is short of the margin that a pass needs, in this configuration. */
function cureOf(run: Run, evaluation: Evaluation, id: string, checks: readonly CheckName[]): BackOff | undefined {
  const own = evaluation.totals.find(({ configuration }) => configuration.id === id);
  if (!own) return undefined;
  const { bandwidthMHz } = own.configuration;
  const now = judgedAt(evaluation, bandwidthMHz);
  if (!resultsOf(now, checks, [id]).some((result) => isShort(run, result))) return undefined;
  const at: Case = { run, own, ids: [id], now, whatIf: whatIfAt(run, evaluation, bandwidthMHz) };
  const backOffDb = leastDb(at, [...LEVELS, ...checks]);
  return backOffDb === undefined ? undefined : advise(at, backOffDb);
}

/** The least reduction of every transmitter at which a power and PSD that fail, or are too near their limits, both pass. */
export function backOff(run: Run, evaluation: Evaluation, configurationId: string): BackOff | undefined {
  return cureOf(run, evaluation, configurationId, LEVELS);
}

/** The least reduction at which the mask and spurious limits are met too. Undefined if they are, or if none would do. */
export function emissionBackOff(run: Run, evaluation: Evaluation, configurationId: string): BackOff | undefined {
  return cureOf(run, evaluation, configurationId, EMISSIONS);
}
