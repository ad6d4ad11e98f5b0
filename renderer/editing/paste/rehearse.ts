// A paste is tried on a copy of the document, so that the preview shows what would be refused.
import { InputError, problemsWith } from "@maskbench/rules";
import { produce } from "immer";
import { writeText } from "../binding.ts";
import { sentence } from "../editor.ts";
import { pathKey } from "../paths.ts";
import type { PastePlan, Write } from "./planned.ts";
import { attempt, type Rehearsal } from "./target.ts";

/** Each refusal with the write that caused it, or with none if it is of the document as a whole. */
export function refusalsOf(
  { writes, newRows }: PastePlan,
  { document, schema, blankRow }: Rehearsal,
): Map<Write | undefined, string> {
  const refusals = new Map<Write | undefined, string>();
  const after = produce(document, (draft) => {
    for (let added = 0; added < newRows; added++) blankRow?.(draft as never);
    for (const write of writes) {
      const error = attempt(() => writeText(draft, write.binding, write.text));
      if (error instanceof InputError) refusals.set(write, error.message);
    }
  });
  const problems = refusals.size > 0 ? [] : problemsWith(schema, after);
  if (problems.length === 0) return refusals;
  // A dialog's form is incomplete until it is submitted.
  const before = new Set(problemsWith(schema, document).map(({ path }) => pathKey(path)));
  for (const { path, message } of problems) {
    if (before.has(pathKey(path))) continue;
    const cause =
      writes.find(({ binding }) => pathKey(binding.path) === pathKey(path)) ??
      writes.findLast(({ binding }) => pathKey(binding.path.slice(0, -1)) === pathKey(path.slice(0, -1)));
    refusals.set(cause, sentence(message));
  }
  return refusals;
}
