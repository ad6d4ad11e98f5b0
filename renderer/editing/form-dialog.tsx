import { Alert, Button, Group, Stack } from "@mantine/core";
import { type ReactElement, type ReactNode, useState } from "react";
import type { z } from "zod";
import { messageOf } from "../api/client.ts";
import { openDialog } from "../ui/dialogs.tsx";
import { EditorContext } from "./binding.ts";
import { FormEditor } from "./editor.ts";
import { commitFocusedField } from "./open-editors.ts";

interface FormOptions<Values, Result> {
  title: string;
  action: string;
  /** In place of "Cancel", where leaving undoes nothing. */
  dismissal?: string;
  size?: string;
  schema: z.ZodType<Values>;
  initial: Partial<Values>;
  fields: ReactNode;
  /** If it throws, the dialog stays open with the message and all that was typed. */
  submit(values: Values): Result | Promise<Result>;
}

function Form<Values, Result>({
  options,
  close,
}: {
  options: FormOptions<Values, Result>;
  close(result?: Result): void;
}): ReactElement {
  const [editor] = useState(() => new FormEditor(options.schema, options.initial));
  const [failure, setFailure] = useState<string>();
  const [busy, setBusy] = useState(false);
  const submit = async (): Promise<void> => {
    commitFocusedField();
    if (!editor.validate()) return;
    setBusy(true);
    try {
      close(await options.submit(editor.state.document as Values));
    } catch (error) {
      setFailure(messageOf(error));
      setBusy(false);
    }
  };
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <Stack gap="sm">
        <EditorContext value={editor}>{options.fields}</EditorContext>
        {failure && <Alert color="red">{failure}</Alert>}
        <Group justify="flex-end" gap="xs" mt={4}>
          <Button variant="default" onClick={() => close()}>
            {options.dismissal ?? "Cancel"}
          </Button>
          <Button type="submit" loading={busy}>
            {options.action}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** Resolves with what `submit` returned, or undefined if the user cancels. */
export function openForm<Values, Result>(options: FormOptions<Values, Result>): Promise<Result | undefined> {
  return openDialog<Result>(options, (close) => <Form options={options} close={close} />);
}
