// A writer decodes a picture late and out of reach of a catch, so each is checked before it enters the document.
import { unzlibSync } from "fflate";
import { baseName, type Evidence, findSource, imageRef } from "../model/evidence.ts";
import { InputError } from "../model/input-error.ts";
import type { NamedPicture } from "./document.ts";

const MOST_DECODED_BYTES = 256 * 2 ** 20;
const PALETTE = 3;
const LAST_FILTER = 4;
/** By PNG colour type. */
const LAYOUTS: Record<number, { samples: number; depths: number[] }> = {
  0: { samples: 1, depths: [1, 2, 4, 8, 16] },
  2: { samples: 3, depths: [8, 16] },
  3: { samples: 1, depths: [1, 2, 4, 8] },
  4: { samples: 2, depths: [8, 16] },
  6: { samples: 4, depths: [8, 16] },
};
type Pass = readonly [left: number, top: number, across: number, down: number];
const WHOLE: Pass[] = [[0, 0, 1, 1]];
const ADAM7: Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Reading past the end throws, here and below. */
function pngIsWhole(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  const packed = new Uint8Array(bytes.length);
  const seen = new Set<string>();
  let packedLength = 0;
  for (let at = 8; !seen.has("IEND"); at += 12 + view.getUint32(at)) {
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const data = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    seen.add(name);
    if (name !== "IDAT") continue;
    packed.set(data, packedLength);
    packedLength += data.length;
  }
  const [width, height, depth, type] = [view.getUint32(16), view.getUint32(20), view.getUint8(24), view.getUint8(25)];
  const layout = LAYOUTS[type];
  if (!layout?.depths.includes(depth) || (type === PALETTE && !seen.has("PLTE"))) return false;
  const passes = (view.getUint8(28) ? ADAM7 : WHOLE).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.max(0, Math.ceil((height - top) / down)) : 0;
    return { rows, rowBytes: 1 + Math.ceil((columns * layout.samples * depth) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * rowBytes, 0);
  if (size === 0 || size > MOST_DECODED_BYTES) return false;
  const pixels = unzlibSync(packed.subarray(0, packedLength), { out: new Uint8Array(size + 1) });
  let at = 0;
  for (const { rows, rowBytes } of passes)
    for (let row = 0; row < rows; row++, at += rowBytes) if ((pixels[at] ?? 0) > LAST_FILTER) return false;
  return pixels.length === size;
}

function jpegIsWhole(bytes: Uint8Array): boolean {
  const [startOfScan, endOfImage, padding] = [0xffda, 0xffd9, 0xffff];
  const view = viewOf(bytes);
  let at = 2;
  while (view.getUint16(at) !== startOfScan) {
    if (view.getUint8(at) !== 0xff) return false;
    at += view.getUint16(at) === padding ? 1 : 2 + view.getUint16(at + 2);
  }
  while (view.getUint16(at) !== endOfImage) at++;
  return true;
}

export function damagedPicture(file: string): InputError {
  return new InputError(`${baseName(file)} is damaged or too large to print. Save it again as a PNG or JPEG file.`);
}

export function pictureOf(evidence: Evidence, file: string): NamedPicture {
  const { format, bytes, widthPx, heightPx } = findSource(evidence, imageRef(file));
  try {
    if (widthPx > 0 && heightPx > 0 && (format === "png" ? pngIsWhole : jpegIsWhole)(bytes))
      return { file, format, bytes, widthPx, heightPx };
  } catch {
    // Cut short, or not valid compressed data.
  }
  throw damagedPicture(file);
}
