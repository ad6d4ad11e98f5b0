import { expect, test } from "vitest";
import { palettePng } from "./palette-png.ts";
import { rasterize } from "./raster.ts";

test("a drawing of over 256 colours keeps its white paper, and a red spur one pixel wide", async () => {
  const [width, height] = [100, 40];
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (let pixel = 0; pixel < 1024; pixel++) rgba.set([0, 8 * (pixel % 32), 8 * (pixel >> 5)], 4 * pixel);
  const spur = [30, 31, 32].map((y) => 4 * (y * width + 57));
  for (const offset of spur) rgba.set([166, 29, 22], offset);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><image href="https://plot.invalid/" width="${width}" height="${height}"/></svg>`;
  const embedded = { "https://plot.invalid/": palettePng(rgba, width, height) };
  const read = await rasterize(svg, { embedded }, (image) => image.pixels);
  expect([...read.subarray(4 * 1024)]).toEqual([...rgba.subarray(4 * 1024)]);
});
