import { baseName } from "@maskbench/rules";
import { hasPictureName, pictureFormat } from "@maskbench/rules/formats";
import type { ReactElement } from "react";
import { chooseFiles } from "./disk.ts";
import type { SourceCache } from "./sources.ts";

export const PICTURE_TYPES = "image/png,image/jpeg,image/bmp";
const SIGNATURE_BYTES = 32;

export const pictureUrl = (file: string): string => `/api/files/picture?file=${encodeURIComponent(file)}`;

/** By its name or its first bytes. A file that cannot be opened is left for the upload to name. */
export async function isPictureFile(file: File): Promise<boolean> {
  const head = await file
    .slice(0, SIGNATURE_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return hasPictureName(file.name) || pictureFormat(new Uint8Array(head)) !== undefined;
}

export function StoredPicture({ file, height }: { file: string; height: number }): ReactElement {
  return (
    <img
      loading="lazy"
      decoding="async"
      src={pictureUrl(file)}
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
  for (const { file } of await chooseFiles({ multiple, accept: PICTURE_TYPES })) {
    await sources.upload(file, "image").then(
      (ref) => add(ref.file),
      (error: unknown) => failures.push(error),
    );
  }
  if (failures.length > 0) throw failures[0];
}
