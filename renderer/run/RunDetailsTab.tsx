import type { Run } from "@maskbench/rules";
import { confirmationInForce } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { fieldsOf } from "../editing/Fields.tsx";
import { useEditorState } from "../editing/SaveState.tsx";
import { PracticeFields } from "../lab/PracticeFields.tsx";
import { Action, Page, Section } from "../ui/layout.tsx";
import { useRun } from "./context.ts";
import { correctStamps } from "./stamps/correct-stamps.tsx";

const { CheckField, ProseField, TextField } = fieldsOf<Run>();

export function RunDetailsTab(): ReactElement {
  const { run, editor, lab } = useRun();
  const { practiceConfirmed } = useEditorState(lab.editor).document;
  const canTake = !confirmationInForce(run) && confirmationInForce({ ...run, practiceConfirmed });
  return (
    <Page>
      <Section
        title="This run"
        actions={<Action run={() => correctStamps(editor)}>Who measured, when, and on which sample…</Action>}
      >
        <TextField path={["name"]} label="Run name" />
        <ProseField path={["notes"]} label="Notes" />
        <CheckField path={["synthetic"]} label="Label the readings as synthetic: they were computed, not measured" />
      </Section>
      <PracticeFields
        hint="These settings apply to this run only, and are printed in its report."
        actions={
          canTake && (
            <Action variant="filled" run={() => editor.set(["practiceConfirmed"], practiceConfirmed)}>
              Take the lab's confirmation
            </Action>
          )
        }
      />
    </Page>
  );
}
