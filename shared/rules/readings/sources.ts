// What each check reads of a transmitter.
import type { AppliedLoss, CheckName, CorrectedTrace, Reading, TransmitterReadings } from "../../model/result.ts";

const READING_OF: Partial<Record<CheckName, "power" | "psd" | "obw" | "peakExcursion">> = {
  power: "power",
  psd: "psd",
  obw: "obw",
  band: "obw",
  papr: "peakExcursion",
};

export function sourcesRead(check: CheckName, readings: TransmitterReadings): NonNullable<Reading["source"]>[] {
  if (check === "mask" || check === "spurious")
    return readings.traces.filter(({ use }) => use.role === "mask" || use.role === check);
  const key = READING_OF[check];
  const source = key && readings[key]?.source;
  return source ? [source] : [];
}

export function tracesRead(check: CheckName, readings: TransmitterReadings): CorrectedTrace[] {
  return sourcesRead(check, readings).filter((source) => source !== "typed");
}

export function lossOfSource(source: Reading["source"], readings: TransmitterReadings): AppliedLoss | undefined {
  return source === "typed" ? readings.loss : source?.loss;
}

/** Whether a level that the check reads came through a radiated path. A width is the same through any. */
export function isRadiated(check: CheckName, readings: TransmitterReadings): boolean {
  if (check === "obw" || check === "band") return false;
  return sourcesRead(check, readings).some((source) => lossOfSource(source, readings)?.path?.radiated);
}
