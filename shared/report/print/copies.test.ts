import { describe, expect, it } from "vitest";
import { readImageFile } from "../../formats/image.ts";
import { imageRef, sourceKey } from "../../model/evidence.ts";
import type { NamedPicture } from "../document.ts";
import { rasterize } from "../docx/raster.ts";
import { writeReport } from "../index.ts";
import { unpack } from "../testing/office.ts";
import { oriented, syntheticPhotograph } from "../testing/photographs.ts";
import { inputOf } from "../testing/runs.ts";
import { decoded } from "./codecs.ts";
import { printCopy } from "./copies.ts";
import { shrunk } from "./pixels.ts";

const named = (bytes: Uint8Array): NamedPicture => ({ file: "bench", ...readImageFile(bytes, "bench") });

async function redAt(picture: NamedPicture, x: number, y: number): Promise<number | undefined> {
  const { data, width } = await decoded(picture, { width: picture.widthPx, height: picture.heightPx });
  return data[4 * (y * width + x)];
}

function png(width: number, height: number): Promise<Uint8Array> {
  const shapes = '<rect width="400" height="400"/><rect x="400" width="400" height="400" opacity="0.5"/>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes}</svg>`;
  return rasterize(svg, {}, (image) => image.asPng());
}

describe("print copies", () => {
  it("put a phone's photograph in the PDF and the Word file at 300 dpi, in under a twelfth of 9 MB", async () => {
    const bytes = await syntheticPhotograph(4000, 3000);
    expect(bytes.length).toBeGreaterThan(3.5e6);
    const source = { kind: "image", sha256: "a".repeat(64), ...readImageFile(bytes, "bench.jpg") } as const;
    const evidence = new Map([[sourceKey(imageRef("bench.jpg")), source]]);
    const input = inputOf({ report: { photographs: [{ file: "bench.jpg" }] } }, evidence);
    const { files } = unpack((await writeReport(input, "docx")).bytes);
    const copy = Object.entries(files).find(([name]) => name.endsWith(".jpg"))?.[1] ?? new Uint8Array();
    expect(named(copy)).toMatchObject({ widthPx: 1560, heightPx: 1170 });
    expect(copy.length).toBeLessThan(9e6 / 12);
    const pdf = Buffer.from((await writeReport(input, "pdf")).bytes);
    expect(pdf.includes(Buffer.from(copy))).toBe(true);
    expect(pdf.length).toBeLessThan(1e6);
    const again = { ...source, file: "again.jpg" };
    expect((await printCopy(again)).bytes).toBe((await printCopy(again)).bytes);
  });

  // EXIF 2.3, Orientation: where the stored top left corner is shown.
  it.each([
    [2, "right", "top", {}],
    [3, "right", "bottom", { progressive: true, baseline: false }],
    [4, "left", "bottom", { color_space: 1 }],
    [5, "left", "top", {}],
    [6, "right", "top", {}],
    [7, "right", "bottom", {}],
    [8, "left", "bottom", {}],
  ])("set orientation %i upright", async (orientation, across, down, options) => {
    const copy = await printCopy(named(oriented(await syntheticPhotograph(64, 32, options), orientation)));
    const [widthPx, heightPx] = orientation > 4 ? [32, 64] : [64, 32];
    expect(named(copy.bytes)).toMatchObject({ widthPx, heightPx });
    const [x, y] = [across === "left" ? 2 : widthPx - 3, down === "top" ? 2 : heightPx - 3];
    expect(await redAt(copy, x, y)).toBeLessThan(50);
    expect(await redAt(copy, widthPx - 1 - x, y)).toBeGreaterThan(70);
  });

  it("read CMYK", async () => {
    // Synthetic, 16 by 8: cyan on the left, and no ink on the right.
    const cmyk =
      "/9j/7gAOQWRvYmUAZAAAAAAA/9sAQwADAgIDAgIDAwMDBAMDBAUIBQUEBAUKBwcGCAwKDAwLCgsLDQ4SEA0OEQ4LCxAWEBETFBUVFQwPFxgWFBgSFBUU/8AAFAgACAAQBEMRAE0RAFkRAEsRAP/EABYAAQEBAAAAAAAAAAAAAAAAAAkACv/EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAOBEMATQBZAEsAAD8AKoqZUyptVCSf/9k=";
    const copy = await printCopy(named(oriented(Buffer.from(cmyk, "base64"), 2)));
    expect(await redAt(copy, 2, 4)).toBeGreaterThan(235);
    expect(await redAt(copy, 13, 4)).toBeLessThan(20);
  });

  it("leave screenshots as they are", async () => {
    for (const bytes of [await png(1280, 800), await png(2560, 1440), await syntheticPhotograph(1280, 800)])
      expect((await printCopy(named(bytes))).bytes).toBe(bytes);
    const heavy = Buffer.concat([await png(2560, 1440), Buffer.alloc(1e6)]);
    expect((await printCopy({ ...named(heavy), sharp: true })).bytes).toBe(heavy);
  });

  it("lay a large PNG's transparency on white", async () => {
    const copy = await printCopy(named(await png(4200, 2340)));
    expect(copy).toMatchObject({ widthPx: 2100, heightPx: 1170 });
    for (const [x, red] of [
      [100, 0],
      [300, 127],
      [500, 255],
    ] as const)
      expect(await redAt(copy, x, 100)).toBeCloseTo(red, -1);
  });

  it("leave a picture that cannot be decoded, and go on to the next", async () => {
    const whole = oriented(await syntheticPhotograph(64, 32), 6);
    const bytes = whole.subarray(0, Buffer.from(whole).indexOf("ffda", 0, "hex"));
    expect((await printCopy(named(bytes))).bytes).toBe(bytes);
    expect((await printCopy(named(whole))).bytes).not.toBe(whole);
  });

  it("average each pixel's area", () => {
    const data = Uint8Array.from([0, 90, 180].flatMap((grey) => [grey, grey, grey, 255]));
    const row = shrunk({ data, width: 3, height: 1 }, { width: 2, height: 1 });
    expect([...row.data]).toEqual([30, 30, 30, 255, 150, 150, 150, 255]);
  });
});
