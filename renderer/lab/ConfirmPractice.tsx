import { Text } from "@mantine/core";
import { type Lab, localDay, practiceOf } from "@maskbench/rules";
import { confirmationInForce, editionOf, practiceConfirmationSchema } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import type { AnyEditor } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";
import { rejectedTexts } from "../editing/SaveState.tsx";
import { Action } from "../ui/layout.tsx";

const { useEditor, useValue } = fieldsOf<Lab>();
const dialog = fieldsOf<{ by: string; on: string }>();

const PATH = ["practiceConfirmed"] as const;

async function confirmPractice(editor: AnyEditor): Promise<void> {
  // What is confirmed must be what is on screen.
  const [refused] = rejectedTexts(editor.state.rejected);
  if (refused) throw new Error(`${refused} Mend or discard it before confirming the figures.`);
  const lab: Lab = editor.state.document;
  const edition = editionOf(lab);
  await openForm({
    title: `Confirm the figures against RSS-Gen ${edition}`,
    action: "Confirm",
    schema: practiceConfirmationSchema
      .pick({ by: true, on: true })
      .refine(({ on }) => on <= localDay(), { error: "must not be after today", path: ["on"] }),
    initial: { on: localDay() },
    fields: (
      <>
        <Text>
          Confirm only if you have checked each figure against the lab's own copy of RSS-Gen {edition}. Reports will
          name you, for as long as a run keeps these figures and this edition.
        </Text>
        <dialog.TextField path={["by"]} label="Checked by" required autoFocus />
        <dialog.DateField path={["on"]} label="Checked on" required />
      </>
    ),
    submit: (signed) => editor.set(PATH, { ...signed, edition, figures: practiceOf(lab) }),
  });
}

export function ConfirmPractice(): ReactElement {
  const editor = useEditor();
  return confirmationInForce(useValue<Lab>([]) ?? {}) ? (
    <Action run={() => editor.set(PATH, undefined)}>Withdraw the confirmation</Action>
  ) : (
    <Action run={() => confirmPractice(editor)}>Confirm against RSS-Gen…</Action>
  );
}
