import { Stack, Text } from "@mantine/core";
import { counted, type Difference, differencesSinceIssue, RULES_REVISION, STATUS_LABELS } from "@maskbench/rules";
import { Lock, LockOpen, TriangleAlert } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import type { LockingReport } from "../../../main/api/contract.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { Action } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { retestCells } from "../retest/RetestDialog.tsx";
import { IssuedVerdict } from "./IssuedVerdict.tsx";
import { openRevision } from "./issuing.tsx";

function showDifferences(issued: LockingReport, differences: Difference[]): Promise<unknown> {
  return openDialog({ title: "Where today's rules differ", size: "xl", help: "upgrading.md#issued-reports" }, () => (
    <Stack>
      <Text>
        Revision {issued.revision} was judged by Maskbench {issued.softwareVersion} under rules revision{" "}
        {issued.rulesRevision}; today's is {RULES_REVISION}. Its PDF and verdict stand. To report today's results, open
        a new revision.
      </Text>
      <DataTable
        label="Results that differ"
        rows={differences}
        columns={[
          { heading: "Check", width: "38%", show: ({ subject }) => subject },
          { heading: "What differs", show: ({ changes }) => <div className="prose">{changes.join("\n")}</div> },
        ]}
      />
    </Stack>
  ));
}

/** Where the run stands to its last issued report. */
export function LockBanner(): ReactElement | null {
  const open = useRun();
  const { issued, evaluation } = open;
  const differences = useMemo(
    () => (issued ? differencesSinceIssue(issued.results, evaluation.checks) : []),
    [issued, evaluation],
  );
  const last = open.issuing.reports.at(-1);
  if (!last) return null;
  const fact = `Revision ${last.revision} was issued on ${last.issuedOn}`;
  if (!issued) {
    return (
      <div className="toolbar lock-banner">
        <LockOpen size={14} />
        {fact}: <IssuedVerdict report={last} /> This is the draft of revision{" "}
        {open.issuing.draftRevision ?? last.revision + 1}.
        <Action size="compact-xs" run={() => retestCells(open)}>
          Choose cells to retest
        </Action>
      </div>
    );
  }
  return (
    <>
      <div className="toolbar lock-banner">
        <Lock size={14} />
        {fact}. The run is locked.
        <Action size="compact-xs" run={() => openRevision(open)}>
          Open a new revision
        </Action>
      </div>
      {differences.length > 0 && (
        <div className="toolbar lock-banner differs">
          <TriangleAlert size={14} />
          Today's rules differ in {counted(differences.length, "result")}, and{" "}
          {evaluation.verdict === issued.verdict ? "still give" : "give"} {STATUS_LABELS[evaluation.verdict]}. The tabs
          below show today's results.
          <Action size="compact-xs" run={() => showDifferences(issued, differences)}>
            Show what differs
          </Action>
        </div>
      )}
    </>
  );
}
