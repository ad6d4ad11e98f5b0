// Synthetic photographs, with a sensor's grain so that they compress as real ones do.
import { seededRandom } from "../../example/random.ts";
import { jpegOf } from "../print/codecs.ts";

/** Dark in the top left corner, with a colour wash and bars elsewhere. About 4 MB at 12 million pixels. */
export function syntheticPhotograph(
  width: number,
  height: number,
  options: Parameters<typeof jpegOf>[1] = {},
): Promise<Uint8Array> {
  const random = seededRandom(1);
  const data = new Uint8ClampedArray(4 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    const phase = 3 * Math.sin(y / 23);
    for (let x = 0; x < width; x++, at += 4) {
      const lit = x < width / 4 && y < height / 4 ? 0 : 1;
      const grain = 26 * (random() - 0.5) + 14 * Math.sin(x / 7 + phase) + ((x ^ y) & 128 ? 20 : 0);
      data[at] = lit * (110 + (90 * x) / width) + grain;
      data[at + 1] = lit * (110 + (90 * y) / height) + grain;
      data[at + 2] = lit * 140 + grain;
    }
  }
  return jpegOf({ data, width, height }, { quality: 93, ...options });
}

/** With an EXIF segment that states this orientation. */
export function oriented(jpeg: Uint8Array, orientation: number): Uint8Array {
  const exif = `ffe100224578696600004d4d002a0000000800010112000300000001000${orientation}000000000000`;
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif, "hex"), jpeg.subarray(2)]);
}
