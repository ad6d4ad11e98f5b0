import type { ChosenFile } from "../disk.ts";
import type { TableChoice } from "./TableDialog.tsx";
import { previewOf } from "./table-preview.ts";

/** The files that a choice fits. In one with a shorter header it would drop rows unseen. */
export async function withLayout<File extends ChosenFile>(
  files: readonly File[],
  { read, layout }: TableChoice,
): Promise<File[]> {
  const alike: File[] = [];
  for (const each of layout === undefined ? [] : files) {
    const preview = await previewOf(each.file, { kind: "trace", read }).catch(() => undefined);
    if (preview?.layout === layout) alike.push(each);
  }
  return alike;
}
