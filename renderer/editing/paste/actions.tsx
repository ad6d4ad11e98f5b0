// Pasting into a sheet and filling down, from the focused cell.

import { counted, MOST_PASTE_LAYOUTS, type PasteLayout } from "@maskbench/rules";
import type { ComponentProps } from "react";
import { showMessage } from "../../api/queries.ts";
import { labSession } from "../../lab/lab-session.ts";
import { openDialog } from "../../ui/dialogs.tsx";
import type { AnyEditor } from "../binding.ts";
import { applyWrites, columnWrites, fillDownWrites } from "./apply.ts";
import { type Block, readBlock } from "./block.ts";
import { isPlainColumn, proposeLayout, recalledLayout } from "./layout.ts";
import { listTarget, type PasteList, planList } from "./list.ts";
import { PastePreview } from "./PastePreview.tsx";
import { planPaste } from "./plan.ts";
import type { PastePlan } from "./planned.ts";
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
  const plan = await preview(editor, block, target, (layout, ...answers) =>
    planPaste(block, layout, target, ...answers),
  );
  if (plan) applyWrites(editor, plan, addRow);
}

/** A block without headings begins at the column that has `firstHeading`. */
export async function pasteList(
  cells: string[][],
  list: PasteList,
  editor: AnyEditor,
  firstHeading?: string,
): Promise<void> {
  const target = listTarget(list, firstHeading);
  const block = readBlock(cells, target);
  const plan = await preview(editor, block, target, (layout, ...answers) =>
    planList(block, layout, list, editor, ...answers),
  );
  if (plan?.change) editor.apply(plan.change);
}

async function preview(
  editor: AnyEditor,
  block: Block,
  target: PasteTarget,
  planner: ComponentProps<typeof PastePreview>["planner"],
): Promise<PastePlan | undefined> {
  const { editor: lab } = await labSession();
  const kept = (): PasteLayout[] => lab.state.document.pasteLayouts ?? [];
  const proposed = proposeLayout(block, target);
  const recalled = recalledLayout(proposed, kept(), target);
  const { document } = editor.state;
  const chosen = await openDialog<{ plan: PastePlan; layout: PasteLayout }>(
    { title: `Paste into ${target.label}`, help: "pasting.md", size: block.width > 7 ? "1320px" : "1100px" },
    (close) => <PastePreview {...{ block, target, planner, proposed, recalled, close }} />,
  );
  if (!chosen) return undefined;
  if (editor.state.document !== document) throw new Error("Another window changed this meanwhile. Paste again.");
  const { plan, layout } = chosen;
  // Only a correction is worth keeping. It goes first, so that in the lab's own sheets Undo takes back the paste.
  if (layout !== (recalled ?? proposed))
    lab.set(
      ["pasteLayouts"],
      [...kept().filter(({ name }) => name !== layout.name), layout].slice(-MOST_PASTE_LAYOUTS),
    );
  return plan;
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
