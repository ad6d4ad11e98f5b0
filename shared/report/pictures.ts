// A writer decodes a picture late and out of reach of a catch, so each is checked before it enters the document.
import { baseName, type Evidence, findSource, imageRef } from "../model/evidence.ts";
import { InputError } from "../model/input-error.ts";
import type { NamedPicture } from "./document.ts";
import { printablePng, viewOf } from "./png.ts";

/** Reading past the end throws. */
function jpegIsWhole(bytes: Uint8Array): boolean {
  const [startOfScan, endOfImage, padding] = [0xffda, 0xffd9, 0xffff];
  const view = viewOf(bytes);
  let at = 2;
  while (view.getUint16(at) !== startOfScan) {
    if (view.getUint8(at) !== 0xff) return false;
    at += view.getUint16(at) === padding ? 1 : 2 + view.getUint16(at + 2);
  }
  // From the back, where it nearly always is.
  let end = bytes.length - 2;
  while (end > at && view.getUint16(end) !== endOfImage) end--;
  return end > at;
}

export function damagedPicture(file: string): InputError {
  return new InputError(`${baseName(file)} is damaged or too large to print. Save it again as a PNG or JPEG file.`);
}

export function pictureOf(evidence: Evidence, file: string): NamedPicture {
  const { format, bytes, widthPx, heightPx, sha256 } = findSource(evidence, imageRef(file));
  try {
    if (widthPx > 0 && heightPx > 0 && (format === "png" || jpegIsWhole(bytes)))
      return { file, sha256, format, bytes: format === "png" ? printablePng(bytes) : bytes, widthPx, heightPx };
  } catch {
    // Cut short, or not valid compressed data.
  }
  throw damagedPicture(file);
}
