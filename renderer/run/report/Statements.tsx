import { Button } from "@mantine/core";
import type { Run } from "@maskbench/rules";
import { statementsOf } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { useLocked } from "../../editing/binding.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";

const { ProseField } = fieldsOf<Run>();

export function Statements(): ReactElement {
  const { run, evaluation, editor } = useRun();
  const locked = useLocked();
  return (
    <Section
      title="Engineer's statements"
      hint="No reading shows these. The report prints your words, or says that you gave none."
    >
      {statementsOf(run, evaluation).map(({ key, label, usual, given }) => {
        const path = ["report", "statements", key] as const;
        return (
          <div key={key}>
            <ProseField path={path} label={label} />
            {usual && !given && !locked && (
              <Button variant="subtle" size="compact-xs" mt={2} maw="100%" onClick={() => editor.set(path, usual)}>
                State: {usual}
              </Button>
            )}
          </div>
        );
      })}
    </Section>
  );
}
