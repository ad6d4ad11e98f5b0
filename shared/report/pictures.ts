// A writer decodes a picture late and out of reach of a catch, so each is checked before it enters the document.
import { printableBytes } from "../formats/whole-picture.ts";
import { baseName, type Evidence, findSource, imageRef } from "../model/evidence.ts";
import { InputError } from "../model/input-error.ts";
import type { NamedPicture } from "./document.ts";

export function damagedPicture(file: string): InputError {
  return new InputError(`${baseName(file)} is damaged or too large to print. Save it again as a PNG or JPEG file.`);
}

export function pictureOf(evidence: Evidence, file: string): NamedPicture {
  const source = findSource(evidence, imageRef(file));
  const bytes = printableBytes(source);
  if (!bytes) throw damagedPicture(file);
  const { format, widthPx, heightPx, sha256 } = source;
  return { file, sha256, format, bytes, widthPx, heightPx };
}
