// What can be done with a run as a whole.

import { copyPlan } from "@maskbench/rules";
import { api } from "../api/client.ts";
import { showError } from "../api/queries.ts";
import { createNamedRun } from "../devices/start-run.ts";
import { forgetSession } from "../editing/open-editors.ts";
import { saveFile } from "../files/disk.ts";
import { showAfterChange } from "../shell/navigation.ts";
import { confirm } from "../ui/dialogs.tsx";
import { withDownload } from "../ui/progress.tsx";
import type { OpenRun } from "./context.ts";

const route = api.runs[":id"];
export const fileStem = ({ run }: OpenRun): string => [run.device.model, run.name].filter(Boolean).join(" ");

export function warningsOf({ headers }: Pick<Response, "headers">): string[] {
  return JSON.parse(decodeURIComponent(headers.get("x-warnings") ?? "[]"));
}

export async function saveDocument(response: Pick<Response, "blob" | "headers">, name: string): Promise<void> {
  saveFile(await response.blob(), name);
  warningsOf(response).forEach(showError);
}

export async function saveBenchSheet(open: OpenRun): Promise<void> {
  await open.editor.flush();
  await saveDocument(await route["bench-sheet"].$get({ param: { id: open.id } }), `${fileStem(open)} bench sheet.pdf`);
}

export async function exportRun(open: OpenRun): Promise<void> {
  await open.editor.flush();
  const archive = await withDownload("Exporting the run", (job) =>
    route.export.$get({ param: { id: open.id }, query: { job } }),
  );
  await saveDocument(archive, `${fileStem(open)}.zip`);
}

export async function startRetest({ deviceId, run, editor }: OpenRun): Promise<void> {
  await editor.flush();
  const id = await createNamedRun(deviceId, "Retest", copyPlan(run));
  await showAfterChange(`/runs/${id}/setup`);
}

export async function deleteRun({ id, deviceId, run, editor }: OpenRun): Promise<void> {
  if (
    !(await confirm(
      "Delete this run?",
      `${run.name ?? "The run"} moves to the bin, from which it can be restored.`,
      "Delete",
    ))
  )
    return;
  await editor.flush();
  await route.$delete({ param: { id } });
  forgetSession(id);
  await showAfterChange(`/devices/${deviceId}`);
}
