import { ImageRun } from "docx";
import { imageMeta } from "image-meta";
import { InputError } from "../../model/input-error.ts";
import type { SvgSize } from "../../plots/svg.ts";
import type { NamedPicture } from "../document.ts";
import { storable } from "../storable.ts";
import { rasterize } from "./raster.ts";

const PIXELS_PER_POINT = 96 / 72;
const LONGEST_TURNED_PX = 1200;
const JPEG = { marker: 0xff, exif: 0xe1, scan: 0xda };

/** By EXIF orientation: the matrix that takes the stored picture, as a unit square, to the upright one. */
const UPRIGHT: Record<number, string> = {
  2: "-1 0 0 1 1 0",
  3: "-1 0 0 -1 1 1",
  4: "1 0 0 -1 0 1",
  5: "0 1 1 0 0 0",
  6: "0 1 -1 0 1 0",
  7: "0 -1 -1 0 1 1",
  8: "0 -1 1 0 0 1",
};

export function inPixels({ width, height }: SvgSize): SvgSize {
  return { width: width * PIXELS_PER_POINT, height: height * PIXELS_PER_POINT };
}

export function described(text: string): { name: string; description: string } {
  return { name: "Picture", description: storable(text) };
}

/** With its EXIF segments turned into comments, so that the decoder cannot turn the picture a second time. */
function withoutExif(jpeg: Uint8Array): Uint8Array {
  const bytes = Uint8Array.from(jpeg);
  const view = new DataView(bytes.buffer);
  for (let at = 2; at + 4 <= bytes.length && bytes[at] === JPEG.marker && bytes[at + 1] !== JPEG.scan; ) {
    if (bytes[at + 1] === JPEG.exif) bytes[at + 1] = 0xfe;
    at += 2 + view.getUint16(at + 2);
  }
  return bytes;
}

/** Word processors disagree on whether to obey an EXIF rotation, so the pixels themselves are turned. */
async function turned({ bytes, widthPx, heightPx, file }: NamedPicture, matrix: string): Promise<Uint8Array> {
  const scale = Math.min(1, LONGEST_TURNED_PX / Math.max(widthPx, heightPx));
  const [width, height] = [Math.ceil(widthPx * scale), Math.ceil(heightPx * scale)];
  // The rasterizer fetches nothing: it asks for the bytes of any name that has this form.
  const name = "https://photograph.invalid/";
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `<image href="${name}" width="1" height="1" preserveAspectRatio="none" ` +
    `transform="scale(${width} ${height}) matrix(${matrix})"/></svg>`;
  const png = await rasterize(svg, { embedded: { [name]: withoutExif(bytes) } }, (image) =>
    image.pixels.some((value) => value > 0) ? image.asPng() : undefined,
  );
  if (!png) throw new InputError(`The picture ${file} cannot be read. Save it again as a JPEG or PNG file.`);
  return png;
}

/** As large as fits in `room`, in points, upright and in proportion. */
export async function pictureRun(picture: NamedPicture, room: SvgSize, caption: string): Promise<ImageRun> {
  const { format, bytes, widthPx, heightPx } = picture;
  const matrix = format === "jpeg" ? UPRIGHT[imageMeta(bytes).orientation ?? 1] : undefined;
  const scale = Math.min(room.width / widthPx, room.height / heightPx);
  return new ImageRun({
    type: format === "png" || matrix ? "png" : "jpg",
    data: matrix ? await turned(picture, matrix) : bytes,
    transformation: inPixels({ width: widthPx * scale, height: heightPx * scale }),
    altText: described(caption),
  });
}
