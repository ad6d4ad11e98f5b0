// 5.3: a directional antenna's gain above the allowance lowers the power limit by the same amount.

import type { Antenna, Device, PowerClass } from "../model/device.ts";
import type { Finding } from "../model/finding.ts";
import { EPSILON, trimmed } from "../model/format.ts";
import type { AntennaInUse, GoverningAntenna } from "../model/result.ts";
import type { Configuration } from "../model/run.ts";
import { leastBy } from "../signal/arrays.ts";
import { DEVIATION, when } from "./findings.ts";
import { GAIN_ALLOWANCE_DBI } from "./standard.ts";

export interface SoldAntenna extends AntennaInUse {
  name: string;
  powerSetting?: string;
}

const namedAntenna = ({ antennas }: Device, { antenna }: Partial<Configuration>): Antenna | undefined =>
  antennas?.find(({ name }) => name === antenna);

/** An antenna that does not say is taken as directional, as the device's own gain is. */
const inUseOf = ({ gainDbi, directional = true }: Antenna): AntennaInUse => ({ gainDbi, directional });

export function antennaOf(device: Device, configuration: Partial<Configuration> = {}): AntennaInUse {
  const named = namedAntenna(device, configuration);
  if (named) return inUseOf(named);
  return {
    gainDbi: configuration.antennaGainDbi ?? device.antennaGainDbi,
    directional: configuration.antennaDirectional ?? device.antennaDirectional ?? true,
  };
}

/** The configuration's own, else that of the antenna which it names. */
export function powerSettingOf(device: Device, configuration: Partial<Configuration>): string | undefined {
  return configuration.powerSetting?.trim() || namedAntenna(device, configuration)?.powerSetting?.trim() || undefined;
}

export function soldAntennas({ antennas = [] }: Device): SoldAntenna[] {
  return antennas.map((antenna) => ({
    name: antenna.name,
    ...inUseOf(antenna),
    powerSetting: antenna.powerSetting?.trim() || undefined,
  }));
}

/** The listed antennas, and the device's own gain unless one of them has as much. */
export function antennasToCover(device: Device): (Omit<SoldAntenna, "name"> & { name?: string })[] {
  const listed = soldAntennas(device);
  return listed.some(({ gainDbi }) => gainDbi >= device.antennaGainDbi) ? listed : [...listed, antennaOf(device)];
}

export const sameGain = (a: AntennaInUse, b: AntennaInUse): boolean =>
  a.gainDbi === b.gainDbi && a.directional === b.directional;

/** Undefined for high power in other than fixed operation, which 5.3 leaves to SP 4940 MHz. */
export function gainAllowanceDbi(powerClass: PowerClass, operation: Device["operation"]): number | undefined {
  return powerClass === "high" && operation === "other" ? undefined : GAIN_ALLOWANCE_DBI[powerClass];
}

export interface GainRule {
  excessDb: number;
  /** Continues a limit's basis; empty when nothing is taken off. */
  basis: string;
  findings: Finding[];
}

export function gainRule(
  { gainDbi, directional, name }: AntennaInUse & { name?: string },
  powerClass: PowerClass,
  operation: Device["operation"],
): GainRule {
  const allowanceDbi = gainAllowanceDbi(powerClass, operation);
  const excessDb = directional && allowanceDbi !== undefined ? Math.max(0, gainDbi - allowanceDbi) : 0;
  return {
    excessDb,
    basis:
      excessDb > 0
        ? `, less ${trimmed(excessDb)} dB for ${name === undefined ? "" : `${name}, `}${trimmed(gainDbi)} dBi (over ${allowanceDbi} dBi)`
        : "",
    findings: when(
      directional && allowanceDbi === undefined && gainDbi > GAIN_ALLOWANCE_DBI.low + EPSILON,
      "gain-needs-sp4940",
      () => [
        `RSS-111 has no gain rule for high power with a ${trimmed(gainDbi)} dBi directional antenna${name === undefined ? "" : ` (${name})`} outside fixed links.`,
        "Check SP 4940 MHz and record the result as a deviation.",
      ],
      { remedy: DEVIATION },
    ),
  };
}

/** One power setting means one output, so a configuration answers for every listed antenna at its setting too. */
export function governingAntenna(
  device: Device,
  configuration: Configuration,
  powerClass: PowerClass,
): GoverningAntenna {
  const withCut = (antenna: AntennaInUse, name: string | undefined): GoverningAntenna => ({
    ...(name !== undefined && { name }),
    gainDbi: antenna.gainDbi,
    directional: antenna.directional,
    cutDb: gainRule(antenna, powerClass, device.operation).excessDb,
  });
  const own = withCut(antennaOf(device, configuration), configuration.antenna);
  const setting = powerSettingOf(device, configuration);
  const sharing = soldAntennas(device)
    .filter(({ powerSetting }) => setting !== undefined && powerSetting === setting)
    .map((antenna) => withCut(antenna, antenna.name));
  return leastBy([own, ...sharing], ({ cutDb }) => -cutDb) ?? own;
}
