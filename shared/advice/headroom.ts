import type { PowerClass } from "../model/device.ts";
import { counted, fixed, placeText, trimmed } from "../model/format.ts";
import type { CheckResult, Evaluation, Measured } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import {
  antennaOf,
  gainAllowanceDbi,
  gainRule,
  powerSettingOf,
  type SoldAntenna,
  sameGain,
  soldAntennas,
} from "../rules/antenna-gain.ts";
import { classBoundary } from "../rules/campaign.ts";
import { exceeds } from "../rules/judge.ts";
import { BAND_MHZ, GAIN_ALLOWANCE_DBI, MOST_BANDWIDTH_MHZ } from "../rules/standard.ts";
import { distinctAscending, leastBy } from "../signal/arrays.ts";
import {
  EMISSIONS,
  isShort,
  LEVELS,
  leastFallDb,
  reserveOf,
  resultsOf,
  roomDb,
  sameResultIn,
  whyUnforeseen,
} from "./room.ts";
import { type Change, type Judged, judgedAt, type WhatIf, whatIfAt } from "./what-if.ts";

export interface Headroom {
  bandwidthMHz: number;
  antenna: string;
  gainDbi: number;
  directional: boolean;
  powerSetting?: string;
  /** The highest total at its setting. With no setting: of those judged with it or, failing that, of all at the bandwidth. */
  measuredPowerDbm: number | null;
  highestPowerDbm: number | null;
  class: PowerClass | undefined;
  binding: string;
  highestGainDbi: number | null;
  gainBasis: string;
  remarks: string[];
}

/** One bandwidth with one antenna, and the configurations that stand for it. */
interface Case {
  run: Run;
  antenna: SoldAntenna;
  ids: string[];
  /** As the results stand. */
  judged: Judged;
  /** Judged with that antenna, at the power that was measured. */
  now: Judged;
  whatIf(change: Omit<Change, "ids">): Judged;
}

type Ceiling = Pick<Headroom, "highestPowerDbm" | "binding">;

function antennasOf({ device, configurations }: Run): SoldAntenna[] {
  const antennas = soldAntennas(device);
  for (const judged of [antennaOf(device), ...configurations.map((configuration) => antennaOf(device, configuration))])
    if (!antennas.some((antenna) => sameGain(antenna, judged))) antennas.push({ name: "Judged gain", ...judged });
  return antennas;
}

function highestPowerOf(members: readonly Measured[]): number | null {
  const powersDbm = members.flatMap(({ power }) => power.valueDbm ?? []);
  return powersDbm.length > 0 ? Math.max(...powersDbm) : null;
}

const membersOf = ({ totals }: Judged, ids: readonly string[]): Measured[] =>
  totals.filter(({ configuration }) => ids.includes(configuration.id));

/** Moves the configurations together, until the highest has this power. */
const raiseTo = (powerDbm: number, { now, ids }: Case): number => powerDbm - (highestPowerOf(membersOf(now, ids)) ?? 0);

function reserveText(run: Run, result: CheckResult): string {
  const { db, text } = reserveOf(run, result);
  return db > 0 ? `, less ${fixed(db)} dB for ${text}` : "";
}

/** The power at which the first power or PSD result runs out of room. A total that lacks a term gives no ratio of the two. */
function levelCeiling(judged: Judged, { run, ids }: Case): Ceiling {
  const bounds = membersOf(judged, ids).flatMap(({ configuration, power, psd }) =>
    resultsOf(judged, power.whole && psd.whole ? LEVELS : ["power"], [configuration.id]).map((result) => ({
      result,
      powerDbm: (power.valueDbm ?? 0) + roomDb(run, result),
    })),
  );
  const least = leastBy(bounds, ({ powerDbm }) => powerDbm);
  if (!least || least.powerDbm === Infinity)
    return {
      highestPowerDbm: null,
      binding: "5.3 limits only the PSD here, and no configuration has both a power and a PSD.",
    };
  const { result, powerDbm } = least;
  return {
    highestPowerDbm: Number(powerDbm.toFixed(10)),
    binding: `${result.check === "power" ? "Power" : "PSD"}: ${result.limitBasis}${reserveText(run, result)}`,
  };
}

