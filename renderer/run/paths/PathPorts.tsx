import { Checkbox, Group } from "@mantine/core";
import { type LossPath, portCount } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useLocked } from "../../editing/binding.ts";
import { setAt } from "../../editing/paths.ts";
import { useRun } from "../context.ts";
import { askForRange } from "./path-range.tsx";

/** Ticking a port here never takes it from another path. */
export function PathPorts({ path, index }: { path: LossPath; index: number }): ReactElement {
  const { run, editor } = useRun();
  const locked = useLocked();
  const { transmitters = [] } = path;
  const give = (port: number, given: boolean): void => {
    const ports = given
      ? [...transmitters, port].sort((a, b) => a - b)
      : transmitters.filter((other) => other !== port);
    const rival = run.paths?.find(
      (other) =>
        other !== path &&
        other.transmitters?.includes(port) &&
        other.fromMHz === path.fromMHz &&
        other.toMHz === path.toMHz,
    );
    if (!given || !rival) {
      editor.apply((draft) => setAt(draft, ["paths", index, "transmitters"], ports));
      return;
    }
    void askForRange(editor, index, {
      title: `At which frequencies is ${path.name} used?`,
      action: "Use both paths",
      explanation: `Tx ${port} already uses ${rival.name}. A port can have both if their frequency ranges differ: each reading then uses the path with the narrowest range that covers it.`,
      complete: (ranged) => ({ ...ranged, transmitters: ports }),
    });
  };
  return (
    <Group gap="sm" flex={1} role="group" aria-label="Ports that use it">
      {Array.from({ length: portCount(run) }, (_, position) => position + 1).map((port) => (
        <Checkbox
          key={port}
          label={`Tx ${port}`}
          disabled={locked}
          checked={transmitters.includes(port)}
          onChange={(event) => give(port, event.currentTarget.checked)}
        />
      ))}
    </Group>
  );
}
