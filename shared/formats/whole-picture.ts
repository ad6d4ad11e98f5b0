// A picture's header says nothing of whether the rest arrived.
import type { Picture } from "../model/evidence.ts";
import { Refusal } from "./errors.ts";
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

/** The bytes that a report embeds, unless the picture is damaged. */
export function printableBytes({ format, bytes, widthPx, heightPx }: Picture): Uint8Array | undefined {
  if (!(widthPx > 0 && heightPx > 0)) return undefined;
  try {
    if (format === "png") return printablePng(bytes);
    return jpegIsWhole(bytes) ? bytes : undefined;
  } catch {
    // Cut short, or not valid compressed data.
    return undefined;
  }
}

/** For a picture being added. One that is already stored must still open, so reading alone does not ask this. */
export function refuseDamagedPicture(picture: Picture, name: string): void {
  if (!printableBytes(picture))
    throw new Refusal(name, "the picture is cut short, damaged or too large to print; copy or save it again");
}
