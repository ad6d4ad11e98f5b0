import { imageMeta } from "image-meta";
import type { Picture } from "../model/evidence.ts";
import { bmpAsPng, isBmp, openBmp } from "./bmp.ts";
import { Refusal } from "./errors.ts";

const MAX_IMAGE_BYTES = 30 * 2 ** 20;
const MAX_PIXELS = 60e6;
const SIGNATURES = { png: [0x89, 0x50, 0x4e, 0x47], jpeg: [0xff, 0xd8, 0xff] } as const;
/** EXIF orientations from this one up turn the picture by a quarter. */
const FIRST_TURNED = 5;

function sizeOf(bytes: Uint8Array): ReturnType<typeof imageMeta> | undefined {
  try {
    return imageMeta(bytes);
  } catch {
    return undefined;
  }
}

/** Also of the kinds that are not read, so that they are refused as pictures. */
export function hasPictureName(name: string): boolean {
  return /\.(png|jpe?g|bmp|dib|gif|tiff?|webp|heic|[we]mf)$/i.test(name);
}

export function pictureFormat(bytes: Uint8Array): Picture["format"] | "bmp" | undefined {
  if (isBmp(bytes)) return "bmp";
  return (["png", "jpeg"] as const).find((kind) => SIGNATURES[kind].every((byte, index) => bytes[index] === byte));
}

function refuseSize(width: number, height: number, name: string): void {
  if (!(width > 0 && height > 0)) throw new Refusal(name, "the picture is damaged");
  if (width * height > MAX_PIXELS)
    throw new Refusal(name, `a picture may have at most ${MAX_PIXELS / 1e6} million pixels`);
}

function convertBmp(bytes: Uint8Array, name: string): Picture {
  try {
    const bitmap = openBmp(bytes);
    refuseSize(bitmap.width, bitmap.height, name);
    return { format: "png", savedAs: "bmp", bytes: bmpAsPng(bitmap), widthPx: bitmap.width, heightPx: bitmap.height };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(name, "this BMP picture is damaged, or compressed in a way that cannot be read; save it as PNG");
  }
}

/** A logo, photograph or screenshot, in one of the two formats that every report format takes. */
export function readImageFile(bytes: Uint8Array, name: string): Picture {
  const format = pictureFormat(bytes);
  if (!format) throw new Refusal(name, "this is not a PNG or JPEG picture, nor a BMP");
  if (bytes.length > MAX_IMAGE_BYTES)
    throw new Refusal(name, `a picture may be at most ${MAX_IMAGE_BYTES / 2 ** 20} MB`);
  if (format === "bmp") return convertBmp(bytes, name);
  const { width = 0, height = 0, orientation = 1 } = sizeOf(bytes) ?? {};
  refuseSize(width, height, name);
  const [widthPx, heightPx] = orientation >= FIRST_TURNED ? [height, width] : [width, height];
  return { format, bytes, widthPx, heightPx };
}