/** Why a power that meets the high class's limits is of no use, if it is not. */
function outOfClass({ measured, doubtful }: Judged): string | undefined {
  if (measured === "low") return "5.3: no power in the high class complies with this antenna and PSD";
  return doubtful ? "5.3: what complies is barely high-power, and would fail as low-power" : undefined;
}

/** These configurations' emissions must hold, and so must any others that hold now. */
function ceilingOf(at: Case): Ceiling {
  const { run, now, ids } = at;
  const none = (binding: string): Ceiling => ({ highestPowerDbm: null, binding });
  const ceiling = levelCeiling(now, at);
  if (ceiling.highestPowerDbm === null) return ceiling;
  const missed = (result: CheckResult): string => `the ${result.check} limit in ${placeText(result)}`;
  for (const result of resultsOf(now, EMISSIONS, ids)) {
    const why = isShort(run, result) && whyUnforeseen(now, result);
    if (why) return none(`5.5: no power is known to meet ${missed(result)}, since ${why}`);
  }
  // The fall is counted from 0 dBm, so that its steps are round powers.
  const judge = (fallDb: number): Judged => at.whatIf({ raiseDb: raiseTo(-fallDb, at) });
  const wanted = (judged: Judged): CheckResult[] =>
    resultsOf(judged, EMISSIONS).filter(
      (result) => ids.includes(result.configuration ?? "") || !isShort(run, sameResultIn(now, result)),
    );
  const leavesClass = (judged: Judged): string | undefined => (now.applied === "high" ? outOfClass(judged) : undefined);
  const top = judge(-ceiling.highestPowerDbm);
  const unusable = leavesClass(top);
  if (unusable) return none(unusable);
  const worstIn = (judged: Judged) => leastBy(wanted(judged), (result) => roomDb(run, result));
  const first = worstIn(top);
  if (!first || !isShort(run, first)) return ceiling;
  const fallDb = leastFallDb({ run, ids, judge, wanted }, -ceiling.highestPowerDbm);
  if (fallDb === undefined || leavesClass(judge(fallDb)))
    return none(`5.5: with the spectrum as measured, no power in this class is sure to meet ${missed(first)}`);
  const last = worstIn(judge(fallDb - 0.01)) ?? first;
  const why = sameResultIn(judge(fallDb), last)?.class === last.class ? "" : " bring in the high-power mask, and";
  return { highestPowerDbm: 0 - fallDb, binding: `5.5: any more would${why} not pass ${missed(last)}` };
}

