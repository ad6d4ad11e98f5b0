import { Lock } from "lucide-react";
import type { ReactElement } from "react";
import { Action } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { openRevision } from "./issuing.tsx";

export function LockBanner(): ReactElement | null {
  const open = useRun();
  const issued = open.issuing.locked && open.issuing.reports.at(-1);
  if (!issued) return null;
  return (
    <div className="toolbar lock-banner">
      <Lock size={14} />
      Revision {issued.revision} was issued on {issued.issuedOn}. The run is locked.
      <Action size="compact-xs" run={() => openRevision(open)}>
        Open a new revision
      </Action>
    </div>
  );
}
