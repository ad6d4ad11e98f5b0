// A run keeps its pictures as they were taken. A report embeds copies at print resolution.
import { imageMeta } from "image-meta";
import type { Picture } from "../../model/evidence.ts";
import type { Block, NamedPicture, ReportDocument } from "../document.ts";
import { printCopies } from "./memory.ts";
import { shrunk, turnedSize, upright } from "./pixels.ts";

/** A photograph's room on the page, 7 by 3.9 inches, at 300 pixels to the inch. */
const PRINT_PX = { width: 2100, height: 1170 };
const QUALITY = 82;
/** An analyzer's screen is never touched. Nor is a monitor's, if it is a screenshot or as light as one. */
const KEPT = { analyzerPixels: 1920 * 1200, monitorPixels: 3840 * 2160, lightBytes: 750e3 };

/** Word processors disagree on whether to obey an EXIF rotation, so a turned picture is always copied. */
function printsAsItIs({ bytes, widthPx, heightPx, sharp }: NamedPicture, orientation: number): boolean {
  const mostPixels = sharp || bytes.length <= KEPT.lightBytes ? KEPT.monitorPixels : KEPT.analyzerPixels;
  return orientation === 1 && widthPx * heightPx <= mostPixels;
}

async function copyOf(picture: Picture, orientation: number): Promise<Picture> {
  const { decoded, jpegOf } = await import("./codecs.ts");
  const whole = { width: picture.widthPx, height: picture.heightPx };
  const scale = Math.min(1, PRINT_PX.width / whole.width, PRINT_PX.height / whole.height);
  const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
  const [width, height] = [scaled(whole.width), scaled(whole.height)];
  const stored = await decoded(picture, turnedSize(whole, orientation));
  const pixels = upright(shrunk(stored, turnedSize({ width, height }, orientation)), orientation);
  // A PNG may be a drawing, whose thin coloured lines need colour at full resolution.
  const colour = picture.format === "png" && { auto_subsample: false, chroma_subsample: 1 };
  const bytes = await jpegOf(pixels, { quality: QUALITY, ...colour });
  return { format: "jpeg", bytes, widthPx: width, heightPx: height };
}

/** A picture that cannot be decoded is left as it is. */
export async function printCopy(picture: NamedPicture): Promise<NamedPicture> {
  const { format, bytes, sha256 } = picture;
  const tagged = (format === "jpeg" && imageMeta(bytes).orientation) || 1;
  const orientation = tagged <= 8 ? tagged : 1;
  if (printsAsItIs(picture, orientation)) return picture;
  const known = sha256 === undefined ? undefined : printCopies.get(sha256);
  const copy = known ?? (await copyOf(picture, orientation).catch(() => undefined));
  if (copy && sha256 && !known) printCopies.add([sha256, copy]);
  return { ...picture, ...copy };
}

async function withSignatureCopies(block: Block): Promise<Block> {
  if (block.kind !== "signatures") return block;
  const signers = block.signers.map(async ({ signed, ...signer }) => ({
    ...signer,
    signed: signed?.picture ? { ...signed, picture: await printCopy(signed.picture) } : signed,
  }));
  return { ...block, signers: await Promise.all(signers) };
}

/** One picture at a time, since a decoded photograph takes 50 MB or more. */
export async function withPrintCopies(
  report: ReportDocument,
  onProgress?: (fraction: number) => void,
): Promise<ReportDocument> {
  const count = report.blocks.filter(({ kind }) => kind === "picture").length;
  const blocks: Block[] = [];
  let done = 0;
  for (const block of report.blocks) {
    blocks.push(block.kind === "picture" ? { ...block, picture: await printCopy(block.picture) } : block);
    if (block.kind === "picture") onProgress?.(++done / count);
  }
  const { cover } = report;
  if (!cover) return { ...report, blocks };
  const logo = cover.logo && (await printCopy(cover.logo));
  return {
    ...report,
    blocks,
    cover: { ...cover, logo, blocks: await Promise.all(cover.blocks.map(withSignatureCopies)) },
  };
}
