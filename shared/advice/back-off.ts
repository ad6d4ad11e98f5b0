import { emissionsOf } from "../emissions/emissions.ts";
import type { PowerClass } from "../model/device.ts";
import { EPSILON, fixed, placeText, trimmed } from "../model/format.ts";
import type { CheckName, CheckResult, Evaluation, Measured } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { antennaOf, powerSettingOf } from "../rules/antenna-gain.ts";
import { overLimitsDb } from "../rules/limits.ts";
import { readingsAt } from "../rules/lookup.ts";
import { GAIN_ALLOWANCE_DBI, PSD_LIMIT_DBM } from "../rules/standard.ts";
import { nameSome } from "../rules/wording.ts";
import { type EmissionForecast, type Forecaster, forecaster, type Reduction } from "./forecast.ts";
import { guardDb, guardedLimits, measuredClass } from "./levels.ts";

export interface BackOff {
  configuration: string;
  backOffDb: number;
  /** Other configurations that then miss the low-power limits, with the reduction that each needs. */
  others: { configuration: string; backOffDb: number }[];
  sentences: string[];
}

/** No radio's power control reaches much further below the low-power limits. */
const DEEPEST_DB = 20;

/** One configuration to be lowered, among the others of its bandwidth. */
interface Case {
  run: Run;
  evaluation: Evaluation;
  own: Measured;
  forecast: Forecaster;
}

const by =
  ({ own }: Case, reductionDb: number): Reduction =>
  (member) =>
    member === own ? reductionDb : 0;

function neededDb({ run, own }: Case, powerClass: PowerClass, member = own): number {
  const { configuration } = member;
  const limits = guardedLimits(run, configuration.bandwidthMHz, powerClass, antennaOf(run.device, configuration));
  return Math.ceil((overLimitsDb(member, limits) - EPSILON / 2) * 100) / 100;
}

/** With no class yet, the rules hold a reading to the high-power limits. */
const classAfter = (at: Case, reductionDb: number): PowerClass =>
  at.run.device.declaredClass ?? at.forecast.measured(by(at, reductionDb)) ?? "high";

/** The least reduction, in steps of 0.01 dB, at which power, PSD and class hold, and `also`. */
function leastDb(at: Case, also: (reductionDb: number) => boolean = () => true): number | undefined {
  const needsDb = { low: neededDb(at, "low"), high: neededDb(at, "high") };
  const deepestDb = Math.max(0, needsDb.low) + DEEPEST_DB;
  // Doubt that this configuration cannot clear is no reason to lower it further.
  const mindDoubt = !at.run.device.declaredClass && !at.forecast.doubtful(by(at, deepestDb));
  for (let step = Math.max(1, Math.round(Math.min(needsDb.low, needsDb.high) * 100)); step <= deepestDb * 100; step++) {
    const reductionDb = step / 100;
    if (reductionDb < needsDb[classAfter(at, reductionDb)]) continue;
    if (!(mindDoubt && at.forecast.doubtful(by(at, reductionDb))) && also(reductionDb)) return reductionDb;
  }
  return undefined;
}

const ownEmissions = (at: Case, reductionDb: number): EmissionForecast[] =>
  at.forecast.emissions(by(at, reductionDb)).filter(({ result }) => result.configuration === at.own.configuration.id);

/** The analyzer's noise does not fall with the radio's power. */
function failsOnNoise({ evaluation }: Case, result: CheckResult): boolean {
  const readings = result.check === "spurious" && readingsAt(evaluation, result);
  return Boolean(readings && emissionsOf(result, readings, 0).some(({ noise, setAside }) => noise && !setAside));
}

function cureDb(at: Case): number | undefined {
  if (ownEmissions(at, 0).some(({ result, held }) => !held && failsOnNoise(at, result))) return undefined;
  return leastDb(at, (reductionDb) => ownEmissions(at, reductionDb).every(({ holds }) => holds));
}

function classSentences(at: Case, backOffDb: number): string[] {
  const { run, own, forecast } = at;
  const { declaredClass } = run.device;
  const { bandwidthMHz } = own.configuration;
  const bandwidth = `${trimmed(bandwidthMHz)} MHz`;
  const [before, after] = [0, backOffDb].map((reductionDb) => forecast.measured(by(at, reductionDb)));
  const [highDb, lowDb] = [neededDb(at, "high"), neededDb(at, "low")];
  const sentences: string[] = [];
  if (!declaredClass && before === "high" && highDb > 0 && highDb < backOffDb) {
    const drops = forecast.measured(by(at, highDb)) === "low";
    if (drops || forecast.doubtful(by(at, highDb)))
      sentences.push(
        `${fixed(highDb)} dB would meet the high-power limits, but ${drops ? "makes the radio low-power" : "leaves the class in doubt"} at ${bandwidth}.`,
      );
  }
  if (declaredClass === "low") {
    if (before === "high")
      sentences.push(
        "The radio is declared low-power, so the high-power limits do not apply although it measures in that class.",
      );
  } else if (after === "low" && declaredClass)
    sentences.push(
      `The radio then measures as low-power at ${bandwidth}, against its declared high-power class, which leaves the class incomplete. Declared low-power, it would need ${fixed(Math.max(lowDb, backOffDb))} dB and the low-power mask.`,
    );
  else if (after === "low" && before === "high")
    sentences.push(
      `Every ${bandwidth} configuration then has the low-power limits: a PSD of ${PSD_LIMIT_DBM.low} instead of ${PSD_LIMIT_DBM.high} dBm/MHz, a gain allowance of ${GAIN_ALLOWANCE_DBI.low} dBi and the low-power mask.`,
    );
  else if (forecast.doubtful(by(at, backOffDb)))
    sentences.push(
      `The class is then in doubt: the radio is barely high-power at ${bandwidth}, and would fail as low-power.`,
    );
  else if (after === "high" && lowDb > backOffDb && measuredClass(bandwidthMHz, [own], () => backOffDb) === "low")
    sentences.push(
      `Only other configurations keep the radio high-power at ${bandwidth}. If they are lowered into the low class too, this one needs ${fixed(lowDb)} dB.`,
    );
  return sentences;
}

