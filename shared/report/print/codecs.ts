import decodeJpeg, { init as initDecoder } from "@jsquash/jpeg/decode.js";
import encodeJpeg, { init as initEncoder } from "@jsquash/jpeg/encode.js";
import { viewOf } from "../../formats/png.ts";
import type { Picture } from "../../model/evidence.ts";
import type { SvgSize } from "../../plots/svg.ts";
import { rasterize } from "../docx/raster.ts";
import { wasmBinary } from "../wasm-binary.ts";
import type { Pixels } from "./pixels.ts";

const MOST_DECODING_MB = 1024;
const JPEG = { marker: 0xff, exif: 0xe1, scan: 0xda, comment: 0xfe };

/** The package's types leave out the first argument. */
type Init = (module: unknown, options: object) => Promise<void>;
// The main process is typed without the web's globals.
declare const WebAssembly: { compile(bytes: Uint8Array): Promise<unknown> };
const start = async (init: unknown, name: "jpegDecoder" | "jpegEncoder"): Promise<void> =>
  (init as Init)(await WebAssembly.compile(wasmBinary(name)), { printErr: () => undefined });
let decoder: Promise<void> | undefined;
let encoder: Promise<void> | undefined;

/** With its EXIF segments turned into comments, so that no decoder turns the picture. */
function withoutExif(jpeg: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(jpeg);
  const view = viewOf(bytes);
  for (let at = 2; at + 4 <= bytes.length && bytes[at] === JPEG.marker && bytes[at + 1] !== JPEG.scan; ) {
    if (bytes[at + 1] === JPEG.exif) bytes[at + 1] = JPEG.comment;
    at += 2 + view.getUint16(at + 2);
  }
  return bytes;
}

/** A PNG. Transparency is laid on white. */
async function drawn(bytes: Uint8Array, { width, height }: SvgSize): Promise<Pixels> {
  // The rasterizer fetches nothing: it asks for the bytes of any name that has this form.
  const name = "https://photograph.invalid/";
  const size = `width="${width}" height="${height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><image href="${name}" ${size} image-rendering="optimizeSpeed"/></svg>`;
  const data = await rasterize(svg, { embedded: { [name]: bytes } }, (image) => image.pixels);
  let seen = 0;
  for (let at = 0; at < data.length; at += 4) {
    // The colours come multiplied by their opacity.
    const opacity = data[at + 3] as number;
    seen |= opacity;
    if (opacity < 255) for (let part = at; part < at + 4; part++) data[part] = (data[part] as number) + 255 - opacity;
  }
  if (seen === 0) throw new Error("Nothing was drawn.");
  return { data, width, height };
}

export async function decodedByWasm(jpeg: Uint8Array<ArrayBuffer>): Promise<Pixels> {
  decoder ??= start(initDecoder, "jpegDecoder");
  await decoder;
  return decodeJpeg(jpeg.buffer);
}

/** As stored, before any EXIF rotation. Throws if it cannot be read. */
export async function decoded({ format, bytes }: Picture, stored: SvgSize): Promise<Pixels> {
  if (format === "png") return drawn(bytes, stored);
  const plain = withoutExif(bytes);
  try {
    return await decodedByWasm(plain);
  } catch {
    // It stops without freeing its memory.
    decoder = undefined;
    // Far slower, but it reads CMYK.
    return (await import("jpeg-js")).decode(plain, { useTArray: true, maxMemoryUsageInMB: MOST_DECODING_MB });
  }
}

export async function jpegOf(pixels: Pixels, options: Parameters<typeof encodeJpeg>[1]): Promise<Uint8Array> {
  encoder ??= start(initEncoder, "jpegEncoder");
  await encoder;
  return new Uint8Array(
    await encodeJpeg(pixels as Parameters<typeof encodeJpeg>[0], { baseline: true, progressive: false, ...options }),
  );
}
