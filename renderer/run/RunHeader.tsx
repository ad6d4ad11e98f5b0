import { Title } from "@mantine/core";
import { counted, restsOnDeviation } from "@maskbench/rules";
import { Ellipsis, FileText } from "lucide-react";
import type { ReactElement } from "react";
import { Link } from "wouter";
import { SaveState } from "../editing/SaveState.tsx";
import { Action } from "../ui/layout.tsx";
import { MenuButton } from "../ui/MenuButton.tsx";
import { VerdictBadge } from "../ui/VerdictBadge.tsx";
import { useRun } from "./context.ts";
import { saveReport } from "./report/issuing.tsx";
import { ReviewBadge } from "./review/ReviewSection.tsx";
import { deleteRun, exportRun, saveBenchSheet, startRetest } from "./run-actions.ts";

export function RunHeader(): ReactElement {
  const open = useRun();
  const { run, evaluation, issued, stamp } = open;
  const { verdict, results } = issued ?? { verdict: evaluation.verdict, results: evaluation.checks };
  const count = (status: string): number => results.filter((check) => check.status === status).length;
  const tally = [
    count("fail") && `${count("fail")} failing`,
    count("incomplete") && `${count("incomplete")} incomplete`,
  ].filter(Boolean);
  return (
    <header className="toolbar above-tabs run-header">
      <Link href={`/devices/${open.deviceId}`} className="link clip">
        {run.device.model}
      </Link>
      <span className="dim">/</span>
      <Title order={1} className="clip" fz={15}>
        {run.name ?? "Untitled run"}
      </Title>
      {stamp && (
        <span className="badge" data-status="incomplete">
          {stamp}
        </span>
      )}
      <ReviewBadge />
      <span className="spacer" />
      <span className="dim nowrap">
        {issued && "As issued: "}
        {tally.length > 0 ? `${tally.join(", ")} of ${results.length}` : counted(results.length, "check")}
      </span>
      <span role="status" aria-label="Verdict">
        <VerdictBadge verdict={verdict} withDeviations={results.some(restsOnDeviation)} large />
      </span>
      <span className="divider" />
      <SaveState editor={open.editor} />
      <Action leftSection={<FileText size={14} />} run={() => saveReport(open, "pdf")}>
        Save PDF
      </Action>
      <MenuButton
        bare
        label="More actions on this run"
        icon={<Ellipsis size={16} />}
        entries={[
          ["Save a bench sheet…", () => saveBenchSheet(open)],
          ["Start a retest with the same plan", () => startRetest(open)],
          ["Export the run and its files…", () => exportRun(open)],
          ["Delete the run…", () => deleteRun(open)],
        ]}
      />
    </header>
  );
}
