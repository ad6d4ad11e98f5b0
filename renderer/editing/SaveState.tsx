import { ActionIcon, Alert, Button, Group, Text, Tooltip } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { counted } from "@maskbench/rules";
import { Redo2, Undo2 } from "lucide-react";
import { type ReactElement, useSyncExternalStore } from "react";
import { showError } from "../api/queries.ts";
import { changePlaceText, valueText } from "../history/change-text.ts";
import { confirm } from "../ui/dialogs.tsx";
import type { Editor, EditorState } from "./editor.ts";
import type { SavingEditor } from "./saving-editor.ts";

export function useEditorState<Document>(editor: Editor<Document>): EditorState<Document> {
  return useSyncExternalStore(editor.subscribe, () => editor.state);
}

export function rejectedTexts(rejected: EditorState<unknown>["rejected"]): string[] {
  return [...rejected.values()].map(({ label, text, message }) => `${label}: “${text}” was not accepted. ${message}`);
}

/** Whether the edits are stored, with undo and redo. */
export function SaveState<Document>({ editor }: { editor: SavingEditor<Document> }): ReactElement {
  const { past, future, rejected } = useEditorState(editor);
  useWindowEvent("keydown", (event) => {
    const key = event.key.toLowerCase();
    // While a field is being typed in, or a dialog is open, undo belongs to the text.
    const inText =
      event.target instanceof Element && event.target.closest("[data-typing], [role=dialog], [type=search]");
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || inText) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) editor.redo();
    else editor.undo();
  });
  const listRefused = async (): Promise<void> => {
    if (
      await confirm(
        "Entries that were not accepted",
        `${rejectedTexts(rejected).join("\n")}\n\nMend each in its field, or discard them all.`,
        "Discard them",
      )
    )
      editor.discardRejected();
  };
  let words = editor.unsaved ? "Saving…" : "Saved";
  if (rejected.size > 0) words = `${counted(rejected.size, "entry", "entries")} not accepted`;
  if (editor.failure) words = "Not saved";
  return (
    <Group gap={2} wrap="nowrap">
      <Text
        role="status"
        aria-label="Save state"
        size="xs"
        mr={6}
        className={editor.failure || rejected.size > 0 ? "fail-text nowrap" : "dim nowrap"}
      >
        {rejected.size > 0 && !editor.failure ? (
          <button type="button" className="link fail-text" onClick={listRefused}>
            {words}
          </button>
        ) : (
          words
        )}
      </Text>
      <Tooltip label="Undo (Ctrl+Z)">
        <ActionIcon aria-label="Undo" disabled={past.length === 0} onClick={() => editor.undo()}>
          <Undo2 size={16} />
        </ActionIcon>
      </Tooltip>
      <Tooltip label="Redo (Ctrl+Y)">
        <ActionIcon aria-label="Redo" disabled={future.length === 0} onClick={() => editor.redo()}>
          <Redo2 size={16} />
        </ActionIcon>
      </Tooltip>
    </Group>
  );
}

export function SaveFailureBanner<Document>({ editor }: { editor: SavingEditor<Document> }): ReactElement | null {
  useEditorState(editor);
  const { failure } = editor;
  if (!failure) return null;
  return (
    <Alert color="red" radius={0} p="xs" className="banner">
      <Group justify="space-between" gap="xs">
        <Text size="sm">{failure.message} Your edits are still on screen.</Text>
        {failure.conflicts ? (
          <Group gap="xs">
            <Button variant="default" onClick={() => editor.resolve("theirs").catch(showError)}>
              Take theirs
            </Button>
            <Button variant="default" onClick={() => editor.resolve("mine").catch(showError)}>
              Keep mine
            </Button>
          </Group>
        ) : (
          <Button variant="default" onClick={() => editor.save()}>
            Try again
          </Button>
        )}
      </Group>
      {failure.conflicts?.map(({ place, from, to }) => (
        <Text key={place.join()} size="xs" lineClamp={2}>
          {changePlaceText(place)}: theirs “{valueText(from)}”, mine “{valueText(to)}”
        </Text>
      ))}
    </Alert>
  );
}
