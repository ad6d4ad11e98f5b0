import { STATUS_LABELS, type Status } from "@maskbench/rules";
import type { ReactElement } from "react";

/** A shape for each status, so that colour is never the only sign. It is drawn by CSS, as a grid has a thousand. */
export function StatusIcon({ status }: { status: Status }): ReactElement {
  return <span className="status-icon" data-status={status} />;
}

export function StatusBadge({ status, large }: { status: Status; large?: boolean }): ReactElement {
  return (
    <span className={large ? "badge large" : "badge"} data-status={status}>
      <StatusIcon status={status} />
      {STATUS_LABELS[status]}
    </span>
  );
}
