import type { Device, PowerClass } from "../model/device.ts";
import { counted, fixed, trimmed } from "../model/format.ts";
import type { Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { type AntennaInUse, antennaOf, gainAllowanceDbi, gainRule, listedAntennas } from "../rules/antenna-gain.ts";
import { classBoundary, classify, type Measured } from "../rules/campaign.ts";
import { exceeds } from "../rules/judge.ts";
import { limitsOf, overLimitsDb } from "../rules/limits.ts";
import { MOST_BANDWIDTH_MHZ, PSD_LIMIT_DBM, table1Row } from "../rules/standard.ts";
import { distinctAscending } from "../signal/arrays.ts";
import { measuredAt, measuredClass } from "./levels.ts";

export interface Headroom {
  bandwidthMHz: number;
  antenna: string;
  gainDbi: number;
  directional: boolean;
  /** The highest total of the configurations judged with this antenna or, if there is none, of all at the bandwidth. */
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
  device: Device;
  bandwidthMHz: number;
  antenna: AntennaInUse;
  members: Measured[];
  others: Measured[];
}

const NO_GAIN: AntennaInUse = { gainDbi: 0, directional: false };
const same = (a: AntennaInUse, b: AntennaInUse): boolean => a.gainDbi === b.gainDbi && a.directional === b.directional;
const highest = (values: number[]): number | null => (values.length > 0 ? Math.max(...values) : null);

function antennasOf({ device, configurations }: Run): (AntennaInUse & { name: string })[] {
  const antennas = listedAntennas(device);
  for (const judged of [antennaOf(device), ...configurations.map((configuration) => antennaOf(device, configuration))])
    if (!antennas.some((antenna) => same(antenna, judged))) antennas.push({ name: "Judged gain", ...judged });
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

function ceilingIn(
  powerClass: PowerClass,
  { device, bandwidthMHz, antenna, members, others }: Case,
): Pick<Headroom, "highestPowerDbm" | "binding"> {
  const { powerDbm = Infinity, psdDbm } = limitsOf(bandwidthMHz, powerClass, antenna, device);
  const { basis } = gainRule(antenna, powerClass, device.operation);
  const row = table1Row(bandwidthMHz);
  const ratioDb = psdRatioDb(members);
  const highestPowerDbm = Math.min(powerDbm, ratioDb === null ? Infinity : psdDbm - ratioDb);
  if (highestPowerDbm === Infinity)
    return { highestPowerDbm: null, binding: "5.3 limits only the PSD here. Measure both power and PSD." };
  const deciding = classBoundary(bandwidthMHz).quantity === "power" ? highestPowerDbm : psdDbm;
  const staysHigh = [classify(bandwidthMHz, [deciding]).measured, measuredClass(bandwidthMHz, others)].includes("high");
  if (powerClass === "high" && !staysHigh)
    return { highestPowerDbm: null, binding: "5.3: no power in the high class complies with this antenna and PSD" };
  const binding =
    row && highestPowerDbm === powerDbm
      ? `5.3, Table 1: ${trimmed(row[powerClass])} dBm${basis}`
      : `5.3, PSD: ${PSD_LIMIT_DBM[powerClass]} dBm/MHz${row ? "" : basis}`;
  return { highestPowerDbm, binding };
}

function gainIn(
  powerClass: PowerClass,
  { device, bandwidthMHz, antenna, members }: Case,
): Pick<Headroom, "highestGainDbi" | "gainBasis"> {
  const none = (gainBasis: string) => ({ highestGainDbi: null, gainBasis });
  const limits = limitsOf(bandwidthMHz, powerClass, NO_GAIN, device);
  if (members.some((member) => exceeds(-overLimitsDb(member, limits))))
    return none("None complies: the power or PSD is over its limit with any antenna");
  if (!antenna.directional) return none("RSS-111 sets none for an antenna that is not directional");
  const allowanceDbi = gainAllowanceDbi(powerClass, device.operation);
  if (allowanceDbi === undefined) return none("RSS-111 sets none for high power outside fixed links: see SP 4940 MHz");
  const { quantity } = classBoundary(bandwidthMHz);
  const name = quantity === "power" ? "power" : "PSD";
  const levelDbm = highest(members.flatMap((member) => member[quantity].valueDbm ?? []));
  if (levelDbm === null) return none(`Needs a ${name} reading`);
  const spareDb = (limits.powerDbm ?? limits.psdDbm) - levelDbm;
  return {
    highestGainDbi: allowanceDbi + spareDb,
    gainBasis: `5.3: ${allowanceDbi} dBi, plus the ${fixed(spareDb)} dB that the ${name} is under its limit`,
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
  if (needsSp4940(powerClass)) remarks.push("Check this gain against SP 4940 MHz.");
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
  const ceiling = ceilingIn(powerClass, at);
  return { ...ceiling, ...gainIn(powerClass, at), remarks: remarksOn(powerClass, at, ceiling.highestPowerDbm) };
}

/** For each bandwidth and antenna, the most power and the most gain that 5.3 allows in the class now applied. */
export function headroom(run: Run, evaluation: Evaluation): Headroom[] {
  const { device, configurations } = run;
  const antennas = antennasOf(run);
  const bandwidthsMHz = [...(device.channels ?? []), ...configurations].map(({ bandwidthMHz }) => bandwidthMHz);
  return distinctAscending(bandwidthsMHz).flatMap((bandwidthMHz) => {
    const all = measuredAt(evaluation, bandwidthMHz);
    const powerClass = device.declaredClass ?? measuredClass(bandwidthMHz, all);
    return antennas.map(({ name, ...antenna }) => {
      const own = all.filter(({ configuration }) => same(antennaOf(device, configuration), antenna));
      const members = own.length > 0 ? own : all;
      const others = all.filter((member) => !members.includes(member));
      return {
        bandwidthMHz,
        antenna: name,
        ...antenna,
        measuredPowerDbm: highest(members.flatMap(({ power }) => power.valueDbm ?? [])),
        class: powerClass,
        ...adviceFor(powerClass, { device, bandwidthMHz, antenna, members, others }),
      };
    });
  });
}
