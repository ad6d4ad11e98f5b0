import { ActionIcon, Menu, Title } from "@mantine/core";
import { counted } from "@maskbench/rules";
import { Ellipsis, FileText } from "lucide-react";
import type { ReactElement } from "react";
import { Link } from "wouter";
import { showError } from "../api/queries.ts";
import { SaveState } from "../editing/SaveState.tsx";
import { Action } from "../ui/layout.tsx";
import { StatusBadge } from "../ui/Status.tsx";
import { useRun } from "./context.ts";
import { saveReport } from "./report/issuing.tsx";
import { deleteRun, exportRun, saveBenchSheet, startRetest } from "./run-actions.ts";

export function RunHeader(): ReactElement {
  const open = useRun();
  const { run, evaluation, stamp } = open;
  const count = (status: string): number => evaluation.checks.filter((check) => check.status === status).length;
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
      <span className="spacer" />
      <span className="dim nowrap">
        {tally.length > 0
          ? `${tally.join(", ")} of ${evaluation.checks.length}`
          : counted(evaluation.checks.length, "check")}
      </span>
      <span role="status" aria-label="Verdict">
        <StatusBadge status={evaluation.verdict} large />
      </span>
      <span className="divider" />
      <SaveState editor={open.editor} />
      <Action leftSection={<FileText size={14} />} run={() => saveReport(open, "pdf")}>
        Save PDF
      </Action>
      <Menu>
        <Menu.Target>
          <ActionIcon aria-label="More actions on this run">
            <Ellipsis size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => saveBenchSheet(open).catch(showError)}>Save a bench sheet…</Menu.Item>
          <Menu.Item onClick={() => startRetest(open).catch(showError)}>Start a retest with the same plan</Menu.Item>
          <Menu.Item onClick={() => exportRun(open).catch(showError)}>Export the run and its files…</Menu.Item>
          <Menu.Item onClick={() => deleteRun(open).catch(showError)}>Delete the run…</Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </header>
  );
}
