// What follows from a change to a device's description. Both functions change their first argument.

import { dutyCycleOf } from "../measurement/duty.ts";
import type { Device } from "../model/device.ts";
import { counted, trimmed } from "../model/format.ts";
import type { Configuration, Run } from "../model/run.ts";
import { antennaOf, powerSettingOf, sameGain, soldAntennas } from "../rules/antenna-gain.ts";
import { groupBy } from "../signal/arrays.ts";
import { isWorse, worstAntenna } from "./antennas.ts";

/** Whether the device's gain is simply that of its worst listed antenna. */
export function gainIsListed(device: Device): boolean {
  const worst = worstAntenna(soldAntennas(device));
  return worst !== undefined && sameGain(worst, antennaOf(device));
}

export function takeListedGain(device: Device): void {
  const worst = worstAntenna(soldAntennas(device));
  if (!worst) return;
  device.antennaGainDbi = worst.gainDbi;
  if (worst.directional) delete device.antennaDirectional;
  else device.antennaDirectional = false;
}

/** The gain follows the list, unless a higher one was stated. A mode's duty cycle follows its name, or goes with it. */
export function settleDevice(device: Device, before: Device): void {
  const worst = worstAntenna(soldAntennas(device));
  if (worst && (gainIsListed(before) || isWorse(worst, antennaOf(device)))) takeListedGain(device);
  if (!device.modeDutyCycles) return;
  const [modes, old] = [device.modes ?? [], before.modes ?? []];
  device.modeDutyCycles = device.modeDutyCycles.flatMap(({ mode, dutyCycle }) => {
    if (modes.includes(mode) || !old.includes(mode)) return { mode, dutyCycle };
    const renamed = modes.length === old.length ? modes[old.indexOf(mode)] : undefined;
    return renamed === undefined || old.includes(renamed) ? [] : { mode: renamed, dutyCycle };
  });
  if (device.modeDutyCycles.length === 0) delete device.modeDutyCycles;
}

const hasReading = ({ transmitters }: Configuration): boolean =>
  transmitters.some((one) => one.powerDbm !== undefined || one.psdDbm !== undefined || Boolean(one.traces?.length));

function keepAntenna(configuration: Configuration, device: Device, before: Device, renamed?: Renamed): string[] {
  const { antenna } = configuration;
  if (antenna === undefined) return [];
  const was = antennaOf(before, configuration);
  const setting = powerSettingOf(before, configuration);
  if (renamed?.from === antenna) configuration.antenna = renamed.to;
  if (device.antennas?.filter(({ name }) => name === configuration.antenna).length !== 1) {
    delete configuration.antenna;
    configuration.antennaGainDbi = was.gainDbi;
    configuration.antennaDirectional = was.directional;
    if (setting) configuration.powerSetting = setting;
    return [
      `${antenna} is no longer listed. Its ${trimmed(was.gainDbi)} dBi${setting ? ` and setting ${setting} stay` : " stays"} with`,
    ];
  }
  delete configuration.antennaGainDbi;
  delete configuration.antennaDirectional;
  const now = antennaOf(device, configuration);
  const told = sameGain(was, now)
    ? []
    : [`${antenna} is now ${trimmed(now.gainDbi)} dBi, ${now.directional ? "" : "omni"}directional, in`];
  if (!setting || setting === powerSettingOf(device, configuration) || !hasReading(configuration)) return told;
  configuration.powerSetting = setting;
  return [...told, `${antenna} was measured at setting ${setting}, which stays with`];
}

function keepMode(configuration: Configuration, device: Device, before: Device): string[] {
  const { mode } = configuration;
  if (mode === undefined || !before.modes?.includes(mode) || device.modes?.includes(mode)) return [];
  const dutyCycle = dutyCycleOf(before, configuration);
  if (dutyCycle !== undefined && dutyCycle !== dutyCycleOf(device, configuration)) configuration.dutyCycle = dutyCycle;
  return [`${mode} is no longer listed. It stays the mode of`];
}

export interface Renamed {
  from: string;
  to: string;
}

/** After the run's device has changed: each configuration still says what was measured. Returns what to tell the engineer. */
export function keepConfigurations({ device, configurations }: Run, before: Device, renamed?: Renamed): string[] {
  const told = configurations.flatMap((configuration) => [
    ...keepAntenna(configuration, device, before, renamed),
    ...keepMode(configuration, device, before),
  ]);
  return [...groupBy(told, (text) => text)].map(
    ([text, alike]) => `${text} ${counted(alike.length, "configuration")}.`,
  );
}
