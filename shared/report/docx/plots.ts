import { ImageRun } from "docx";
import type { SvgSize } from "../../plots/svg.ts";
import { glyphGuard } from "../pdf/glyphs.ts";
import { palettePng } from "./palette-png.ts";
import { described, inPixels } from "./pictures.ts";
import { rasterize } from "./raster.ts";

export interface Plotter {
  draw(svg: string, size: SvgSize, caption: string): Promise<ImageRun>;
  warnings(): string[];
}

/** Each plot is a vector picture, with a bitmap for the readers that cannot show one. */
export function plotter(plotCount: number, onDrawn: () => void): Plotter {
  const { printable, warnings } = glyphGuard();
  // 216 dots to the inch, falling to 108 where there are so many plots that time and size matter.
  const zoom = Math.min(3, Math.max(1.5, 120 / plotCount));
  return {
    async draw(svg, size, caption) {
      const png = await rasterize(printable(svg), { zoom, background: "white" }, (image) =>
        palettePng(image.pixels, image.width, image.height),
      );
      onDrawn();
      return new ImageRun({
        type: "svg",
        data: new TextEncoder().encode(svg.replace('font-family="Roboto, ', 'font-family="')),
        fallback: { type: "png", data: png },
        transformation: inPixels(size),
        altText: described(caption),
      });
    },
    warnings: () =>
      warnings().map((text) => text.replace("The report's", "The plots'").replace("The PDF shows", "A plot may show")),
  };
}
