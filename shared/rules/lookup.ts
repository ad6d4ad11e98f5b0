import { STATUS_LABELS } from "../model/format.ts";
import {
  CHECK_NAMES,
  type CheckName,
  type CheckResult,
  type Evaluation,
  type Place,
  type Status,
  type TransmitterReadings,
} from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { distinctAscending } from "../signal/arrays.ts";
import { statusOf, worstOf } from "./judge.ts";

export function readingsAt({ readings }: Evaluation, place: Place): TransmitterReadings | undefined {
  return readings.find(
    ({ configuration, number }) => configuration.id === place.configuration && number === place.transmitter,
  );
}

/** These rest on declarations, or on readings that have checks of their own. */
export const DECLARED_CHECKS: readonly CheckName[] = ["modulation", "bandwidth", "class", "coverage"];

/** The check needs a measurement, and has none. */
export function isUntested({ check, measured = null }: { check: CheckName; measured?: number | null }): boolean {
  return measured === null && !DECLARED_CHECKS.includes(check);
}

export function restsOnDeviation({ status, lifted }: CheckResult): boolean {
  return status === "pass" && lifted.length > 0;
}

export function deviationNumbers(results: readonly CheckResult[]): number[] {
  return distinctAscending(results.flatMap(({ lifted }) => lifted.flatMap(({ deviation }) => deviation ?? [])));
}

/** A result's status for people: no more than was shown. */
export function standingText(result: CheckResult): string {
  if (!restsOnDeviation(result)) return STATUS_LABELS[result.status];
  const numbers = deviationNumbers([result]);
  const named = `${numbers.length > 1 ? "deviations" : "deviation"} ${numbers.join(", ")}`.trim();
  return isUntested(result) ? `Not tested, ${named}` : `Pass with ${named}`;
}

export interface CheckSummary {
  check: CheckName;
  status: Status;
  worst: CheckResult;
  results: CheckResult[];
}

/** One line for each kind of check that the run has. */
export function summarize({ checks }: Evaluation): CheckSummary[] {
  return CHECK_NAMES.flatMap((check) => {
    const results = checks.filter((result) => result.check === check);
    const worst = worstOf(results);
    return worst ? [{ check, status: statusOf(results), worst, results }] : [];
  });
}

/** The label that must go with data that no radio produced; undefined for measured data. */
export function dataLabel(run: Run, readings: readonly TransmitterReadings[]): string | undefined {
  const synthetic = run.synthetic || readings.some(({ traces }) => traces.some(({ settings }) => settings.synthetic));
  const simulated =
    run.stability?.some((row) => row.simulated) ||
    readings.some(
      ({ traces, transmitter }) => transmitter.ccdf?.simulated || traces.some(({ settings }) => settings.simulated),
    );
  if (simulated) return synthetic ? "Synthetic and simulated data" : "Simulated data";
  return synthetic ? "Synthetic data" : undefined;
}

/** What no check covers. Every report lists it. */
export const NOT_ASSESSED: readonly string[] = [
  "Radiated emissions from the cabinet, emissions on the AC power line, and RF exposure (RSS-102). A filing usually needs these besides.",
  "The other requirements of RSS-Gen (section 3.1), apart from the channels and stability conditions tested.",
  "The antenna gain limits and operational restrictions of SP 4940 MHz.",
  "How the radio was connected (section 4), whether it transmitted continuously or at the stated duty cycle (4.1), and whether the PAPR was measured on the signal with the highest PAPR (5.4). Only the engineer can state these.",
];
