import { type Calibration, type Instrument, localDay } from "@maskbench/rules";
import type { ReactElement } from "react";
import { StatusIcon } from "../ui/Status.tsx";

export type CalibrationState = Pick<Calibration, "state" | "text">;

const STATUS_OF = { valid: "pass", out: "fail", unknown: "incomplete" } as const;

export function CalibrationMark({ state = "unknown", text }: Partial<CalibrationState>): ReactElement {
  return (
    <>
      <StatusIcon status={STATUS_OF[state]} /> {text}
    </>
  );
}

/** For the lab's own lists. A run holds the dates against its days of test instead. */
export function calibrationToday({ dueOn }: Pick<Instrument, "dueOn">): CalibrationState {
  if (!dueOn) return { state: "unknown", text: "No due date" };
  return dueOn < localDay() ? { state: "out", text: "Overdue" } : { state: "valid", text: "In calibration" };
}
