import type { PowerClass } from "../model/device.ts";
import { EPSILON, fixed, trimmed } from "../model/format.ts";
import type { CheckName, Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { antennaOf } from "../rules/antenna-gain.ts";
import { classBoundary, classify, type Measured } from "../rules/campaign.ts";
import { limitsOf, overLimitsDb } from "../rules/limits.ts";
import { GAIN_ALLOWANCE_DBI, PSD_LIMIT_DBM } from "../rules/standard.ts";
import { measuredAt, measuredClass } from "./levels.ts";

export interface BackOff {
  configuration: string;
  backOffDb: number;
  sentences: string[];
}

/** 5.5: each of several transmitters takes its mask from its own level. */
function portsChangingMask(own: Measured, members: readonly Measured[], backOffDb: number): number[] {
  if (own.transmitters.length === 1) return [];
  const { bandwidthMHz } = own.configuration;
  const { quantity } = classBoundary(bandwidthMHz);
  const classAfter = (number: number, reductionDb: number): PowerClass | undefined =>
    classify(
      bandwidthMHz,
      members.map((member) => {
        const levelDbm = member.transmitters[number - 1]?.[quantity].value ?? null;
        return levelDbm !== null && member === own ? levelDbm - reductionDb : levelDbm;
      }),
    ).measured;
  return own.transmitters.flatMap(({ number }) =>
    classAfter(number, 0) === classAfter(number, backOffDb) ? [] : number,
  );
}

/** The least reduction of every transmitter, in steps of 0.01 dB, at which a failing power and PSD both pass. */
export function backOff(run: Run, evaluation: Evaluation, configurationId: string): BackOff | undefined {
  const { device } = run;
  const fails = (...names: CheckName[]): boolean =>
    evaluation.checks.some(
      ({ check, configuration, status }) =>
        configuration === configurationId && status === "fail" && names.includes(check),
    );
  const configuration = run.configurations.find(({ id }) => id === configurationId);
  if (!configuration || !fails("power", "psd")) return undefined;
  const { bandwidthMHz } = configuration;
  const members = measuredAt(evaluation, bandwidthMHz);
  const own = members.find((member) => member.configuration.id === configurationId);
  if (!own) return undefined;

  const antenna = antennaOf(device, configuration);
  const neededDb = (powerClass: PowerClass): number =>
    Math.ceil((overLimitsDb(own, limitsOf(bandwidthMHz, powerClass, antenna, device)) - EPSILON / 2) * 100) / 100;
  const classAfter = (reductionDb: number): PowerClass | undefined =>
    measuredClass(bandwidthMHz, members, (member) => (member === own ? reductionDb : 0));
  const applied = device.declaredClass ?? classAfter(0);
  // With no class yet, the rules hold a reading to the high-power limits.
  const withinClassDb = neededDb(applied ?? "high");
  const dropsToLow = applied === "high" && classAfter(withinClassDb) === "low";
  const crosses = dropsToLow && !device.declaredClass;
  const backOffDb = crosses ? neededDb("low") : withinClassDb;

  const bandwidth = `${trimmed(bandwidthMHz)} MHz`;
  const result = [
    ...(own.power.valueDbm === null ? [] : [`a power of ${fixed(own.power.valueDbm - backOffDb)} dBm`]),
    ...(own.psd.valueDbm === null ? [] : [`a PSD of ${fixed(own.psd.valueDbm - backOffDb)} dBm/MHz`]),
  ].join(" and ");
  const what = own.transmitters.length > 1 ? "every transmitter" : "the power";
  const sentences = [`Lower ${what} by ${fixed(backOffDb)} dB, for ${result}.`];
  if (crosses)
    sentences.push(
      `${fixed(withinClassDb)} dB would meet the high-power limits, but makes the radio low-power at ${bandwidth}.`,
      `Every ${bandwidth} configuration then has the low-power limits: a PSD of ${PSD_LIMIT_DBM.low} instead of ${PSD_LIMIT_DBM.high} dBm/MHz, a gain allowance of ${GAIN_ALLOWANCE_DBI.low} dBi and the low-power mask.`,
    );
  else if (dropsToLow)
    sentences.push(
      `The radio then measures as low-power at ${bandwidth}, against its declared high-power class, which leaves the class incomplete. Declared low-power, it would need ${fixed(neededDb("low"))} dB and the low-power mask.`,
    );
  else if (applied === "high" && measuredClass(bandwidthMHz, [own], () => backOffDb) === "low")
    sentences.push(
      `Only other configurations keep the radio high-power at ${bandwidth}. If they are lowered into the low class too, this one needs ${fixed(neededDb("low"))} dB.`,
    );
  if (device.declaredClass === "low" && classAfter(0) === "high")
    sentences.push(
      "The radio is declared low-power, so the high-power limits do not apply although it measures in that class.",
    );
  const ports = portsChangingMask(own, members, backOffDb);
  if (ports.length > 0) sentences.push(`The low-power mask then applies to Tx ${ports.join(", ")}.`);
  if (!own.power.whole || !own.psd.whole) sentences.push("Readings are missing here, so more may be needed.");
  if (fails("mask", "spurious"))
    sentences.push(
      `This does not cure the ${fails("mask") ? "mask" : "spurious"} failure: that limit falls with the signal. Measure it again at the new power.`,
    );
  return { configuration: configurationId, backOffDb, sentences };
}
