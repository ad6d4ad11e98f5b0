import { STATUS_LABELS, type Status } from "@maskbench/rules";
import { Check, CircleDashed, Minus, X } from "lucide-react";
import type { ReactElement } from "react";

const ICONS = { pass: Check, fail: X, incomplete: CircleDashed, "not-applicable": Minus } as const;

/** A shape for each status, so that colour is never the only sign. */
export function StatusIcon({ status, size = 13 }: { status: Status; size?: number }): ReactElement {
  const Icon = ICONS[status];
  return <Icon size={size} strokeWidth={2.75} className="status-icon" data-status={status} aria-hidden />;
}

export function StatusBadge({ status, large }: { status: Status; large?: boolean }): ReactElement {
  return (
    <span className={large ? "badge large" : "badge"} data-status={status}>
      <StatusIcon status={status} size={large ? 16 : 13} />
      {STATUS_LABELS[status]}
    </span>
  );
}
