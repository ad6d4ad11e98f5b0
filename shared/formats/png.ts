// Ours rather than a library's: a picture is checked, and mended for PDFKit, on its packed rows. A decoder would expand
// every pixel of every picture to do that. Writing is then only the framing of chunks, and fflate compresses them.
import { unzlibSync, zlibSync } from "fflate";

export type Chunk = readonly [name: string, data: Uint8Array];
type Deflate = (rows: Uint8Array) => Uint8Array;

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const MOST_DECODED_BYTES = 256 * 2 ** 20;
const RGB = 2;
const PALETTE = 3;
const LAST_FILTER = 4;
/** By colour type. */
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

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const bigEndian = (value: number): Uint8Array => Uint8Array.from([24, 16, 8, 0], (shift) => value >>> shift);

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** One byte a pixel, grey or by palette. Each of `rows` starts with its filter. */
export function bytePng(
  width: number,
  height: number,
  rows: Uint8Array,
  others: readonly Chunk[],
  deflate?: Deflate,
): Uint8Array {
  return pngOf(others.some(([name]) => name === "PLTE") ? PALETTE : 0, width, height, rows, others, deflate);
}

/** Three bytes a pixel. Each of `rows` starts with its filter. */
export function rgbPng(width: number, height: number, rows: Uint8Array): Uint8Array {
  return pngOf(RGB, width, height, rows, []);
}

function pngOf(
  type: number,
  width: number,
  height: number,
  rows: Uint8Array,
  others: readonly Chunk[],
  deflate: Deflate = zlibSync,
): Uint8Array {
  const header = joined([bigEndian(width), bigEndian(height), Uint8Array.of(8, type, 0, 0, 0)]);
  const chunks: Chunk[] = [["IHDR", header], ...others, ["IDAT", deflate(rows)], ["IEND", new Uint8Array()]];
  const parts = chunks.flatMap(([name, data]) => {
    const body = joined([new TextEncoder().encode(name), data]);
    return [bigEndian(data.length), body, bigEndian(crc32(body))];
  });
  return joined([SIGNATURE, ...parts]);
}

function chunksOf(bytes: Uint8Array): Chunk[] {
  const view = viewOf(bytes);
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE.length; chunks.at(-1)?.[0] !== "IEND"; at += 12 + view.getUint32(at))
    chunks.push([
      String.fromCharCode(...bytes.subarray(at + 4, at + 8)),
      bytes.subarray(at + 8, at + 8 + view.getUint32(at)),
    ]);
  return chunks;
}

/** In place, for pixels of a byte or less. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array): void {
  for (let at = 0; filter > 0 && at < row.length; at++) {
    const [left, up, corner] = [row[at - 1] ?? 0, above[at] ?? 0, above[at - 1] ?? 0];
    const away = (value: number): number => Math.abs(left + up - corner - value);
    const paeth = [left, up, corner].reduce((best, next) => (away(next) < away(best) ? next : best));
    row[at] = (row[at] ?? 0) + ([0, left, up, (left + up) >> 1, paeth][filter] ?? 0);
  }
}

/** Throws if the file is damaged. Pixels under a byte are widened: PDFKit garbles them if interlaced or transparent. */
export function printablePng(bytes: Uint8Array): Uint8Array {
  const chunks = chunksOf(bytes);
  const named = (wanted: string): Chunk[] => chunks.filter(([name]) => name === wanted);
  const view = viewOf(bytes);
  const [width, height, depth, type] = [view.getUint32(16), view.getUint32(20), view.getUint8(24), view.getUint8(25)];
  const layout = LAYOUTS[type];
  if (!layout?.depths.includes(depth) || (type === PALETTE && named("PLTE").length === 0))
    throw new Error("Bad header");
  const interlaced = view.getUint8(28) !== 0;
  const passes = (interlaced ? ADAM7 : WHOLE).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.max(0, Math.ceil((height - top) / down)) : 0;
    return { left, top, across, down, columns, rows, rowBytes: 1 + Math.ceil((columns * layout.samples * depth) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * rowBytes, 0);
  if (size === 0 || Math.max(size, width * height) > MOST_DECODED_BYTES) throw new Error("Bad size");
  const pixels = unzlibSync(joined(named("IDAT").map(([, data]) => data)), { out: new Uint8Array(size + 1) });
  if (pixels.length !== size) throw new Error("Bad length");

  const wide = depth < 8 && (interlaced || named("tRNS").length > 0) ? new Uint8Array((width + 1) * height) : undefined;
  const most = 2 ** depth - 1;
  const scale = type === PALETTE ? 1 : 255 / most;
  let at = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    for (let y = 0; y < rows; y++, at += rowBytes) {
      const filter = pixels[at] ?? 0;
      if (filter > LAST_FILTER) throw new Error("Bad filter");
      if (!wide) continue;
      const row = pixels.subarray(at + 1, at + rowBytes);
      unfilter(filter, row, pixels.subarray(y > 0 ? at + 1 - rowBytes : at, at));
      for (let x = 0; x < columns; x++) {
        const value = ((row[(x * depth) >> 3] ?? 0) >> (8 - depth - ((x * depth) & 7))) & most;
        wide[(top + y * down) * (width + 1) + 1 + left + x * across] = value * scale;
      }
    }
  }
  if (!wide) return bytes;
  const clear = named("tRNS").map(([name, data]): Chunk => [name, data.map((value) => value * scale)]);
  return bytePng(width, height, wide, [...named("PLTE"), ...clear]);
}
