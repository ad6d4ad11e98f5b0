import { type Figure, figureSvg } from "@maskbench/rules/plots";
import { saveFile } from "../files/disk.ts";

const SIZE = { width: 800, height: 450 };
const PNG_SCALE = 2.5;

async function rasterized(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(SIZE.width * PNG_SCALE, SIZE.height * PNG_SCALE);
  const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Drawn as in the report, on white, whatever the colours on screen. */
export async function savePlot(figure: Figure, format: "png" | "svg"): Promise<void> {
  const svg = new Blob([figureSvg(figure, SIZE)], { type: "image/svg+xml" });
  saveFile(format === "svg" ? svg : await rasterized(svg), `${figure.title.replace(":", ",")}.${format}`);
}
