import type { Device, PowerClass } from "../model/device.ts";
import { counted, fixed, placeText, trimmed } from "../model/format.ts";
import type { AntennaInUse, Evaluation, Measured } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import {
  antennaOf,
  gainAllowanceDbi,
  gainRule,
  type SoldAntenna,
  sameGain,
  soldAntennas,
} from "../rules/antenna-gain.ts";
import { classBoundary, classify } from "../rules/campaign.ts";
import { exceeds } from "../rules/judge.ts";
import { overLimitsDb } from "../rules/limits.ts";
import { GAIN_ALLOWANCE_DBI, MOST_BANDWIDTH_MHZ, PSD_LIMIT_DBM, table1Row } from "../rules/standard.ts";
import { distinctAscending } from "../signal/arrays.ts";
import { measuredFor } from "./antenna-power.ts";
import { type Forecaster, forecaster, type Reduction } from "./forecast.ts";
import { guardDb, guardedLimits, measuredClass } from "./levels.ts";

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

/** One bandwidth with one antenna. `others` share its class, but are judged with another antenna. */
interface Case {
  run: Run;
  device: Device;
  forecast: Forecaster;
  bandwidthMHz: number;
  antenna: AntennaInUse;
  members: Measured[];
  others: Measured[];
  /** Whether to say what the other class would allow: advice to a designer, which no measurement supports. */
  otherClass: boolean;
}

const NO_GAIN: AntennaInUse = { gainDbi: 0, directional: false };
const highest = (values: number[]): number | null => (values.length > 0 ? Math.max(...values) : null);

function antennasOf({ device, configurations }: Run): SoldAntenna[] {
  const antennas = soldAntennas(device);
  for (const judged of [antennaOf(device), ...configurations.map((configuration) => antennaOf(device, configuration))])
    if (!antennas.some((antenna) => sameGain(antenna, judged))) antennas.push({ name: "Judged gain", ...judged });
  return antennas;
}

/** The highest PSD-to-power ratio. A total that lacks a term gives none. */
function psdRatioDb(members: readonly Measured[]): number | null {
  return highest(
    members.flatMap(({ power, psd }) =>
      power.whole && psd.whole && power.valueDbm !== null && psd.valueDbm !== null ? psd.valueDbm - power.valueDbm : [],
    ),
  );
}

type Ceiling = Pick<Headroom, "highestPowerDbm" | "binding">;

const highestPowerOf = (members: readonly Measured[]): number | null =>
  highest(members.flatMap(({ power }) => power.valueDbm ?? []));

const guardText = (run: Run, quantity: "powerDb" | "psdDb"): string =>
  guardDb(run, quantity) > 0 ? `, less a guard band of ${trimmed(guardDb(run, quantity))} dB` : "";

/** Moves the members together, until the highest has this power. */
function movedTo(powerDbm: number, { members }: Case): Reduction {
  const reductionDb = (highestPowerOf(members) ?? powerDbm) - powerDbm;
  return (member) => (members.includes(member) ? reductionDb : 0);
}

const isDoubtful = ({ forecast, members }: Case, reduction: Reduction, antenna: AntennaInUse): boolean =>
  forecast.doubtful(reduction, (member) => (members.includes(member) ? antenna : undefined));

/** More power tightens 55 + 10 log p, and may give a port the high-power mask. What holds now must still hold. */
function heldByEmissions(ceiling: Ceiling, at: Case): Ceiling {
  const measuredDbm = highestPowerOf(at.members);
  if (ceiling.highestPowerDbm === null || measuredDbm === null) return ceiling;
  let { highestPowerDbm, binding } = ceiling;
  while (highestPowerDbm > measuredDbm) {
    const broken = at.forecast.emissions(movedTo(highestPowerDbm, at)).find(({ held, holds }) => held && !holds);
    if (!broken) break;
    const why = broken.class === broken.result.class ? "55 + 10 log p tightens" : "the high-power mask applies";
    binding = `5.5: above this, ${why} and ${placeText(broken.result)} would miss its ${broken.result.check} limit`;
    highestPowerDbm = Math.max(measuredDbm, (Math.ceil(highestPowerDbm * 100 - 1e-7) - 1) / 100);
  }
  return { highestPowerDbm, binding };
}

