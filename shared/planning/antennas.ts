// Which antenna and power setting a configuration is measured with.
import type { Device } from "../model/device.ts";
import type { AntennaInUse } from "../model/result.ts";
import type { Configuration } from "../model/run.ts";
import { antennaOf, powerSettingOf, soldAntennas } from "../rules/antenna-gain.ts";
import { groupBy } from "../signal/arrays.ts";

export type AntennaChoice = Pick<Configuration, "antenna" | "powerSetting" | "antennaGainDbi" | "antennaDirectional">;

/** Only directional gain lowers a limit, so any directional antenna is worse than any other. */
export const isWorse = (a: AntennaInUse, b: AntennaInUse): boolean =>
  a.directional === b.directional ? a.gainDbi > b.gainDbi : a.directional;

export function worstAntenna<Kind extends AntennaInUse>(antennas: readonly Kind[]): Kind | undefined {
  return antennas.reduce<Kind | undefined>((kept, next) => (!kept || isWorse(next, kept) ? next : kept), undefined);
}

/** Such as "Dish, setting 17". Empty for a configuration that names neither. */
export function antennaAndSetting(device: Device, configuration: AntennaChoice): string {
  const setting = powerSettingOf(device, configuration);
  return [configuration.antenna, setting && `setting ${setting}`].filter(Boolean).join(", ");
}

/** Conducted results depend on the setting and not on the antenna: one choice for each setting, with its worst antenna. */
export function plannedAntennas(device: Device): AntennaChoice[] {
  const own = antennaOf(device);
  const listed = soldAntennas(device);
  const byGain = ({ gainDbi, directional }: AntennaInUse): AntennaChoice => ({
    ...(gainDbi !== own.gainDbi && { antennaGainDbi: gainDbi }),
    ...(directional !== own.directional && { antennaDirectional: directional }),
  });
  if (!listed.some(({ powerSetting }) => powerSetting)) return [byGain(worstAntenna([own, ...listed]) ?? own)];
  const choices = [...groupBy(listed, ({ powerSetting }) => powerSetting).values()]
    .flatMap((alike) => worstAntenna(alike) ?? [])
    .map((worst) =>
      // A run cannot name an antenna whose name another shares.
      listed.some((other) => other !== worst && other.name === worst.name)
        ? { ...byGain(worst), ...(worst.powerSetting && { powerSetting: worst.powerSetting }) }
        : { antenna: worst.name },
    );
  return listed.every((antenna) => isWorse(own, antenna)) ? [...choices, {}] : choices;
}
