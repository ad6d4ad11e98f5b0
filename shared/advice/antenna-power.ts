// What each listed antenna radiates at its own power setting.
import type { Device } from "../model/device.ts";
import type { Evaluation, Measured } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { antennaAndSetting } from "../planning/antennas.ts";
import { antennaOf, powerSettingOf, type SoldAntenna, sameGain, soldAntennas } from "../rules/antenna-gain.ts";
import { limitsOf } from "../rules/limits.ts";
import { distinctAscending, leastBy } from "../signal/arrays.ts";
import { measuredAt, measuredClass } from "./levels.ts";

function isJudgedWith(device: Device, antenna: SoldAntenna, { configuration }: Measured): boolean {
  return configuration.antenna === undefined
    ? sameGain(antennaOf(device, configuration), antenna)
    : configuration.antenna === antenna.name;
}

/** Those at the antenna's setting, else those that name it. With no setting: those judged with it, else all. */
export function measuredFor(device: Device, antenna: SoldAntenna, all: Measured[]): Measured[] {
  const { name, powerSetting } = antenna;
  const own = all.filter((member) => isJudgedWith(device, antenna, member));
  if (!powerSetting) return own.length > 0 ? own : all;
  const atSetting = all.filter(({ configuration }) => powerSettingOf(device, configuration) === powerSetting);
  return atSetting.length > 0 ? atSetting : own.filter(({ configuration }) => configuration.antenna === name);
}

export interface AntennaPower extends SoldAntenna {
  bandwidthMHz: number;
  /** The highest conducted total. */
  powerDbm: number | undefined;
  /** Undefined outside Table 1, or with no class yet. */
  limitDbm: number | undefined;
  eirpDbm: number | undefined;
  /** Where the power was measured, and what it lacks. */
  basis: string;
}

function basisOf(device: Device, antenna: SoldAntenna, highest: Measured, members: readonly Measured[]): string {
  const { configuration } = highest;
  const setting = powerSettingOf(device, configuration);
  const other = antennaAndSetting(device, configuration);
  return [
    isJudgedWith(device, antenna, highest)
      ? `Measured in ${configuration.id}.`
      : `Covered by ${configuration.id}${other && ` (${other})`}.`,
    antenna.powerSetting && setting !== antenna.powerSetting && `That was at setting ${setting}, not at its own.`,
    members.some(({ power }) => !power.whole) && "Provisional: a power reading is missing.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function antennaPowers({ device, configurations }: Run, evaluation: Evaluation): AntennaPower[] {
  return distinctAscending(configurations.map(({ bandwidthMHz }) => bandwidthMHz)).flatMap((bandwidthMHz) => {
    const all = measuredAt(evaluation, bandwidthMHz);
    const powerClass = device.declaredClass ?? measuredClass(bandwidthMHz, all);
    return soldAntennas(device).map((antenna) => {
      const members = measuredFor(device, antenna, all);
      const read = members.filter(({ power }) => power.valueDbm !== null);
      const highest = leastBy(read, ({ power }) => -(power.valueDbm ?? 0));
      const powerDbm = highest?.power.valueDbm ?? undefined;
      return {
        ...antenna,
        bandwidthMHz,
        powerSetting: antenna.powerSetting ?? (highest && powerSettingOf(device, highest.configuration)),
        powerDbm,
        limitDbm: powerClass && limitsOf(bandwidthMHz, powerClass, antenna, device).powerDbm,
        eirpDbm: powerDbm === undefined ? undefined : powerDbm + antenna.gainDbi,
        basis: highest
          ? basisOf(device, antenna, highest, members)
          : `Not measured${antenna.powerSetting ? " at this setting" : ""}.`,
      };
    });
  });
}
