export interface BmpDraft {
  width: number;
  /** Negative for rows from the top down. */
  height: number;
  depth: number;
  compression?: number;
  headerBytes?: number;
  /** The palette or the masks, as they lie in the file. */
  table?: number[];
  pixels: ArrayLike<number>;
}

export function bmpOf({
  width,
  height,
  depth,
  compression = 0,
  headerBytes = 40,
  table = [],
  pixels,
}: BmpDraft): Uint8Array {
  const pixelsAt = 14 + headerBytes + table.length;
  const file = new Uint8Array(pixelsAt + pixels.length);
  const size = headerBytes === 12 ? 2 : 4;
  const fields = [
    [0x4d42, 2],
    [file.length, 4],
    [0, 4],
    [pixelsAt, 4],
    [headerBytes, 4],
    [width, size],
    [height, size],
    [1, 2],
    [depth, 2],
    [compression, size === 4 ? 4 : 0],
  ] as const;
  file.set(fields.flatMap(([value, length]) => Array.from({ length }, (_, byte) => value >> (8 * byte))));
  file.set(table, 14 + headerBytes);
  file.set(pixels, pixelsAt);
  return file;
}

/** Synthetic: a graticule with a yellow block of signal, in 640 × 480 pixels. `seed` moves its top. */
export function analyzerScreen(seed = 0): Uint8Array {
  const [width, height] = [640, 480];
  const pixels = new Uint8Array(width * height);
  for (let x = 0; x < width; x++) {
    const level = (Math.abs(x - 320) < 90 ? 380 - 10 * seed : 90) + 5 * Math.sin(x * x);
    for (let y = 0; y < height; y++)
      pixels[y * width + x] = Math.abs(y - level) < 3 ? 2 : Number(x % 64 === 0 || y % 48 === 0);
  }
  return bmpOf({ width, height, depth: 8, table: [0, 0, 0, 0, 110, 110, 110, 0, 0, 255, 255, 0], pixels });
}
