import type { ReactNode } from "react";
import { useRun } from "../context.ts";
import { resultLabel } from "./labels.ts";

/** What the device's facts alone fail, while there is no grid to show it. */
export function UnplannedFailures(): ReactNode {
  return useRun()
    .evaluation.checks.filter(({ status }) => status === "fail")
    .map((result) => (
      <div key={resultLabel(result)} className="callout" data-status="fail">
        {resultLabel(result)}. Limit: {result.limitBasis}.
      </div>
    ));
}