/** It starts from the margin that the results show, whichever antenna governs that. */
function gainIn(powerClass: PowerClass, at: Case): Pick<Headroom, "highestGainDbi" | "gainBasis"> {
  const { run, judged, ids, antenna } = at;
  const none = (gainBasis: string) => ({ highestGainDbi: null, gainBasis });
  const uncutDb = (result: CheckResult): number => roomDb(run, result) + (result.antenna?.cutDb ?? 0);
  if (resultsOf(judged, LEVELS, ids).some((result) => exceeds(uncutDb(result))))
    return none("None complies: the power or PSD is over its limit, or too near it for a pass, with any antenna");
  if (!antenna.directional) return none("RSS-111 sets none for an antenna that is not directional");
  const allowanceDbi = gainAllowanceDbi(powerClass, run.device.operation);
  if (allowanceDbi === undefined) return none("RSS-111 sets none for high power outside fixed links: see SP 4940 MHz");
  const { quantity } = classBoundary(judged.bandwidthMHz);
  const name = quantity === "power" ? "power" : "PSD";
  const worst = leastBy(resultsOf(judged, [quantity], ids), uncutDb);
  if (!worst || worst.margin === null) return none(`Needs a ${name} reading`);
  const highestGainDbi = allowanceDbi + uncutDb(worst);
  const doubtfulWith = (gainDbi: number): boolean =>
    at.whatIf({ antenna: { ...antenna, gainDbi }, levelsOnly: true }).doubtful;
  if (powerClass === "high" && doubtfulWith(highestGainDbi))
    return doubtfulWith(GAIN_ALLOWANCE_DBI.low)
      ? none("None while the class is in doubt")
      : {
          highestGainDbi: GAIN_ALLOWANCE_DBI.low,
          gainBasis: "5.3: the low-power allowance, since the radio is barely high-power",
        };
  const { cutDb = 0, name: governing } = worst.antenna ?? {};
  const whose = governing === undefined ? "that is judged" : `of ${governing}`;
  const from = `the ${trimmed(allowanceDbi + cutDb)} dBi ${cutDb > 0 ? whose : "allowance"}`;
  const margin = exceeds(worst.margin)
    ? `less the ${fixed(-worst.margin)} dB by which the ${name} of ${worst.configuration} is over its limit`
    : `plus the ${name} margin of ${fixed(worst.margin)} dB in ${worst.configuration}`;
  return { highestGainDbi, gainBasis: `5.3: ${from}, ${margin}${reserveText(run, worst)}` };
}

const needsSp4940 = ({ run, antenna }: Case, powerClass: PowerClass): boolean =>
  gainRule(antenna, powerClass, run.device.operation).findings.length > 0;

function remarksOn(powerClass: PowerClass, at: Case, highestPowerDbm: number | null): string[] {
  const members = membersOf(at.now, at.ids).filter(({ configuration }) => configuration.id !== STAND_IN);
  const lacking = members.filter(({ power, psd }) => !power.whole || !psd.whole).length;
  const remarks: string[] = [];
  if (lacking > 0) remarks.push(`Provisional: power or PSD is missing in ${counted(lacking, "configuration")}.`);
  if (highestPowerDbm !== null && lacking === members.length)
    remarks.push("The PSD limit is left out until both power and PSD are measured.");
  if (needsSp4940(at, powerClass)) remarks.push("SP 4940 MHz governs this gain, and is not assessed.");
  return remarks;
}

/** Advice to a designer, which no measurement supports. */
function otherClassRemarks(powerClass: PowerClass, at: Case, highestPowerDbm: number | null): string[] {
  const declaredClass = powerClass === "low" ? "high" : "low";
  const change = { declaredClass, levelsOnly: true } as const;
  const otherDbm = levelCeiling(at.whatIf(change), at).highestPowerDbm;
  if (otherDbm === null || otherDbm <= (highestPowerDbm ?? -Infinity)) return [];
  const there = at.whatIf({ ...change, raiseDb: raiseTo(otherDbm, at) });
  if (declaredClass === "high" && outOfClass(there)) return [];
  if (declaredClass === "low" && resultsOf(there, ["mask"], at.ids).some((result) => isShort(at.run, result)))
    return [];
  const needs = [
    "has another mask",
    ...(at.run.device.declaredClass ? ["is not the declared class"] : []),
    ...(needsSp4940(at, declaredClass) ? ["needs SP 4940 MHz for this gain"] : []),
  ];
  const shownDbm = fixed(Math.floor(otherDbm * 100 + 1e-7) / 100);
  return [`The ${declaredClass}-power class would allow ${shownDbm} dBm, but ${needs.join(" and ")}.`];
}

/** Ids are single lines, so no run has this one. */
const STAND_IN = "stand\nin";

