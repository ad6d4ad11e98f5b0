import { Group } from "@mantine/core";
import { InputError, type LossPath } from "@maskbench/rules";
import type { ReactElement } from "react";
import { Action } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { askForRange } from "./path-range.tsx";

/** For a path with a one-figure part. No range is offered: only the part's data sheet or calibration can give it. */
export function RangeNeeded({ path, index }: { path: LossPath; index: number }): ReactElement {
  const { editor } = useRun();
  const ask = (): Promise<unknown> =>
    askForRange(editor, index, {
      title: `Over which frequencies is ${path.name} valid?`,
      action: "Use this range",
      explanation:
        "Give the range over which every one-figure part keeps its figure, from its data sheet or calibration. If a part is not flat, cancel and replace it with its loss table.",
      complete(ranged) {
        if (ranged.toMHz === undefined) throw new InputError("Give the highest frequency at which it is valid.");
        return ranged;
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
