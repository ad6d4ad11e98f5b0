import { Group } from "@mantine/core";
import { keepConfigurations, sameValue } from "@maskbench/rules";
import type { ReactElement } from "react";
import { DeviceForm } from "../devices/DeviceForm.tsx";
import { tellIfAccepted } from "../devices/device-edits.ts";
import { type DeviceSession, useDeviceSession } from "../devices/device-session.ts";
import { SaveFailureBanner, useEditorState } from "../editing/SaveState.tsx";
import { Action, Page } from "../ui/layout.tsx";
import { useRun } from "./context.ts";
import { StrayModes } from "./StrayModes.tsx";
import { writeRatedVoltage } from "./stability/fields.ts";

function CopyState({ device }: { device: DeviceSession }): ReactElement {
  const { run, editor } = useRun();
  const record = useEditorState(device.editor).document;
  const takeRecord = (): void =>
    editor.apply((draft) => {
      // Rows in volts need a rated voltage, so the run keeps its own where the record has none.
      const ratedVoltageV = record.ratedVoltageV ?? run.device.ratedVoltageV;
      if (ratedVoltageV !== run.device.ratedVoltageV) writeRatedVoltage(draft, ratedVoltageV);
      draft.device = { ...record, ...(ratedVoltageV !== undefined && { ratedVoltageV }) };
      tellIfAccepted(editor, keepConfigurations(draft, run.device));
    });
  if (sameValue(record, run.device)) {
    return (
      <div className="callout" data-status="note">
        This run is judged on its own copy of the device's details, below. It matches the device's record.
      </div>
    );
  }
  return (
    <div className="callout" data-status="incomplete">
      <Group justify="space-between" gap="xs">
        This run is judged on its own copy of the device's details, below. It differs from the device's record.
        <Group gap="xs">
          <Action run={takeRecord}>Update this run from the record</Action>
          <Action run={() => device.editor.replace(run.device)}>Update the record from this run</Action>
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
      <StrayModes />
      <DeviceForm at={["device"]} />
    </Page>
  );
}