const named = (forecasts: readonly EmissionForecast[]): string =>
  [...new Set(forecasts.map(({ result }) => result.check))].join(" and ");

function emissionSentences(at: Case, backOffDb: number): string[] {
  const all = at.forecast.emissions(by(at, backOffDb));
  const open = ownEmissions(at, backOffDb).filter(({ held }) => !held);
  const left = open.filter(({ result, holds }) => !holds || failsOnNoise(at, result));
  const cured = open.filter((forecast) => !left.some(({ result }) => result.check === forecast.result.check));
  const broken = all.filter(({ held, holds }) => held && !holds);
  const sentences: string[] = [];
  const ports = at.forecast.portsChangingMask(by(at, backOffDb));
  if (ports.length > 0) sentences.push(`The low-power mask then applies to Tx ${ports.join(", ")}.`);
  if (cured.length > 0) {
    const why = cured.some((forecast) => forecast.class !== forecast.result.class)
      ? "the low-power mask is less strict there"
      : "55 + 10 log p eases as the power falls";
    sentences.push(`The ${named(cured)} limit is then met, since ${why}.`);
  }
  if (left.length > 0) {
    const deeperDb = cureDb(at);
    const further = left.some(({ result }) => failsOnNoise(at, result))
      ? ": the analyzer's noise does not fall with the power"
      : deeperDb === undefined
        ? ": that limit falls with the signal"
        : `, which needs ${fixed(deeperDb)} dB in all`;
    const what = left.some(({ result }) => result.status === "fail") ? "failure" : "margin";
    sentences.push(`This does not cure the ${named(left)} ${what}${further}.`);
  }
  if (broken.length > 0)
    sentences.push(
      `The low-power class asks for 40 dB beyond 150 %, more than 55 + 10 log p does now, which ${nameSome([...new Set(broken.map(({ result }) => placeText(result)))])} would miss.`,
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
  const { run, own, forecast } = at;
  const result = [
    ...(own.power.valueDbm === null ? [] : [`a power of ${fixed(own.power.valueDbm - backOffDb)} dBm`]),
    ...(own.psd.valueDbm === null ? [] : [`a PSD of ${fixed(own.psd.valueDbm - backOffDb)} dBm/MHz`]),
  ].join(" and ");
  const what = own.transmitters.length > 1 ? "every transmitter" : "the power";
  const guarded = guardDb(run, "powerDb") + guardDb(run, "psdDb") > 0;
  const others = (classAfter(at, 0) === classAfter(at, backOffDb) ? [] : forecast.members)
    .filter((member) => member !== own)
    .map((member) => ({ configuration: member.configuration.id, backOffDb: neededDb(at, "low", member) }))
    .filter((other) => other.backOffDb > 0);
  const sentences = [
    `Lower ${what} by ${fixed(backOffDb)} dB, for ${result}.`,
    ...settingSentences(at),
    ...(guarded ? ["This allows for the guard band."] : []),
    ...classSentences(at, backOffDb),
    ...others.map((other) => `Lower ${other.configuration} by ${fixed(other.backOffDb)} dB too.`),
    ...(own.power.whole && own.psd.whole ? [] : ["Readings are missing here, so more may be needed."]),
    ...emissionSentences(at, backOffDb),
  ];
  return { configuration: own.configuration.id, backOffDb, others, sentences };
}

/** Undefined unless one of the checks fails, or lies inside its guard band, in this configuration. */
function caseOf(run: Run, evaluation: Evaluation, id: string, checks: readonly CheckName[]): Case | undefined {
  const short = evaluation.checks.some(
    ({ check, configuration, status, findings }) =>
      configuration === id &&
      checks.includes(check) &&
      (status === "fail" || findings.some(({ code }) => code === "inside-guard-band")),
  );
  const configuration = run.configurations.find((candidate) => candidate.id === id);
  if (!short || !configuration) return undefined;
  const forecast = forecaster(run, evaluation, configuration.bandwidthMHz);
  const own = forecast.members.find((member) => member.configuration.id === id);
  return own && { run, evaluation, own, forecast };
}

/** The least reduction of every transmitter at which a power and PSD that fail, or lie inside the guard band, both pass. */
export function backOff(run: Run, evaluation: Evaluation, configurationId: string): BackOff | undefined {
  const at = caseOf(run, evaluation, configurationId, ["power", "psd"]);
  const backOffDb = at && leastDb(at);
  return at && backOffDb !== undefined ? advise(at, backOffDb) : undefined;
}

/** The least reduction at which the mask and spurious limits are met too. Undefined if they are, or if none would do. */
export function emissionBackOff(run: Run, evaluation: Evaluation, configurationId: string): BackOff | undefined {
  const at = caseOf(run, evaluation, configurationId, ["mask", "spurious"]);
  const backOffDb = at && cureDb(at);
  return at && backOffDb !== undefined ? advise(at, backOffDb) : undefined;
}
