// An average over bursts and gaps is raised to the level in the bursts.
import type { Device } from "../model/device.ts";
import { EPSILON } from "../model/format.ts";
import type { Practice } from "../model/practice.ts";
import type { Reading } from "../model/result.ts";
import type { Configuration, Transmitter } from "../model/run.ts";
import { toDb } from "../signal/decibels.ts";

/** The transmitter's own, else the configuration's, its mode's, or the device's. Undefined if nobody states one. */
export function dutyCycleOf(
  device: Device,
  configuration: Pick<Configuration, "mode" | "dutyCycle">,
  transmitter: Transmitter = {},
): number | undefined {
  const ofMode = device.modeDutyCycles?.find(({ mode }) => mode === configuration.mode);
  return transmitter.dutyCycle ?? configuration.dutyCycle ?? ofMode?.dutyCycle ?? device.dutyCycle;
}

export function dutyCorrectionDb(dutyCycle: number | undefined, { continuousDutyCycle }: Practice): number {
  return dutyCycle !== undefined && dutyCycle < continuousDutyCycle - EPSILON ? toDb(1 / dutyCycle) : 0;
}

/** Only on the engineer's word, even for a hold trace: a slow sweep averages the gaps in. */
export function isGated(
  source: Reading["source"],
  { gated, psdGated = gated }: Pick<Transmitter, "gated" | "psdGated">,
  quantity: "power" | "psd" = "power",
): boolean {
  if (source !== "typed") return source?.use.gated === true;
  return (quantity === "psd" ? psdGated : gated) === true;
}
