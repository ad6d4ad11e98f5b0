import { type AnyEditor, commitText, writeText } from "../binding.ts";
import type { PastePlan, Write } from "./planned.ts";
import { attempt, type PasteTarget } from "./target.ts";

/** One step of undo. Values that are refused stay in their fields with the reason. */
export function applyWrites(
  editor: AnyEditor,
  { writes, newRows }: Pick<PastePlan, "writes" | "newRows">,
  addRow?: () => void,
): void {
  editor.batch(() => {
    for (let added = 0; added < newRows; added++) addRow?.();
    const refusal = attempt(() =>
      editor.edit((draft) => {
        for (const { binding, text } of writes) writeText(draft, binding, text);
      }),
    );
    for (const { binding, text } of writes) {
      if (refusal) commitText(editor, binding, text);
      else editor.reject(binding.path, undefined);
    }
  });
}

/** Texts for the focused cell and those below it. */
export function columnWrites(texts: readonly string[], { columns, column, row }: PasteTarget): Write[] {
  const field = columns[column]?.field;
  return field ? texts.map((text, offset) => ({ binding: field(row + offset), text })) : [];
}

/** The focused value goes into the empty cells below it, as far as the next value. An empty cell takes the one above. */
export function fillDownWrites(target: PasteTarget): Write[] {
  const { row, rowCount } = target;
  const field = target.columns[target.column]?.field;
  const textAt = (index: number): string | undefined => {
    const binding = index >= 0 ? field?.(index) : undefined;
    const value = binding && target.valueAt(binding);
    return value === undefined ? undefined : binding?.codec.show(value);
  };
  const own = textAt(row);
  if (own === undefined) {
    const above = textAt(row - 1);
    return above === undefined ? [] : columnWrites([above], target);
  }
  const texts: string[] = [];
  while (row + texts.length + 1 < rowCount && textAt(row + texts.length + 1) === undefined) texts.push(own);
  return columnWrites(texts, { ...target, row: row + 1 });
}
