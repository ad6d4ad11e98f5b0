import { Group, Text } from "@mantine/core";
import { InputError, type LossPath, lossPathSchema } from "@maskbench/rules";
import type { ReactElement } from "react";
import { sentence } from "../../editing/editor.ts";
import { openForm } from "../../editing/form-dialog.tsx";
import { setAt } from "../../editing/paths.ts";
import { Action } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { RangeFields } from "./PathPorts.tsx";

/** For a path with a one-figure part. No range is offered: only the part's data sheet or calibration can give it. */
export function RangeNeeded({ path, index }: { path: LossPath; index: number }): ReactElement {
  const { editor } = useRun();
  const ask = (): Promise<unknown> =>
    openForm({
      title: `Over which frequencies is ${path.name} valid?`,
      action: "Use this range",
      schema: lossPathSchema,
      initial: path,
      fields: (
        <>
          <Text c="dimmed">
            Give the range over which every one-figure part keeps its figure, from its data sheet or calibration. If a
            part is not flat, cancel and replace it with its loss table.
          </Text>
          <Group grow align="flex-start">
            <RangeFields path={[]} autoFocus />
          </Group>
        </>
      ),
      submit: (ranged) => {
        if (ranged.toMHz === undefined) throw new InputError("Give the highest frequency at which it is valid.");
        const problem = editor.edit((draft) => setAt(draft, ["paths", index], ranged), ["paths", index]);
        if (problem) throw new InputError(sentence(problem.message));
      },
    });
  return (
    <Group className="callout" data-status="incomplete" justify="space-between" gap="xs">
      {path.name} has a part with one figure and no frequency range, so its loss counts on the channel but not for
      spurious sweeps.
      <Action run={ask}>Give {path.name} a range…</Action>
    </Group>
  );
}
