import { unzlibSync, zlibSync } from "fflate";
import { expect, it } from "vitest";
import { printablePng } from "./png.ts";

const chunk = (name: string, data: Iterable<number>): number[] => [
  0,
  0,
  0,
  [...data].length,
  ...Buffer.from(name),
  ...data,
  0,
  0,
  0,
  0,
];

/** Synthetic: grey, two pixels by two, with no checksums. */
function grey(depth: number, interlace: number, rows: number[], ...others: number[]): Uint8Array {
  const header = chunk("IHDR", [0, 0, 0, 2, 0, 0, 0, 2, depth, 0, 0, 0, interlace]);
  return Uint8Array.from([
    ...Array(8).fill(0),
    ...header,
    ...others,
    ...chunk("IDAT", zlibSync(Uint8Array.from(rows))),
    ...chunk("IEND", []),
  ]);
}

const rowsOf = (png: Uint8Array): number[] => [...unzlibSync(png.subarray(Buffer.from(png).indexOf("IDAT") + 4, -16))];

it("widens interlaced two-bit pixels", () => {
  // Adam7's passes 1 and 6 hold the top pixels, and pass 7 the bottom row.
  const png = grey(2, 1, [0, 0b0100_0000, 0, 0b1000_0000, 0, 0b1100_0000]);
  expect(rowsOf(printablePng(png))).toEqual([0, 85, 170, 0, 255, 0]);
});

it("undoes a row's filter when it widens transparent pixels", () => {
  const png = grey(4, 0, [0, 0x12, 2, 0x11], ...chunk("tRNS", [0, 1]));
  expect(rowsOf(printablePng(png))).toEqual([0, 17, 34, 0, 34, 51]);
});

it("refuses an unknown filter, and too many or too few rows", () => {
  expect(() => printablePng(grey(8, 0, [0, 1, 2, 5, 3, 4]))).toThrow("Bad filter");
  expect(() => printablePng(grey(8, 0, [0, 1, 2]))).toThrow("Bad length");
  expect(() => printablePng(grey(8, 0, Array(9).fill(0)))).toThrow();
});
