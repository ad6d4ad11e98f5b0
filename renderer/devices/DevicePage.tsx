import { Text, Title } from "@mantine/core";
import { counted } from "@maskbench/rules";
import { firstRun } from "@maskbench/rules/internal";
import { Copy, Download, Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { api } from "../api/client.ts";
import { useCatalog } from "../api/queries.ts";
import { EditorContext } from "../editing/binding.ts";
import { forgetSession } from "../editing/open-editors.ts";
import { SaveFailureBanner, SaveState, useEditorState } from "../editing/SaveState.tsx";
import { saveFile } from "../files/disk.ts";
import { History } from "../history/History.tsx";
import { labSession } from "../lab/lab-session.ts";
import { showAfterChange } from "../shell/navigation.ts";
import { confirm } from "../ui/dialogs.tsx";
import { Action, Loaded, Page, Section } from "../ui/layout.tsx";
import { withDownload } from "../ui/progress.tsx";
import { showError } from "../ui/toasts.ts";
import { DeviceForm } from "./DeviceForm.tsx";
import { type DeviceSession, useDeviceSession } from "./device-session.ts";
import { newDeviceFrom } from "./next-model.tsx";
import { RunFinder } from "./RunFinder.tsx";
import { createNamedRun } from "./start-run.ts";

async function startRun({ id: deviceId, editor }: DeviceSession): Promise<void> {
  await editor.flush();
  const lab = (await labSession()).editor.state.document;
  const id = await createNamedRun(deviceId, "Test run", firstRun(editor.state.document, lab));
  await showAfterChange(`/runs/${id}`);
}

async function exportDevice({ id, editor }: DeviceSession): Promise<void> {
  await editor.flush();
  const response = await withDownload("Exporting the device", (job) =>
    api.devices[":id"].export.$get({ param: { id }, query: { job } }),
  );
  saveFile(await response.blob(), `${editor.state.document.model}.zip`);
}

async function deleteDevice({ id, editor }: DeviceSession, runCount: number): Promise<void> {
  const withRuns = runCount > 0 ? ` and its ${counted(runCount, "test run")}` : "";
  if (
    !(await confirm(
      "Delete this device?",
      `This moves ${editor.state.document.model}${withRuns} to the bin, from which ${runCount > 0 ? "they" : "it"} can be restored.`,
      "Delete",
    ))
  )
    return;
  await editor.flush();
  await api.devices[":id"].$delete({ param: { id } });
  forgetSession(id);
  await showAfterChange("/");
}

function OpenDevice({ session }: { session: DeviceSession }): ReactElement {
  const { editor } = session;
  const device = useEditorState(editor).document;
  const runs = useCatalog().data?.find(({ id }) => id === session.id)?.runs ?? [];
  return (
    <EditorContext value={editor}>
      <header className="toolbar">
        <Title order={1} className="clip">
          {device.model}
        </Title>
        <span className="dim clip">{device.applicant}</span>
        <span className="spacer" />
        <SaveState editor={editor} />
        <Action
          leftSection={<Copy size={14} />}
          run={() => void newDeviceFrom(session.id, editor.state.document).catch(showError)}
        >
          New device from this one
        </Action>
        <Action leftSection={<Download size={14} />} run={() => exportDevice(session)}>
          Export
        </Action>
        <Action leftSection={<Trash2 size={14} />} run={() => deleteDevice(session, runs.length)}>
          Delete device
        </Action>
        <Action variant="filled" leftSection={<Plus size={14} />} run={() => startRun(session)}>
          New test run
        </Action>
      </header>
      <SaveFailureBanner editor={editor} />
      <Page>
        <Section title="Test runs">
          {runs.length > 0 ? (
            <RunFinder runs={runs} deviceId={session.id} />
          ) : (
            <Text c="dimmed">
              None yet. Add the radio's modes and bandwidths below, since the plan is made from them. Then choose “New
              test run”.
            </Text>
          )}
        </Section>
        <DeviceForm />
        <History id={session.id} editor={editor} pageSize={10} />
      </Page>
    </EditorContext>
  );
}

export function DevicePage({ id }: { id: string }): ReactElement {
  return <Loaded query={useDeviceSession(id)}>{(session) => <OpenDevice session={session} />}</Loaded>;
}
