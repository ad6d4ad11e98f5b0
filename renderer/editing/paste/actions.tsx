// Pasting into a sheet and filling down, from the focused cell.
import { counted, MOST_PASTE_LAYOUTS, type PasteLayout } from "@maskbench/rules";
import { showMessage } from "../../api/queries.ts";
import { labSession } from "../../lab/lab-session.ts";
import { openDialog } from "../../ui/dialogs.tsx";
import type { AnyEditor } from "../binding.ts";
import { applyWrites, columnWrites, fillDownWrites } from "./apply.ts";
import { readBlock } from "./block.ts";
import { isPlainColumn, proposeLayout, recalledLayout } from "./layout.ts";
import { PastePreview } from "./PastePreview.tsx";
import type { PastePlan } from "./plan.ts";
import type { PasteTarget } from "./target.ts";

export async function pasteBlock(
  cells: string[][],
  target: PasteTarget,
  editor: AnyEditor,
  addRow?: () => void,
): Promise<void> {
  const block = readBlock(cells, target);
  if (isPlainColumn(block, target)) {
    const writes = columnWrites(block.rows.flat(), target);
    return applyWrites(editor, { writes, newRows: target.row + writes.length - target.rowCount }, addRow);
  }
  const { editor: lab } = await labSession();
  const kept = (): PasteLayout[] => lab.state.document.pasteLayouts ?? [];
  const proposed = proposeLayout(block, target);
  const recalled = recalledLayout(proposed, kept(), target);
  const chosen = await openDialog<{ plan: PastePlan; layout: PasteLayout }>(
    { title: `Paste into ${target.label}`, size: "1100px" },
    (close) => <PastePreview {...{ block, target, proposed, recalled, close }} />,
  );
  if (!chosen) return;
  const { plan, layout } = chosen;
  // Only a correction is worth keeping. It goes first, so that in the lab's own sheets Undo takes back the paste.
  if (layout !== (recalled ?? proposed))
    lab.set(
      ["pasteLayouts"],
      [...kept().filter(({ name }) => name !== layout.name), layout].slice(-MOST_PASTE_LAYOUTS),
    );
  applyWrites(editor, plan, addRow);
}

export function fillDown(target: PasteTarget, editor: AnyEditor): void {
  const writes = fillDownWrites(target);
  applyWrites(editor, { writes, newRows: 0 });
  showMessage(
    writes[0]
      ? `Filled ${counted(writes.length, "empty cell")} with ${writes[0].text}.`
      : "Nothing to fill: a value goes only into the empty cells right below it.",
  );
}
