import type { CheckResult, Evaluation, TransmitterReadings } from "@maskbench/rules";

const hasReading = ({ traces, power, psd, obw }: TransmitterReadings): boolean =>
  traces.length > 0 || [power, psd, obw].some(({ source }) => source !== null);

/** The check of channels passes on the plan alone. It is not shown as a pass while one of them has no reading. */
export function isOnlyPlanned({ check, status, bandwidthMHz }: CheckResult, { readings }: Evaluation): boolean {
  if (check !== "coverage" || status !== "pass") return false;
  const here = readings.filter(({ configuration }) => configuration.bandwidthMHz === bandwidthMHz);
  const measuredMHz = new Set(here.filter(hasReading).map(({ configuration }) => configuration.centreMHz));
  return here.some(({ configuration }) => !measuredMHz.has(configuration.centreMHz));
}

export const ONLY_PLANNED = "The plan has the channels that are needed, but not all of them are measured yet";
