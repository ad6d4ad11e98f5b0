import { rasterize } from "../docx/raster.ts";
import { decodedByWasm, jpegOf } from "./codecs.ts";

const SIZE = { width: 16, height: 16 };
const COLOUR = [200, 100, 50];
const JPEG_TOLERANCE = 4;

/** Draws, encodes and decodes one colour. A report would get by without a codec, and so cannot show that one is broken. */
export async function checkCodecs(): Promise<void> {
  const size = `width="${SIZE.width}" height="${SIZE.height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="rgb(${COLOUR.join()})"/></svg>`;
  const drawn = await rasterize(svg, {}, (image) => image.pixels);
  const { data } = await decodedByWasm(new Uint8Array(await jpegOf({ data: drawn, ...SIZE }, { quality: 95 })));
  if (!COLOUR.every((level, part) => Math.abs(level - Number(data[part])) <= JPEG_TOLERANCE))
    throw new Error(`The colour ${COLOUR.join()} came back as ${data.slice(0, 3).join()}.`);
}
