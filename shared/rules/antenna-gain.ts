// 5.3: a directional antenna's gain above the allowance lowers the power limit by the same amount.
import type { Antenna, Device, PowerClass } from "../model/device.ts";
import type { Finding } from "../model/finding.ts";
import { EPSILON, trimmed } from "../model/format.ts";
import type { Configuration } from "../model/run.ts";
import { when } from "./findings.ts";
import { GAIN_ALLOWANCE_DBI } from "./standard.ts";

export interface AntennaInUse {
  gainDbi: number;
  directional: boolean;
}

const namedAntenna = ({ antennas }: Device, { antenna }: Partial<Configuration>): Antenna | undefined =>
  antennas?.find(({ name }) => name === antenna);

/** An antenna that does not say is taken as directional, as the device's own gain is. */
export const inUseOf = ({ gainDbi, directional = true }: Antenna): AntennaInUse => ({ gainDbi, directional });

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

export function listedAntennas({ antennas = [] }: Device): (AntennaInUse & { name: string })[] {
  return antennas.map((antenna) => ({ name: antenna.name, ...inUseOf(antenna) }));
}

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
  { gainDbi, directional }: AntennaInUse,
  powerClass: PowerClass,
  operation: Device["operation"],
): GainRule {
  const allowanceDbi = gainAllowanceDbi(powerClass, operation);
  const excessDb = directional && allowanceDbi !== undefined ? Math.max(0, gainDbi - allowanceDbi) : 0;
  return {
    excessDb,
    basis: excessDb > 0 ? `, less ${trimmed(excessDb)} dB for ${trimmed(gainDbi)} dBi (over ${allowanceDbi} dBi)` : "",
    findings: when(
      directional && allowanceDbi === undefined && gainDbi > GAIN_ALLOWANCE_DBI.low + EPSILON,
      "gain-needs-sp4940",
      () => [
        `RSS-111 has no gain rule for high power with a ${trimmed(gainDbi)} dBi directional antenna outside fixed links.`,
        "Check SP 4940 MHz and record the result as a deviation.",
      ],
    ),
  };
}
