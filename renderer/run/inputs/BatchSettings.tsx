import { Group, Text } from "@mantine/core";
import { counted } from "@maskbench/rules";
import type { ReactElement } from "react";
import { type Choice, fieldsOf } from "../../editing/Fields.tsx";
import { gatingMatters } from "./gating.ts";
import { type Answers, answered, SETTING_LABELS, SETTINGS, type StatedTrace } from "./lacking-settings.ts";
import { FILTER_WIDTH, SETTING_CHOICES } from "./trace-choices.ts";

const { SelectField, TextField, useValue } = fieldsOf<Answers>();

function GatingQuestion({ traces }: { traces: readonly StatedTrace[] }): ReactElement {
  const sweeps = traces.filter(({ role }) => role === "spurious").length;
  const mixed = useValue(["gating"]) === "channel" || (sweeps > 0 && sweeps < traces.length);
  const choices: Choice[] = [
    [undefined, "Choose…"],
    ["none", "Not gated: on and off time together"],
    ["all", "Gated: only while transmitting"],
    ...(mixed ? [["channel", "Gated, except the spurious sweeps"] as const] : []),
  ];
  return (
    <SelectField
      path={["gating"]}
      label="Gating"
      description={`For ${counted(traces.length, "file")} with a duty cycle under 100 %`}
      choices={choices}
    />
  );
}

/** Asks once for what a batch of files does not state. Nothing is preselected: a guess could flatter a result. */
export function BatchSettings({ traces }: { traces: readonly StatedTrace[] }): ReactElement | null {
  const answers = useValue<Answers>([]) ?? {};
  const asked = traces.flatMap((trace) => answered(trace, answers).asked);
  const bursting = traces.filter(gatingMatters);
  if (asked.length + bursting.length === 0) return null;
  return (
    <section aria-label="Settings that the files do not state">
      <Text c="dimmed" mb={4}>
        What was the analyzer set to?{" "}
        {asked.length > 0 &&
          "Some files do not say. Your answer is used only for those. Leave it blank if you do not know, or if it differs between them."}
      </Text>
      <Group align="flex-start" gap="sm">
        {SETTINGS.filter((setting) => asked.includes(setting)).map((setting) => {
          const field = {
            path: [setting] as const,
            label: SETTING_LABELS[setting],
            description: `For ${counted(asked.filter((other) => other === setting).length, "file")}`,
          };
          return setting === "rbwHz" || setting === "vbwHz" ? (
            <TextField key={setting} {...field} codec={FILTER_WIDTH} />
          ) : (
            <SelectField key={setting} {...field} choices={[[undefined, "Not known"], ...SETTING_CHOICES[setting]]} />
          );
        })}
        {bursting.length > 0 && <GatingQuestion traces={bursting} />}
      </Group>
    </section>
  );
}
