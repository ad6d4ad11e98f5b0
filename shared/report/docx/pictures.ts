import { ImageRun } from "docx";
import type { SvgSize } from "../../plots/svg.ts";
import type { NamedPicture } from "../document.ts";
import { storable } from "../storable.ts";

const PIXELS_PER_POINT = 96 / 72;

export function inPixels({ width, height }: SvgSize): SvgSize {
  return { width: width * PIXELS_PER_POINT, height: height * PIXELS_PER_POINT };
}

export function described(text: string): { name: string; description: string } {
  return { name: "Picture", description: storable(text) };
}

/** As large as fits in `room`, in points, in proportion. */
export async function pictureRun(picture: NamedPicture, room: SvgSize, caption: string): Promise<ImageRun> {
  const { format, bytes, widthPx, heightPx } = picture;
  const scale = Math.min(room.width / widthPx, room.height / heightPx);
  return new ImageRun({
    type: format === "png" ? "png" : "jpg",
    data: bytes,
    transformation: inPixels({ width: widthPx * scale, height: heightPx * scale }),
    altText: described(caption),
  });
}
