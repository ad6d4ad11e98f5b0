import { baseName } from "@maskbench/rules";
import type { ReactElement } from "react";
import { chooseFiles } from "./disk.ts";
import type { SourceCache } from "./sources.ts";

export function StoredPicture({ file, height }: { file: string; height: number }): ReactElement {
  return (
    <img
      src={`/api/files/picture?file=${encodeURIComponent(file)}`}
      loading="lazy"
      decoding="async"
      alt={baseName(file)}
      className="framed"
      style={{ height, width: height * 1.5, objectFit: "contain", background: "white" }}
    />
  );
}

/** Calls `add` with each picture's stored name as it is read, so that one bad file does not lose the others. */
export async function choosePictures(
  sources: SourceCache,
  multiple: boolean,
  add: (file: string) => void,
): Promise<void> {
  const failures: unknown[] = [];
  for (const { file } of await chooseFiles({ multiple, accept: "image/png,image/jpeg" })) {
    await sources.upload(file, "image").then(
      (ref) => add(ref.file),
      (error: unknown) => failures.push(error),
    );
  }
  if (failures.length > 0) throw failures[0];
}
