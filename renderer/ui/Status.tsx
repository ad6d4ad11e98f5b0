import {
  type CheckResult,
  isUntested,
  restsOnDeviation,
  STATUS_LABELS,
  type Status,
  standingText,
} from "@maskbench/rules";
import type { ReactElement } from "react";

/** A shape for each status, so that colour is never the only sign. It is drawn by CSS, as a grid has a thousand. */
export function StatusIcon({ status }: { status: Status }): ReactElement {
  return <span className="status-icon" data-status={status} />;
}

/** A pass that rests on a deviation has its own shape, and what was never tested has no tick at all. */
export function ResultIcon({ result }: { result: CheckResult }): ReactElement {
  if (!restsOnDeviation(result)) return <StatusIcon status={result.status} />;
  return <span className="status-icon" data-status={isUntested(result) ? "untested" : "deviation"} />;
}

export function ResultBadge({ result }: { result: CheckResult }): ReactElement {
  return (
    <span className="badge large" data-status={restsOnDeviation(result) ? "deviation" : result.status}>
      <ResultIcon result={result} />
      {standingText(result)}
    </span>
  );
}

export function StatusBadge({ status, large }: { status: Status; large?: boolean }): ReactElement {
  return (
    <span className={large ? "badge large" : "badge"} data-status={status}>
      <StatusIcon status={status} />
      {STATUS_LABELS[status]}
    </span>
  );
}
