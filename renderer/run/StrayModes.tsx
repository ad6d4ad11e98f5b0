import { Group } from "@mantine/core";
import { counted, dutyCycleOf, groupBy } from "@maskbench/rules";
import type { ReactElement } from "react";
import { Action } from "../ui/layout.tsx";
import { useRun } from "./context.ts";

/** Only the engineer knows whether a mode was renamed or replaced, so its configurations move only on a click. */
export function StrayModes(): ReactElement[] {
  const { run, editor } = useRun();
  const modes = run.device.modes ?? [];
  const unused = modes.filter((mode) => !run.configurations.some((configuration) => configuration.mode === mode));
  const stray = run.configurations.filter(({ mode }) => mode && unused.length > 0 && !modes.includes(mode));
  const rename = (from: string | undefined, to: string): void =>
    editor.apply(({ device, configurations }) => {
      for (const configuration of configurations.filter(({ mode }) => mode === from)) {
        configuration.mode = to;
        if (configuration.dutyCycle === dutyCycleOf(device, { mode: to })) delete configuration.dutyCycle;
      }
    });
  return [...groupBy(stray, ({ mode }) => mode)].map(([mode, members]) => (
    <Group key={mode} className="callout" data-status="incomplete" gap="xs">
      The device does not list {mode}, the mode of {counted(members.length, "configuration")}.
      {unused.map((other) => (
        <Action key={other} size="compact-xs" run={() => rename(mode, other)}>
          It is now called {other}
        </Action>
      ))}
    </Group>
  ));
}
