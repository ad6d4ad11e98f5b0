import { Group, Text } from "@mantine/core";
import { InputError, type LossPath, lossPathSchema, type Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { type Editor, sentence } from "../../editing/editor.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { setAt } from "../../editing/paths.ts";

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

interface RangeQuestion {
  title: string;
  action: string;
  explanation: string;
  /** Gives the path to store. It may throw an InputError. */
  complete(ranged: LossPath): LossPath;
}

/** Asks for the frequency range of the run's path at `index`. */
export function askForRange(
  editor: Editor<Run>,
  index: number,
  { explanation, complete, ...wording }: RangeQuestion,
): Promise<unknown> {
  return openForm({
    ...wording,
    schema: lossPathSchema,
    initial: editor.state.document.paths?.[index] ?? {},
    fields: (
      <>
        <Text c="dimmed">{explanation}</Text>
        <Group grow align="flex-start">
          <RangeFields path={[]} autoFocus />
        </Group>
      </>
    ),
    submit: (ranged) => {
      const path = complete(ranged);
      const problem = editor.edit((draft) => setAt(draft, ["paths", index], path), ["paths", index]);
      if (problem) throw new InputError(sentence(problem.message));
    },
  });
}
