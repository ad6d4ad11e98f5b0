import type { Verdict } from "@maskbench/rules";
import type { ReactElement } from "react";
import { StatusBadge, StatusIcon } from "./Status.tsx";

/** A whole run's verdict. A pass that rests on a deviation never looks like a plain one. */
export function VerdictBadge({
  verdict,
  withDeviations,
  large,
}: {
  verdict: Verdict;
  withDeviations: boolean;
  large?: boolean;
}): ReactElement {
  if (verdict !== "pass" || !withDeviations) return <StatusBadge status={verdict} large={large} />;
  return (
    <span className={large ? "badge large" : "badge"} data-status="pass">
      <StatusIcon status="pass" />
      Pass with deviations
    </span>
  );
}
