import { Group } from "@mantine/core";
import { sameValue } from "@maskbench/rules";
import type { ReactElement } from "react";
import { DeviceForm } from "../devices/DeviceForm.tsx";
import { type DeviceSession, useDeviceSession } from "../devices/device-session.ts";
import { SaveFailureBanner, useEditorState } from "../editing/SaveState.tsx";
import { Action, Page } from "../ui/layout.tsx";
import { useRun } from "./context.ts";

function CopyState({ device }: { device: DeviceSession }): ReactElement {
  const { run, editor } = useRun();
  const record = useEditorState(device.editor).document;
  if (sameValue(record, run.device)) {
    return (
      <div className="callout" data-status="note">
        The run is judged on this, its own copy of the device's facts. It matches the device's record.
      </div>
    );
  }
  return (
    <div className="callout" data-status="incomplete">
      <Group justify="space-between" gap="xs">
        The run is judged on this, its own copy of the device's facts. It differs from the device's record.
        <Group gap="xs">
          <Action run={() => editor.set(["device"], record)}>Take the record's facts</Action>
          <Action run={() => device.editor.replace(run.device)}>Copy these to the record</Action>
        </Group>
      </Group>
      <SaveFailureBanner editor={device.editor} />
    </div>
  );
}

export function RunDeviceTab(): ReactElement {
  const device = useDeviceSession(useRun().deviceId).data;
  return (
    <Page>
      {device && <CopyState device={device} />}
      <DeviceForm at={["device"]} />
    </Page>
  );
}