function ceilingIn(powerClass: PowerClass, at: Case): Ceiling {
  const { run, device, bandwidthMHz, antenna, members, others } = at;
  const { powerDbm = Infinity, psdDbm } = guardedLimits(run, bandwidthMHz, powerClass, antenna);
  const { basis } = gainRule(antenna, powerClass, device.operation);
  const row = table1Row(bandwidthMHz);
  const ratioDb = psdRatioDb(members);
  const highestPowerDbm = Math.min(powerDbm, ratioDb === null ? Infinity : psdDbm - ratioDb);
  if (highestPowerDbm === Infinity)
    return {
      highestPowerDbm: null,
      binding: "5.3 limits only the PSD here, and no configuration has both a power and a PSD.",
    };
  const deciding = classBoundary(bandwidthMHz).quantity === "power" ? highestPowerDbm : psdDbm;
  const staysHigh = [classify(bandwidthMHz, [deciding]).measured, measuredClass(bandwidthMHz, others)].includes("high");
  if (powerClass === "high" && !staysHigh)
    return { highestPowerDbm: null, binding: "5.3: no power in the high class complies with this antenna and PSD" };
  if (powerClass === "high" && isDoubtful(at, movedTo(highestPowerDbm, at), antenna))
    return { highestPowerDbm: null, binding: "5.3: what complies is barely high-power, and would fail as low-power" };
  const binding =
    row && highestPowerDbm === powerDbm
      ? `5.3, Table 1: ${trimmed(row[powerClass])} dBm${basis}${guardText(run, "powerDb")}`
      : `5.3, PSD: ${PSD_LIMIT_DBM[powerClass]} dBm/MHz${row ? "" : basis}${guardText(run, "psdDb")}`;
  return { highestPowerDbm, binding };
}

function gainIn(powerClass: PowerClass, at: Case): Pick<Headroom, "highestGainDbi" | "gainBasis"> {
  const { run, device, bandwidthMHz, antenna, members } = at;
  const none = (gainBasis: string) => ({ highestGainDbi: null, gainBasis });
  const limits = guardedLimits(run, bandwidthMHz, powerClass, NO_GAIN);
  if (members.some((member) => exceeds(-overLimitsDb(member, limits))))
    return none("None complies: the power or PSD is over its limit, or inside the guard band, with any antenna");
  if (!antenna.directional) return none("RSS-111 sets none for an antenna that is not directional");
  const allowanceDbi = gainAllowanceDbi(powerClass, device.operation);
  if (allowanceDbi === undefined) return none("RSS-111 sets none for high power outside fixed links: see SP 4940 MHz");
  const { quantity } = classBoundary(bandwidthMHz);
  const name = quantity === "power" ? "power" : "PSD";
  const levelDbm = highest(members.flatMap((member) => member[quantity].valueDbm ?? []));
  if (levelDbm === null) return none(`Needs a ${name} reading`);
  const spareDb = (limits.powerDbm ?? limits.psdDbm) - levelDbm;
  const doubtfulWith = (gainDbi: number): boolean => isDoubtful(at, () => 0, { ...antenna, gainDbi });
  if (powerClass === "high" && doubtfulWith(allowanceDbi + spareDb))
    return doubtfulWith(GAIN_ALLOWANCE_DBI.low)
      ? none("None while the class is in doubt")
      : {
          highestGainDbi: GAIN_ALLOWANCE_DBI.low,
          gainBasis: "5.3: the low-power allowance, since the radio is barely high-power",
        };
  return {
    highestGainDbi: allowanceDbi + spareDb,
    gainBasis: `5.3: ${allowanceDbi} dBi, plus the ${fixed(spareDb)} dB that the ${name} is under the limit for that gain${guardText(run, `${quantity}Db`)}`,
  };
}

