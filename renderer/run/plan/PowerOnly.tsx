import { Button, Checkbox, Group, NativeSelect, Text } from "@mantine/core";
import { antennaAndSetting, type Configuration, type Device, deviationSchema } from "@maskbench/rules";
import { likelyStrongest, POWER_ONLY_REASON, powerOnlyDeviation, settlePowerOnly } from "@maskbench/rules/internal";
import { type ReactElement, useState } from "react";
import { z } from "zod";
import { showMessage } from "../../api/queries.ts";
import { useLocked } from "../../editing/binding.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { type OpenRun, useRun } from "../context.ts";

const { ProseField } = fieldsOf<{ reason: string }>();

export const REASON_LABEL = "Reason for power only";
export const REASON_HINT = "One deviation gives it for all such configurations, and the report prints it.";

/** The first mark asks for the reason, and the last one to go takes the deviation with it. */
export async function setPowerOnly({ editor }: OpenRun, ids: readonly string[], marked: boolean): Promise<void> {
  const recorded = (): boolean => powerOnlyDeviation(editor.state.document) >= 0;
  const mark = (reason?: string): void =>
    editor.apply((draft) => {
      for (const configuration of draft.configurations.filter(({ id }) => ids.includes(id))) {
        if (marked) configuration.powerOnly = true;
        else delete configuration.powerOnly;
      }
      settlePowerOnly(draft, reason);
    });
  const had = recorded();
  if (had || !marked) {
    mark();
    if (had && !recorded()) showMessage("Nothing is power only now, so its deviation went too. Undo brings it back.");
    return;
  }
  await openForm({
    title: "Measure only the power",
    action: "Mark as power only",
    size: "lg",
    schema: z.object({ reason: deviationSchema.shape.reason }),
    initial: { reason: POWER_ONLY_REASON },
    fields: <ProseField path={["reason"]} label={REASON_LABEL} description={REASON_HINT} required autoFocus />,
    submit: ({ reason }) => mark(reason),
  });
}

export function PowerOnlyField({ configuration: { id, powerOnly } }: { configuration: Configuration }): ReactElement {
  const open = useRun();
  return (
    <Checkbox
      label="Power only"
      description="The plots of a configuration on the same channel, with about as much power or more, stand for it."
      disabled={useLocked()}
      checked={powerOnly === true}
      onChange={({ currentTarget: { checked } }) => void setPowerOnly(open, [id], checked)}
    />
  );
}

interface WorstCaseProps {
  device: Device;
  configurations: readonly Configuration[];
  onChoose(powerOnly: Configuration[]): void;
}

/** Plots for one mode at one setting, and the power alone for the rest. */
export function WorstCaseChoice({ device, configurations, onChoose }: WorstCaseProps): ReactElement | null {
  const settingOf = (one: Configuration): string => antennaAndSetting(device, one);
  const modes = [...new Set(configurations.map(({ mode = "" }) => mode))];
  const settings = [...new Set(configurations.map(settingOf))];
  const strongest = likelyStrongest(device, configurations);
  const [mode, setMode] = useState(modes[0] ?? "");
  const [setting, setSetting] = useState(strongest ? settingOf(strongest) : "");
  if (modes.length < 2 && settings.length < 2) return null;
  const chooser = (label: string, values: string[], value: string, set: (value: string) => void) =>
    values.length > 1 && (
      <NativeSelect
        label={label}
        data={values.map((each) => ({ value: each, label: each || "Not named" }))}
        value={value}
        onChange={(event) => set(event.currentTarget.value)}
      />
    );
  const rest = configurations.filter((one) => (one.mode ?? "") !== mode || settingOf(one) !== setting);
  return (
    <Group gap="xs" align="flex-end">
      {chooser("Worst mode", modes, mode, setMode)}
      {chooser("Highest setting", settings, setting, setSetting)}
      <Button variant="default" onClick={() => onChoose(rest)}>
        Plot only this case
      </Button>
      <Text c="dimmed" pb={5}>
        The rest become power only.
      </Text>
    </Group>
  );
}
