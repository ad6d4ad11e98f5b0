import type { Configuration } from "@maskbench/rules";
import { type CheckName, type CheckResult, type Evaluation, type Place, worstOf } from "@maskbench/rules";

/** The cell that the detail panel shows, and which of its sides. */
export interface Selection extends Place {
  check: CheckName;
  side?: "result" | "inputs" | "setup";
}

export function selectionOf({ check, configuration, transmitter, bandwidthMHz }: CheckResult): Selection {
  return { check, configuration, transmitter, bandwidthMHz, side: "result" };
}

/** A configuration's own checks answer for each of its transmitters. */
export function isSelected(result: Place & { check: CheckName }, selection: Selection): boolean {
  return (
    result.check === selection.check &&
    result.configuration === selection.configuration &&
    result.bandwidthMHz === selection.bandwidthMHz &&
    (result.transmitter === undefined || result.transmitter === selection.transmitter)
  );
}

/** The selection if it still exists, else the worst mask, which is what an engineer looks at first. */
export function settle(selection: Selection | undefined, { checks, readings }: Evaluation): Selection | undefined {
  if (selection?.configuration !== undefined) {
    const count = readings.filter(({ configuration }) => configuration.id === selection.configuration).length;
    if (count > 0) return { ...selection, transmitter: Math.min(selection.transmitter ?? 1, count) };
  } else if (selection && checks.some((result) => isSelected(result, selection))) return selection;
  const worst = worstOf(checks.filter(({ check }) => check === "mask"));
  return worst && { ...selectionOf(worst), side: selection?.side };
}

export interface Selecting {
  selection: Selection | undefined;
  select(selection: Selection): void;
}

export interface GridProps extends Selecting {
  configurations: readonly Configuration[];
}
