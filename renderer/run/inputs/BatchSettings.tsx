import { Group, Text } from "@mantine/core";
import { counted } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useValue } from "../../editing/binding.ts";
import { SelectField, TextField } from "../../editing/Fields.tsx";
import { type Answers, answered, SETTING_LABELS, SETTINGS, type StatedTrace } from "./lacking-settings.ts";
import { FILTER_WIDTH, SETTING_CHOICES } from "./trace-choices.ts";

/** Asks once for what a batch of files does not state. Nothing is preselected: a guess could flatter a result. */
export function BatchSettings({ traces }: { traces: readonly StatedTrace[] }): ReactElement | null {
  const answers = useValue<Answers>([]) ?? {};
  const asked = traces.flatMap((trace) => answered(trace, answers).asked);
  if (asked.length === 0) return null;
  return (
    <section aria-label="Settings that the files do not state">
      <Text c="dimmed" mb={4}>
        What was the analyzer set to? An answer goes only to the files that do not state it. Leave it open if you do not
        know, or if they differ.
      </Text>
      <Group align="flex-start" gap="sm">
        {SETTINGS.filter((setting) => asked.includes(setting)).map((setting) => {
          const field = {
            path: [setting],
            label: SETTING_LABELS[setting],
            description: `For ${counted(asked.filter((other) => other === setting).length, "file")}`,
          };
          return setting === "rbwHz" || setting === "vbwHz" ? (
            <TextField key={setting} {...field} codec={FILTER_WIDTH} />
          ) : (
            <SelectField key={setting} {...field} choices={[[undefined, "Not known"], ...SETTING_CHOICES[setting]]} />
          );
        })}
      </Group>
    </section>
  );
}
