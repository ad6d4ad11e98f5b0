// Windows and OS/2 bitmaps, as older analyzers save their screens, turned into PNG pixel for pixel.
import { bytePng, rgbPng, viewOf } from "./png.ts";

const FILE_HEADER_BYTES = 14;
/** The size of the second header tells its version. The shortest has 16-bit sizes and three bytes a colour. */
const HEADER_BYTES = { core: 12, all: [12, 40, 52, 56, 64, 108, 124] };
const MASKS_AT = 54;
const COMPRESSION = { none: 0, rle8: 1, rle4: 2, masks: 3, alphaMasks: 6 };
/** The bits a pixel that go with each compression. */
const DEPTHS: Record<number, number[]> = {
  [COMPRESSION.none]: [1, 2, 4, 8, 16, 24, 32],
  [COMPRESSION.rle8]: [8],
  [COMPRESSION.rle4]: [4],
  [COMPRESSION.masks]: [16, 32],
  [COMPRESSION.alphaMasks]: [16, 32],
};
const ESCAPE = { endOfLine: 0, endOfPicture: 1, move: 2 };

export interface Bitmap {
  view: DataView;
  headerBytes: number;
  width: number;
  height: number;
  topDown: boolean;
  depth: number;
  compression: number;
  pixelsAt: number;
}

type Put = (x: number, row: number, value: number) => void;

export function isBmp(bytes: Uint8Array): boolean {
  if (bytes.length < FILE_HEADER_BYTES + 4 || bytes[0] !== 0x42 || bytes[1] !== 0x4d) return false;
  return HEADER_BYTES.all.includes(viewOf(bytes).getUint32(FILE_HEADER_BYTES, true));
}

/** Throws if the header is cut short, or is of a kind that is not read. */
export function openBmp(bytes: Uint8Array): Bitmap {
  const view = viewOf(bytes);
  const headerBytes = view.getUint32(FILE_HEADER_BYTES, true);
  const core = headerBytes === HEADER_BYTES.core;
  const width = core ? view.getUint16(18, true) : view.getInt32(18, true);
  const height = core ? view.getUint16(20, true) : view.getInt32(22, true);
  const depth = view.getUint16(core ? 24 : 28, true);
  const compression = core ? COMPRESSION.none : view.getUint32(30, true);
  const pixelsAt = view.getUint32(10, true);
  if (!DEPTHS[compression]?.includes(depth) || pixelsAt < FILE_HEADER_BYTES + headerBytes)
    throw new Error("Bad header");
  return { view, headerBytes, width, height: Math.abs(height), topDown: height < 0, depth, compression, pixelsAt };
}

function readRows({ view, width, height, depth, pixelsAt }: Bitmap, put: Put): void {
  const rowBytes = 4 * Math.ceil((width * depth) / 32);
  for (let row = 0; row < height; row++) {
    for (let x = 0; x < width; x++) {
      const at = pixelsAt + row * rowBytes + Math.floor((x * depth) / 8);
      let value = 0;
      for (let byte = 0; byte * 8 < depth; byte++) value |= view.getUint8(at + byte) << (8 * byte);
      put(x, row, depth < 8 ? (value >> (8 - depth - ((x * depth) % 8))) & ((1 << depth) - 1) : value);
    }
  }
}

/** Pixels that the runs skip keep the palette's first colour. */
function readRuns({ view, width, height, depth, pixelsAt }: Bitmap, put: Put): void {
  let [at, x, row] = [pixelsAt, 0, 0];
  const next = (): number => view.getUint8(at++);
  const draw = (byte: number, index: number): void => {
    // Some writers run on into a row's padding.
    if (x < width) put(x, row, depth === 8 ? byte : index % 2 ? byte & 15 : byte >> 4);
    x++;
  };
  while (row < height - 1 || (row === height - 1 && x < width)) {
    const [count, code] = [next(), next()];
    if (count > 0) for (let index = 0; index < count; index++) draw(code, index);
    else if (code === ESCAPE.endOfPicture) return;
    else if (code === ESCAPE.endOfLine) [x, row] = [0, row + 1];
    else if (code === ESCAPE.move) [x, row] = [x + next(), row + next()];
    else {
      for (let index = 0; index < code; index++) draw(view.getUint8(at + Math.floor((index * depth) / 8)), index);
      at += 2 * Math.ceil((code * depth) / 16);
    }
  }
}

/** As red, green and blue. An entry that the file leaves out is black. */
function paletteOf({ view, headerBytes, depth, pixelsAt }: Bitmap): Uint8Array {
  const entryBytes = headerBytes === HEADER_BYTES.core ? 3 : 4;
  const start = FILE_HEADER_BYTES + headerBytes;
  const count = Math.min(2 ** depth, Math.floor((pixelsAt - start) / entryBytes));
  if (count === 0) throw new Error("No palette");
  const palette = new Uint8Array(3 * 2 ** depth);
  for (let at = 0; at < 3 * count; at++)
    palette[at] = view.getUint8(start + Math.floor(at / 3) * entryBytes + 2 - (at % 3));
  return palette;
}

/** Red, green and blue from a pixel. Any alpha is left out: a screen is opaque, and instruments leave that byte at 0. */
function channelsOf({ view, depth, compression }: Bitmap): ((pixel: number) => number)[] {
  const usual = depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  return usual.map((fallback, index) => {
    const mask = compression === COMPRESSION.none ? fallback : view.getUint32(MASKS_AT + 4 * index, true);
    if (mask === 0) throw new Error("No mask");
    return (pixel) => Math.round((255 * ((pixel & mask) >>> 0)) / mask);
  });
}

/** Throws if the file is cut short. */
export function bmpAsPng(bitmap: Bitmap): Uint8Array {
  const { width, height, topDown, depth, compression } = bitmap;
  const channels = depth > 8 ? channelsOf(bitmap) : [(index: number): number => index];
  const rowBytes = 1 + width * channels.length;
  const rows = new Uint8Array(rowBytes * height);
  const read = compression === COMPRESSION.rle8 || compression === COMPRESSION.rle4 ? readRuns : readRows;
  read(bitmap, (x, row, pixel) => {
    let at = (topDown ? row : height - 1 - row) * rowBytes + 1 + x * channels.length;
    for (const channel of channels) rows[at++] = channel(pixel);
  });
  return depth > 8 ? rgbPng(width, height, rows) : bytePng(width, height, rows, [["PLTE", paletteOf(bitmap)]]);
}
