// Labs meter every mode and setting, and plot the worst. The plan marks the rest, and gives one reason for them all.
import { traceWithRole } from "../measurement/traces.ts";
import type { Device } from "../model/device.ts";
import type { CheckName, Evaluation, TransmitterReadings } from "../model/result.ts";
import type { Configuration, Run } from "../model/run.ts";
import { antennaOf } from "../rules/antenna-gain.ts";
import { table1Row } from "../rules/standard.ts";
import { isWorse } from "./antennas.ts";

export const POWER_ONLY_REASON =
  "The power was measured in every mode and at every power setting. Plots were taken in the worst case on each channel, and stand for the others.";

/** Whether the plan asks this configuration for a check's reading. Outside Table 1 only the PSD limits the power. */
export function planAsksFor({ powerOnly, bandwidthMHz }: Configuration, check: CheckName): boolean {
  if (!powerOnly) return true;
  if (check === "psd") return table1Row(bandwidthMHz) === undefined;
  return !["obw", "band", "papr", "mask", "spurious"].includes(check);
}

/** It is too early to say whether plots stand for it: its own power, or a mask trace planned on its channel, is to come. */
export function awaitsStandIn({ readings }: Evaluation, own: TransmitterReadings): boolean {
  if (!own.configuration.powerOnly) return false;
  return (
    own.power.value === null ||
    readings.some(
      ({ configuration, number, traces }) =>
        !configuration.powerOnly &&
        number === own.number &&
        configuration.bandwidthMHz === own.configuration.bandwidthMHz &&
        configuration.centreMHz === own.configuration.centreMHz &&
        !traceWithRole(traces, "mask"),
    )
  );
}

/** The one whose antenna has the least gain, since a radio is turned down for more. */
export function likelyStrongest(device: Device, configurations: readonly Configuration[]): Configuration | undefined {
  return configurations.reduce<Configuration | undefined>(
    (kept, next) => (!kept || isWorse(antennaOf(device, kept), antennaOf(device, next)) ? next : kept),
    undefined,
  );
}

/** The place of the plan's deviation among the run's, or −1. */
export function powerOnlyDeviation({ deviations = [] }: Run): number {
  return deviations.findIndex(({ code, powerOnly }) => code === "covered-elsewhere" && powerOnly);
}

/** After marks have changed: the run has the deviation while, and only while, it has a mark. Changes `run`. */
export function settlePowerOnly(run: Run, reason?: string): void {
  const index = powerOnlyDeviation(run);
  const recorded = run.deviations?.[index];
  if (!run.configurations.some(({ powerOnly }) => powerOnly)) {
    if (recorded) run.deviations?.splice(index, 1);
  } else if (recorded) recorded.reason = reason ?? recorded.reason;
  else if (reason !== undefined)
    run.deviations = [...(run.deviations ?? []), { code: "covered-elsewhere", powerOnly: true, reason }];
}
