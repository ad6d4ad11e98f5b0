import { Checkbox, Group, Text } from "@mantine/core";
import { InputError, type LossPath, lossPathSchema, portCount, type Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useLocked } from "../../editing/binding.ts";
import { sentence } from "../../editing/editor.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { setAt } from "../../editing/paths.ts";
import { useRun } from "../context.ts";

const { NumberField } = fieldsOf<Run | LossPath>();

export function RangeFields({
  path,
  autoFocus,
}: {
  path: readonly [] | readonly ["paths", number];
  autoFocus?: boolean;
}): ReactElement {
  return (
    <>
      <NumberField
        path={[...path, "fromMHz"]}
        label="From"
        quantity="frequency"
        placeholder="Not set"
        autoFocus={autoFocus}
      />
      <NumberField path={[...path, "toMHz"]} label="To" quantity="frequency" placeholder="Not set" />
    </>
  );
}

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
    void openForm({
      title: `At which frequencies is ${path.name} used?`,
      action: "Use both paths",
      schema: lossPathSchema,
      initial: path,
      fields: (
        <>
          <Text c="dimmed">
            Tx {port} already uses {rival.name}. A port can have both if their frequency ranges differ: each reading
            then uses the path with the narrowest range that covers it.
          </Text>
          <Group grow align="flex-start">
            <RangeFields path={[]} autoFocus />
          </Group>
        </>
      ),
      submit: (ranged) => {
        const problem = editor.edit(
          (draft) => setAt(draft, ["paths", index], { ...ranged, transmitters: ports }),
          ["paths", index],
        );
        if (problem) throw new InputError(sentence(problem.message));
      },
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
