import { unzlibSync } from "fflate";
import { expect, it } from "vitest";
import { type BmpDraft, bmpOf } from "../testing/bmp.ts";
import { readImageFile } from "./image.ts";
import { readTraceFile } from "./read.ts";

const COLOURS: Record<string, string> = { "0,0,0": "k", "255,0,0": "r", "0,255,0": "g", "0,0,255": "b" };

/** The PNG's rows from the top, a letter for each pixel. */
function rowsOf(draft: BmpDraft): string[] {
  const { bytes, widthPx, heightPx } = readImageFile(bmpOf(draft), "screen.bmp");
  const text = String.fromCharCode(...bytes);
  const rows = unzlibSync(bytes.subarray(text.indexOf("IDAT") + 4, text.lastIndexOf("IEND") - 8));
  const size = bytes[25] === 3 ? 1 : 3;
  return Array.from({ length: heightPx }, (_, y) =>
    Array.from({ length: widthPx }, (_, x) => {
      const at = y * (1 + widthPx * size) + 1 + x * size;
      const [from, start] = size === 1 ? [bytes, text.indexOf("PLTE") + 4 + 3 * (rows[at] ?? 0)] : [rows, at];
      return COLOURS[from.subarray(start, start + 3).join()] ?? "?";
    }).join(""),
  );
}

// Black, red, green and blue, each stored as blue, green, red.
const table = [0, 0, 0, 0, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 0];
const BYTES = [3, 0, 1, 0, 1, 2, 3, 0];
const words = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => Array.from({ length: size }, (_, byte) => (value >> (8 * byte)) & 255));
const [R, G, B] = [0xff0000, 0xff00, 0xff];

it.each<[string, Omit<BmpDraft, "width" | "height"> & { height?: number }]>([
  ["4 bits", { depth: 4, table, pixels: [0x30, 0x10, 0, 0, 0x12, 0x30, 0, 0] }],
  ["8 bits", { depth: 8, table, pixels: BYTES }],
  ["the longest header", { depth: 8, headerBytes: 124, table, pixels: BYTES }],
  ["OS/2's header", { depth: 8, headerBytes: 12, table: table.filter((_, at) => at % 4 < 3), pixels: BYTES }],
  ["rows from the top", { depth: 8, height: -2, table, pixels: [1, 2, 3, 0, 3, 0, 1, 0] }],
  ["8-bit runs", { depth: 8, compression: 1, table, pixels: [1, 3, 0, 2, 1, 0, 1, 1, 0, 0, 0, 3, 1, 2, 3, 0, 0, 1] }],
  ["4-bit runs", { depth: 4, compression: 2, table, pixels: [0, 3, 0x30, 0x10, 0, 0, 2, 0x12, 1, 0x30, 0, 1] }],
  ["5-5-5 bits", { depth: 16, pixels: words(2, 0x1f, 0, 0x7c00, 0, 0x7c00, 0x3e0, 0x1f, 0) }],
  [
    "5-6-5 bits",
    {
      depth: 16,
      compression: 3,
      table: words(4, 0xf800, 0x7e0, 0x1f),
      pixels: words(2, 0x1f, 0, 0xf800, 0, 0xf800, 0x7e0, 0x1f, 0),
    },
  ],
  ["24 bits", { depth: 24, pixels: words(3, B, 0, R, 0, R, G, B, 0) }],
  ["32 bits and no alpha", { depth: 32, pixels: words(4, B, 0, R, R, G, B) }],
  [
    "32 bits and masks",
    {
      depth: 32,
      compression: 3,
      table: words(4, R << 8, G << 8, B << 8),
      pixels: words(4, ...[B, 0, R, R, G, B].map((value) => value << 8)),
    },
  ],
])("converts a BMP with %s", (_, draft) => {
  expect(rowsOf({ width: 3, height: 2, ...draft })).toEqual(["rgb", "bkr"]);
});

it("converts a BMP of two colours", () => {
  expect(rowsOf({ width: 9, height: 1, depth: 1, table: table.slice(0, 8), pixels: [0xa0, 0x80, 0, 0] })).toEqual([
    "rkrkkkkkr",
  ]);
});

it.each<[Partial<BmpDraft>, RegExp]>([
  [{ pixels: BYTES.slice(0, 5) }, /damaged/],
  [{ compression: 1, pixels: [3, 1, 0, 0] }, /damaged/],
  [{ compression: 4 }, /compressed/],
  [{ table: [] }, /damaged/],
  [{ width: -3 }, /damaged/],
  [{ width: 10_000, height: 10_000 }, /million pixels/],
])("refuses a BMP with %j by name", (fault, cause) => {
  const file = bmpOf({ width: 3, height: 2, depth: 8, table, pixels: BYTES, ...fault });
  expect(() => readImageFile(file, "screen.bmp")).toThrow(new RegExp(`^screen.bmp: .*${cause.source}`));
});

it("says that a picture given as a trace is a picture", () => {
  const file = bmpOf({ width: 3, height: 2, depth: 8, table, pixels: BYTES });
  expect(() => readTraceFile(file, "screen.bmp")).toThrow(/this is a picture/);
});
