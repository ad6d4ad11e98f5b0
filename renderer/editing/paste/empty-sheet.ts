import { useEffect } from "react";
import { showError } from "../../api/queries.ts";
import { isDialogOpen } from "../../ui/dialogs.tsx";
import { useAnyEditor, useLocked } from "../binding.ts";
import { pasteBlock } from "./actions.tsx";
import { cellsIn } from "./block.ts";
import { type Pasting, sheetTarget } from "./sheet-target.ts";

/** While a sheet has no row, and so no field, a block pasted anywhere on its page goes to it. */
export function usePasteWithoutField<Row>(
  isEmpty: boolean,
  { addRow, ...sheet }: Pasting<Row> & { label: string; addRow(): void },
): void {
  const editor = useAnyEditor();
  const locked = useLocked();
  useEffect(() => {
    if (!isEmpty || locked) return;
    const paste = ({ clipboardData, target }: ClipboardEvent): void => {
      const cells = cellsIn(clipboardData?.getData("text/plain") ?? "", true);
      if (!cells || isDialogOpen() || (target instanceof Element && target.closest("input, textarea"))) return;
      const facts = { document: editor.state.document, schema: editor.schema, canGrow: true, row: 0, column: 0 };
      pasteBlock(cells, sheetTarget({ ...sheet, ...facts, rows: [], shown: [] }), editor, addRow).catch(showError);
    };
    document.addEventListener("paste", paste);
    return () => document.removeEventListener("paste", paste);
  });
}
