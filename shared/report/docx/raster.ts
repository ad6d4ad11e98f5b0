import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { FONT_FILES } from "../pdf/fonts.ts";
import { wasmBinary } from "../wasm-binary.ts";

const fontBuffers = Object.values(FONT_FILES);
let started: Promise<void> | undefined;

type Image = ReturnType<InstanceType<typeof Resvg>["render"]>;

/** Draws an SVG document with the PDF's font. `embedded` holds the bytes of the pictures that it names. */
export async function rasterize<Result>(
  svg: string,
  {
    zoom = 1,
    background,
    embedded = {},
  }: { zoom?: number; background?: string; embedded?: Record<string, Uint8Array> },
  take: (image: Image) => Result,
): Promise<Result> {
  started ??= initWasm(wasmBinary("resvg"));
  await started;
  const drawing = new Resvg(svg, { font: { fontBuffers }, background, fitTo: { mode: "zoom", value: zoom } });
  let image: Image | undefined;
  try {
    for (const [name, bytes] of Object.entries(embedded)) drawing.resolveImage(name, bytes);
    image = drawing.render();
    return take(image);
  } finally {
    image?.free();
    drawing.free();
  }
}
