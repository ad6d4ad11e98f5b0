import { bytePng } from "../../formats/png.ts";
import { at } from "../../signal/arrays.ts";

const MOST_COLOURS = 256;
const BINS = 2 ** 15;

interface Host {
  getBuiltinModule(name: "node:zlib"): { deflateSync(bytes: Uint8Array, options: { level: number }): Uint8Array };
}

/** Drawing needs Node already, and its zlib is five times as fast as fflate. */
function deflate(rows: Uint8Array): Uint8Array {
  const host = (globalThis as unknown as { process: Host }).process;
  return host.getBuiltinModule("node:zlib").deflateSync(rows, { level: 3 });
}

const binAt = (rgba: Uint8Array, offset: number): number =>
  (((rgba[offset] as number) >> 3) << 10) |
  (((rgba[offset + 1] as number) >> 3) << 5) |
  ((rgba[offset + 2] as number) >> 3);

/**
 * An opaque drawing as a PNG of 256 colours, where resvg's own full-colour PNG would double the Word file's size.
 * Colours within 8 of 255 steps count as one, the lightest. The commonest are kept, and the rest take the nearest.
 */
export function palettePng(rgba: Uint8Array, width: number, height: number): Uint8Array {
  const counts = new Uint32Array(BINS);
  const shown = new Uint8Array(3 * BINS);
  const used: number[] = [];
  const colours = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
  for (let pixel = 0, end = 1; pixel < colours.length; pixel = end++) {
    while (end < colours.length && colours[end] === colours[pixel]) end++;
    const bin = binAt(rgba, 4 * pixel);
    if (counts[bin] === 0) used.push(bin);
    counts[bin] = at(counts, bin) + end - pixel;
    for (let channel = 0; channel < 3; channel++) {
      const level = rgba[4 * pixel + channel] as number;
      if (level > (shown[3 * bin + channel] as number)) shown[3 * bin + channel] = level;
    }
  }
  used.sort((a, b) => at(counts, b) - at(counts, a));
  const palette = Uint8Array.from(
    used.slice(0, MOST_COLOURS).flatMap((bin) => [...shown.subarray(3 * bin, 3 * bin + 3)]),
  );
  const entries = new Uint8Array(BINS);
  for (const [rank, bin] of used.entries()) {
    entries[bin] = rank < MOST_COLOURS ? rank : nearest(palette, shown.subarray(3 * bin, 3 * bin + 3));
  }
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0, pixel = 0, entry = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      if (x === 0 || colours[pixel] !== colours[pixel - 1]) entry = entries[binAt(rgba, 4 * pixel)] as number;
      rows[pixel + y + 1] = entry;
    }
  }
  return bytePng(width, height, rows, [["PLTE", palette]], deflate);
}

function nearest(palette: Uint8Array, colour: Uint8Array): number {
  let [best, least] = [0, Number.POSITIVE_INFINITY];
  for (let entry = 0; 3 * entry < palette.length; entry++) {
    let distance = 0;
    for (let channel = 0; channel < 3; channel++)
      distance += (at(palette, 3 * entry + channel) - at(colour, channel)) ** 2;
    if (distance < least) [best, least] = [entry, distance];
  }
  return best;
}
