// The way into a list that may have no field to paste into: a button, and Ctrl+V anywhere on its page.
import { Button, Textarea } from "@mantine/core";
import { ClipboardPaste } from "lucide-react";
import { type ReactElement, useEffect, useRef } from "react";
import { showError } from "../../api/queries.ts";
import { isDialogOpen, openDialog } from "../../ui/dialogs.tsx";
import { useAnyEditor, useLocked } from "../binding.ts";
import { pasteList } from "./actions.tsx";
import { listCells, readBlock } from "./block.ts";
import { listTarget, type PasteList } from "./list.ts";

interface Taker {
  list: PasteList;
  section?: Element | null;
  take(text: string): void;
}

const takers = new Set<() => Taker>();

/** The list that knows most of the block's headings, and of those the one with the focus. */
function pasteOnPage(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const focus = event.target instanceof Element ? event.target : document.body;
  if (!/[\t\n]/.test(text.trim()) || event.defaultPrevented || isDialogOpen() || focus.closest("input, textarea"))
    return;
  const score = ({ list, section }: Taker): number =>
    (readBlock(listCells(text), listTarget(list)).headings?.filter(({ column }) => column).length ?? 0) +
    (section?.contains(focus) ? 0.5 : 0);
  const [best] = [...takers].map((taker) => taker()).sort((a, b) => score(b) - score(a));
  event.preventDefault();
  best?.take(text);
}

const askForBlock = ({ label, columns }: PasteList): Promise<string | undefined> =>
  openDialog<string>({ title: `Paste into ${label}`, help: "pasting.md#lists" }, (close) => (
    <Textarea
      data-autofocus
      label="Copy the cells with their headings, and press Ctrl+V here"
      description={`Columns, in any order: ${columns.map(({ heading }) => heading).join(", ")}. You will see a preview.`}
      value=""
      onChange={() => undefined}
      onPaste={(event) => {
        event.preventDefault();
        close(event.clipboardData.getData("text/plain"));
      }}
    />
  ));

export function PasteButton({ list }: { list: PasteList }): ReactElement {
  const editor = useAnyEditor();
  const locked = useLocked();
  const button = useRef<HTMLButtonElement>(null);
  const take = (text?: string): void => {
    if (text?.trim()) pasteList(listCells(text), list, editor).catch(showError);
  };
  useEffect(() => {
    if (locked) return;
    const taker = (): Taker => ({ list, take, section: button.current?.closest("section") });
    takers.add(taker);
    document.addEventListener("paste", pasteOnPage);
    return () => {
      takers.delete(taker);
      if (takers.size === 0) document.removeEventListener("paste", pasteOnPage);
    };
  });
  return (
    <Button
      ref={button}
      variant="default"
      disabled={locked}
      aria-label={`Paste a list: ${list.label}`}
      leftSection={<ClipboardPaste size={14} />}
      onClick={() => askForBlock(list).then(take)}
    >
      Paste a list
    </Button>
  );
}
