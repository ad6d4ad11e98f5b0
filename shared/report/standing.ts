// A status as a report words it: never a bare Pass for what was not measured, or what passes only by a deviation.

import { counted, STATUS_LABELS } from "../model/format.ts";
import type { CheckResult, Evaluation } from "../model/result.ts";
import { type CheckSummary, deviationNumbers, isUntested, standingText } from "../rules/lookup.ts";
import type { Cell } from "./document.ts";
import { unsweptPlacesText } from "./sections/swept-cases.ts";

/** A requirement that does not apply needs no measurement. */
export function wasNotTested(result: CheckResult): boolean {
  return isUntested(result) && (result.status === "pass" || result.status === "incomplete");
}

function statusCell(result: CheckResult): Cell {
  if (!wasNotTested(result)) return { text: standingText(result), status: result.status };
  return { text: result.status === "pass" ? standingText(result) : "Not tested (incomplete)", status: "incomplete" };
}

export function standingCell(result: CheckResult): Cell {
  const cell = statusCell(result);
  if (!result.coveredBy) return cell;
  // A total may have the readings of some of its transmitters.
  const lead = isUntested(result) ? "Covered by" : "In part not tested, and covered by";
  return { ...cell, text: `${cell.text}\n${lead} ${result.coveredBy.join(", ")}` };
}

/** "deviation 2", or "deviations 1, 3"; empty if none lifts anything. */
export function deviationsText(results: readonly CheckResult[]): string {
  const numbers = deviationNumbers(results);
  return numbers.length === 0 ? "" : `deviation${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}`;
}

/** The verdict as the cover bears it. */
export function verdictText({ verdict, checks }: Evaluation): string {
  const relied = verdict === "pass" ? deviationNumbers(checks).length : 0;
  return STATUS_LABELS[verdict] + (relied === 0 ? "" : ` with ${relied > 1 ? "deviations" : "a deviation"}`);
}

/** All the cases of one requirement. The worst case alone would hide another's deviation. */
export function summaryStandingCell({ status, worst, results }: CheckSummary): Cell {
  const untested = results.filter(wasNotTested);
  const tested = results.filter((result) => !wasNotTested(result) && result.status !== "not-applicable");
  const cell = statusCell({ ...(tested[0] ?? worst), status, lifted: results.flatMap(({ lifted }) => lifted) });
  if (untested.length === 0 || tested.length === 0) return cell;
  return {
    ...cell,
    text: `${cell.text}\n${unsweptPlacesText(untested) ?? counted(untested.length, "case")} not tested`,
  };
}
