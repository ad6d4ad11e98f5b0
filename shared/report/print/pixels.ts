import type { SvgSize } from "../../plots/svg.ts";

/** Opaque, four bytes a pixel, row by row. */
export interface Pixels extends SvgSize {
  data: Uint8Array | Uint8ClampedArray;
}

/** Each new pixel is the mean of the area that it covers, so that fine print and grilles do not alias. */
export function shrunk(from: Pixels, { width, height }: SvgSize): Pixels {
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  const [across, down] = [from.width / width, from.height / height];
  const source = from.data;
  const row = new Float32Array(4 * from.width);
  const share = (index: number, cell: number, size: number): number =>
    (Math.min(index + 1, (cell + 1) * size) - Math.max(index, cell * size)) / size;
  for (let y = 0; y < height; y++) {
    row.fill(0);
    for (let line = Math.floor(y * down); line < Math.min((y + 1) * down, from.height); line++) {
      const [weight, start] = [share(line, y, down), line * row.length];
      for (let at = 0; at < row.length; at++) row[at] = (row[at] as number) + weight * (source[start + at] as number);
    }
    for (let x = 0; x < width; x++) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let column = Math.floor(x * across); column < Math.min((x + 1) * across, from.width); column++) {
        const weight = share(column, x, across);
        red += weight * (row[4 * column] as number);
        green += weight * (row[4 * column + 1] as number);
        blue += weight * (row[4 * column + 2] as number);
      }
      const at = 4 * (y * width + x);
      data[at] = red;
      data[at + 1] = green;
      data[at + 2] = blue;
    }
  }
  return { data, width, height };
}

/** EXIF orientations from 5 up exchange rows and columns. */
export function turnedSize({ width, height }: SvgSize, orientation: number): SvgSize {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

export function upright(from: Pixels, orientation: number): Pixels {
  if (orientation === 1) return from;
  const { width, height } = turnedSize(from, orientation);
  const [stepX, stepY] = orientation >= 5 ? [width, 1] : [1, width];
  const [mirrorX, mirrorY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const source = new Uint32Array(from.data.buffer, from.data.byteOffset, width * height);
  const turned = new Uint32Array(source.length);
  for (let y = 0; y < from.height; y++) {
    const start = (mirrorY ? from.height - 1 - y : y) * stepY;
    for (let x = 0; x < from.width; x++)
      turned[start + (mirrorX ? from.width - 1 - x : x) * stepX] = source[y * from.width + x] as number;
  }
  return { data: new Uint8Array(turned.buffer), width, height };
}
