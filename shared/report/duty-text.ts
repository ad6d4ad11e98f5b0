// The duty cycle in words, for the screen and the report alike.

import { isGated } from "../measurement/duty.ts";
import type { Device } from "../model/device.ts";
import { fixed, trimmed } from "../model/format.ts";
import type { TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";

const QUANTITIES = [
  ["power", "power"],
  ["psd", "PSD"],
] as const;

function namesOf(readings: TransmitterReadings, gated: boolean): string {
  return QUANTITIES.filter(
    ([key]) => readings[key].source && isGated(readings[key].source, readings.transmitter, key) === gated,
  )
    .map(([, name]) => name)
    .join(" and ");
}

/** No duty cycle is stated, and a level that was read would need it. */
export function restsOnContinuous(readings: TransmitterReadings): boolean {
  return readings.dutyCycle === undefined && namesOf(readings, false) !== "";
}

/** Whose figure is in force, in the order of `dutyCycleOf`. */
export function dutySource(device: Device, { configuration, transmitter }: TransmitterReadings): string {
  if (transmitter.dutyCycle !== undefined) return "this transmitter";
  if (configuration.dutyCycle !== undefined) return "this configuration";
  return device.modeDutyCycles?.some(({ mode }) => mode === configuration.mode)
    ? `the mode ${configuration.mode}`
    : "the device";
}

/** Such as "0.5 (+3.01 dB); PSD gated". */
export function dutyText(readings: TransmitterReadings): string {
  const { dutyCycle, dutyDb } = readings;
  const gated = namesOf(readings, true);
  const adds = dutyDb > 0 && (!gated || namesOf(readings, false)) ? ` (+${fixed(dutyDb)} dB)` : "";
  const stated =
    dutyCycle === undefined ? "Assumed continuous" : dutyCycle === 1 ? "Continuous" : trimmed(dutyCycle) + adds;
  return gated ? `${stated}; ${gated} gated` : stated;
}

/** The share by which a stated duty cycle may differ from a recording's through rounding: 0.02 dB. */
const AGREES_WITHIN = 0.005;

/** What corrects a transmitter's levels, and whether it was measured. Undefined where nothing is added. */
export function dutyCorrectionText(device: Device, readings: TransmitterReadings): string | undefined {
  const { dutyCycle = 1, dutyDb, transmitter } = readings;
  if (dutyDb === 0 || namesOf(readings, false) === "") return undefined;
  const recorded = transmitter.iq?.analysis?.dutyCycle;
  const declared = `declared for ${dutySource(device, readings).replace("this", "the")}`;
  let origin = `${declared}, with no measurement on record`;
  if (recorded !== undefined) {
    const agrees = Math.abs(recorded - dutyCycle) <= AGREES_WITHIN * dutyCycle;
    origin = agrees
      ? "as measured on the transmitter's recording"
      : `${declared}; a recording shows ${trimmed(recorded)}`;
  }
  return `${trimmed(dutyCycle)} (+${fixed(dutyDb)} dB), ${origin}`;
}

export function deviceDutyText({ device, configurations }: Run): string {
  const { dutyCycle, modeDutyCycles = [] } = device;
  const text = (value: number): string => (value === 1 ? "Continuous" : `In bursts, duty cycle ${trimmed(value)}`);
  const modes = modeDutyCycles.map((one) => `${one.mode}: ${text(one.dutyCycle)}`);
  const hasOthers = [...(device.modes ?? []), ...configurations.map(({ mode }) => mode)].some(
    (mode) => !modeDutyCycles.some((one) => one.mode === mode),
  );
  const rest = dutyCycle === undefined ? "Not stated" : text(dutyCycle);
  const declared = modes.length === 0 ? [rest] : [...modes, ...(hasOthers ? [`other modes: ${rest}`] : [])];
  const overridden = configurations.some((configuration) =>
    [configuration, ...configuration.transmitters].some((place) => place.dutyCycle !== undefined),
  );
  return declared.join("; ") + (overridden ? ", except where a configuration has its own duty cycle" : "");
}
