import { ImageRun } from "docx";
import type { SvgSize } from "../../plots/svg.ts";
import { glyphTest } from "../pdf/engine.ts";
import { glyphGuard } from "../pdf/glyphs.ts";
import { palettePng } from "./palette-png.ts";
import { described, inPixels } from "./pictures.ts";
import { rasterize } from "./raster.ts";

const CLIPPED =
  /<clipPath [^>]*><rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)".*?<\/clipPath>(.*?)<g clip-path="[^"]*">(.*)(<\/svg>)$/s;
const TEXT = /<text.*?<\/text>/gs;
/** Half of the frame's line. */
const EDGE = 0.25;

/** The same picture, with white laid around the frame instead of a clip, which would triple the time to draw it. */
export function withoutClip(svg: string): string {
  return svg.replace(CLIPPED, (whole, x, y, width, height, axes: string, rest: string, close: string) => {
    const end = rest.indexOf("</g>");
    const data = rest.slice(0, end);
    if (/<g[ >]/.test(axes + data)) return whole;
    const [across, down] = [Number(width) + 2 * EDGE, Number(height) + 2 * EDGE];
    const hole = `M${Number(x) - EDGE} ${Number(y) - EDGE}h${across}v${down}h${-across}z`;
    const surround = `<path d="M0 0H9999V9999H0z${hole}" fill="#ffffff" fill-rule="evenodd"/>`;
    const lettering = axes.match(TEXT)?.join("") ?? "";
    return `${axes.replace(TEXT, "")}${data}${surround}${lettering}<g>${rest.slice(end)}${close}`;
  });
}

export interface Plotter {
  draw(svg: string, size: SvgSize, caption: string): Promise<ImageRun>;
  warnings(): string[];
}

/** Each plot is a vector picture, with a bitmap for the readers that cannot show one. */
export async function plotter(plotCount: number, onDrawn: () => void): Promise<Plotter> {
  const { printable, warnings } = glyphGuard(await glyphTest());
  // 216 dots to the inch, falling to 108 where there are so many plots that time and size matter.
  const zoom = Math.min(3, Math.max(1.5, 120 / plotCount));
  return {
    async draw(svg, size, caption) {
      const png = await rasterize(withoutClip(printable(svg)), { zoom, background: "white" }, (image) =>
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