function remarksOn(powerClass: PowerClass, at: Case, highestPowerDbm: number | null): string[] {
  const { device, antenna, members } = at;
  const remarks: string[] = [];
  const lacking = members.filter(({ power, psd }) => !power.whole || !psd.whole).length;
  if (lacking > 0) remarks.push(`Provisional: power or PSD is missing in ${counted(lacking, "configuration")}.`);
  if (highestPowerDbm !== null && psdRatioDb(members) === null)
    remarks.push("The PSD limit is left out until both power and PSD are measured.");
  const needsSp4940 = (inClass: PowerClass): boolean =>
    gainRule(antenna, inClass, device.operation).findings.length > 0;
  if (needsSp4940(powerClass)) remarks.push("SP 4940 MHz governs this gain, and is not assessed.");
  const reduction = highestPowerDbm === null ? undefined : movedTo(highestPowerDbm, at);
  // What already fails at another antenna's setting is not this one's failure.
  const isOwn = (id: string | undefined): boolean => members.some(({ configuration }) => configuration.id === id);
  const forecasts = reduction ? at.forecast.emissions(reduction) : [];
  if (forecasts.some(({ held, holds, result }) => !holds && (held || isOwn(result.configuration))))
    remarks.push("With the spectrum as measured, a mask or spurious limit is not met at this power.");
  if (!at.otherClass) return remarks;
  const otherClass = powerClass === "low" ? "high" : "low";
  const otherDbm = ceilingIn(otherClass, at).highestPowerDbm;
  if (otherDbm !== null && otherDbm > (highestPowerDbm ?? -Infinity)) {
    const shownDbm = fixed(Math.floor(otherDbm * 100 + 1e-7) / 100);
    const needs = [
      "has another mask",
      ...(device.declaredClass ? ["is not the declared class"] : []),
      ...(needsSp4940(otherClass) ? ["needs SP 4940 MHz for this gain"] : []),
    ];
    remarks.push(`The ${otherClass}-power class would allow ${shownDbm} dBm, but ${needs.join(" and ")}.`);
  }
  return remarks;
}

function adviceFor(
  powerClass: PowerClass | undefined,
  at: Case,
): Omit<Headroom, keyof AntennaInUse | "bandwidthMHz" | "antenna" | "measuredPowerDbm" | "class"> {
  const nothing = (why: string) => ({
    highestPowerDbm: null,
    binding: why,
    highestGainDbi: null,
    gainBasis: why,
    remarks: [],
  });
  if (exceeds(MOST_BANDWIDTH_MHZ - at.bandwidthMHz))
    return nothing(`None complies: 5.3 allows no channel over ${MOST_BANDWIDTH_MHZ} MHz`);
  if (!powerClass) return nothing("Needs a reading or a declared class");
  const ceiling = heldByEmissions(ceilingIn(powerClass, at), at);
  return { ...ceiling, ...gainIn(powerClass, at), remarks: remarksOn(powerClass, at, ceiling.highestPowerDbm) };
}

/** For each bandwidth and antenna, the most power and the most gain that 5.3 allows in the class now applied. */
export function headroom(run: Run, evaluation: Evaluation, { otherClass = true } = {}): Headroom[] {
  const { device, configurations } = run;
  const antennas = antennasOf(run);
  const bandwidthsMHz = [...(device.channels ?? []), ...configurations].map(({ bandwidthMHz }) => bandwidthMHz);
  return distinctAscending(bandwidthsMHz).flatMap((bandwidthMHz) => {
    const forecast = forecaster(run, evaluation, bandwidthMHz);
    const all = forecast.members;
    const powerClass = device.declaredClass ?? measuredClass(bandwidthMHz, all);
    return antennas.map((sold) => {
      const { name, powerSetting, ...antenna } = sold;
      const own = measuredFor(device, sold, all);
      const members = own.length > 0 ? own : all;
      const others = all.filter((member) => !members.includes(member));
      const advice = adviceFor(powerClass, {
        run,
        device,
        forecast,
        bandwidthMHz,
        antenna,
        members,
        others,
        otherClass,
      });
      if (own.length < members.length)
        advice.remarks.push(`Nothing was measured at setting ${powerSetting}: the figures rest on the other settings.`);
      return {
        bandwidthMHz,
        antenna: name,
        ...antenna,
        ...(powerSetting && { powerSetting }),
        measuredPowerDbm: highestPowerOf(own),
        class: powerClass,
        ...advice,
      };
    });
  });
}
