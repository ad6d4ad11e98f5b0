import { ActionIcon, Menu, Title } from "@mantine/core";
import { counted } from "@maskbench/rules";
import { Ellipsis, FileText } from "lucide-react";
import type { ReactElement } from "react";
import { Link } from "wouter";
import { api } from "../api/client.ts";
import { showError } from "../api/queries.ts";
import { forgetSession } from "../editing/open-editors.ts";
import { SaveState } from "../editing/SaveState.tsx";
import { saveFile } from "../files/disk.ts";
import { showAfterChange } from "../shell/navigation.ts";
import { confirm } from "../ui/dialogs.tsx";
import { Action } from "../ui/layout.tsx";
import { StatusBadge } from "../ui/Status.tsx";
import { type OpenRun, useRun } from "./context.ts";

const fileStem = ({ run }: OpenRun): string => [run.device.model, run.name].filter(Boolean).join(" ");

async function savePdf(open: OpenRun): Promise<void> {
  await open.editor.flush();
  const response = await api.runs[":id"].report.$post({ param: { id: open.id }, json: { format: "pdf" } });
  saveFile(await response.blob(), `${fileStem(open)}.pdf`);
  const warnings: string[] = JSON.parse(decodeURIComponent(response.headers.get("x-warnings") ?? "[]"));
  warnings.forEach(showError);
}

async function exportRun(open: OpenRun): Promise<void> {
  await open.editor.flush();
  const response = await api.runs[":id"].export.$get({ param: { id: open.id } });
  saveFile(await response.blob(), `${fileStem(open)}.zip`);
}

async function deleteRun({ id, deviceId, run }: OpenRun): Promise<void> {
  if (
    !(await confirm(
      "Delete this run?",
      `This deletes ${run.name ?? "the run"}, with its readings and traces.`,
      "Delete",
    ))
  )
    return;
  await api.runs[":id"].$delete({ param: { id } });
  forgetSession(id);
  await showAfterChange(`/devices/${deviceId}`);
}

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
      <Action leftSection={<FileText size={14} />} run={() => savePdf(open)}>
        Save PDF
      </Action>
      <Menu>
        <Menu.Target>
          <ActionIcon aria-label="More actions on this run">
            <Ellipsis size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => exportRun(open).catch(showError)}>Export the run and its files…</Menu.Item>
          <Menu.Item onClick={() => deleteRun(open).catch(showError)}>Delete the run…</Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </header>
  );
}