/** Where no power is measured, one low enough for either class stands in, and brings out the limits. */
function caseOf(
  run: Run,
  evaluation: Evaluation,
  judged: Judged,
  whatIf: WhatIf,
  antenna: SoldAntenna,
  members: Measured[],
): Case {
  const { bandwidthMHz } = judged;
  const ids = members.map(({ configuration }) => configuration.id);
  let judge = whatIf;
  if (highestPowerOf(members) === null) {
    const centreMHz = (BAND_MHZ.lower + BAND_MHZ.upper) / 2;
    const standIn = { id: STAND_IN, bandwidthMHz, centreMHz, transmitters: [{ powerDbm: 0 }] };
    judge = whatIfAt({ ...run, configurations: [...run.configurations, standIn] }, evaluation, bandwidthMHz);
    ids.push(STAND_IN);
  }
  const answersForIt = ({ configuration }: Measured): boolean =>
    antenna.powerSetting === undefined
      ? sameGain(antennaOf(run.device, configuration), antenna)
      : powerSettingOf(run.device, configuration) === antenna.powerSetting;
  const asJudged = judge === whatIf && members.every(answersForIt);
  const changed: Case["whatIf"] = (change) => judge({ ids, ...(!asJudged && { antenna }), ...change });
  return { run, antenna, ids, judged, now: asJudged ? judged : changed({}), whatIf: changed };
}

type Advice = Pick<Headroom, keyof Ceiling | "highestGainDbi" | "gainBasis" | "remarks">;

function adviceFor(powerClass: PowerClass, at: Case, otherClass: boolean): Advice {
  const ceiling = ceilingOf(at);
  const remarks = [
    ...remarksOn(powerClass, at, ceiling.highestPowerDbm),
    ...(otherClass ? otherClassRemarks(powerClass, at, ceiling.highestPowerDbm) : []),
  ];
  return { ...ceiling, ...gainIn(powerClass, at), remarks };
}

const noAdvice = (why: string): Advice => ({
  highestPowerDbm: null,
  binding: why,
  highestGainDbi: null,
  gainBasis: why,
  remarks: [],
});

/** For each bandwidth and antenna, the most power and the most gain that pass in the class now applied. */
export function headroom(run: Run, evaluation: Evaluation, { otherClass = true } = {}): Headroom[] {
  const { device, configurations } = run;
  const bandwidthsMHz = [...(device.channels ?? []), ...configurations].map(({ bandwidthMHz }) => bandwidthMHz);
  return distinctAscending(bandwidthsMHz).flatMap((bandwidthMHz) => {
    const judged = judgedAt(evaluation, bandwidthMHz);
    const whatIf = whatIfAt(run, evaluation, bandwidthMHz);
    const powerClass = judged.applied ?? device.declaredClass;
    const listed = evaluation.antennas.filter((one) => one.bandwidthMHz === bandwidthMHz && one.name !== undefined);
    return antennasOf(run).map((sold, index) => {
      const { name, powerSetting, ...antenna } = sold;
      const standing = listed[index];
      const own = standing
        ? membersOf(judged, standing.configurations)
        : judged.totals.filter(({ configuration }) => sameGain(antennaOf(device, configuration), antenna));
      const members = own.length > 0 ? own : judged.totals;
      let advice = noAdvice("Needs a reading or a declared class");
      if (exceeds(MOST_BANDWIDTH_MHZ - bandwidthMHz))
        advice = noAdvice(`None complies: 5.3 allows no channel over ${MOST_BANDWIDTH_MHZ} MHz`);
      else if (powerClass)
        advice = adviceFor(powerClass, caseOf(run, evaluation, judged, whatIf, sold, members), otherClass);
      if (powerSetting && own.length < members.length)
        advice.remarks.push(`Nothing was measured at setting ${powerSetting}: the figures rest on the other settings.`);
      return {
        bandwidthMHz,
        antenna: name,
        ...antenna,
        ...(powerSetting && { powerSetting }),
        measuredPowerDbm: highestPowerOf(powerSetting ? own : members),
        class: powerClass,
        ...advice,
      };
    });
  });
}
