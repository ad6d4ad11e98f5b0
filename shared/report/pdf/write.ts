import type { Content, Definition } from "pdfmake/build/pdfmake.js";
import { shortened } from "../../plots/svg-markup.ts";
import type { ReportDocument } from "../document.ts";
import { damagedPicture } from "../pictures.ts";
import { flow, newPage } from "./content.ts";
import { render } from "./engine.ts";
import { FONT } from "./fonts.ts";
import { letterhead, rule } from "./furniture.ts";
import { glyphGuard, type Printable } from "./glyphs.ts";
import { INK, MARGINS, PAPERS, SIZES, STATUS_INK, TEXT_WIDTH } from "./theme.ts";

const RIGHT_WIDTH = 150;

/** One line for the head or the foot of a page. */
function runningLine(left: string, right: Content): Content {
  const width = TEXT_WIDTH - RIGHT_WIDTH;
  return {
    columns: [
      { text: shortened(left.replace(/\s+/g, " "), width), width },
      { ...right, width: RIGHT_WIDTH, alignment: "right" },
    ],
    fontSize: SIZES.small,
    color: INK.muted,
    margin: [0, 3, 0, 2],
  };
}

function titleContent({ title, subtitle }: ReportDocument, printable: Printable): Content[] {
  return [
    {
      text: printable(title),
      fontSize: SIZES.title,
      lineHeight: 1,
      bold: true,
      color: INK.accent,
      margin: [0, 18, 0, 3],
    },
    { text: printable(subtitle), fontSize: 11, color: INK.muted, margin: [0, 0, 0, 14] },
  ];
}

function opening(report: ReportDocument, printable: Printable): Content[] {
  const { cover } = report;
  const title = titleContent(report, printable);
  if (!cover) return title;
  const page = [...letterhead(cover, printable), ...title, ...flow(cover.blocks, printable)];
  return report.blocks.length > 0 ? [...page, newPage()] : page;
}

/** pdfmake does not say which picture it could not read, so each is tried alone. */
async function refuseUnreadablePicture({ cover, blocks }: ReportDocument): Promise<void> {
  const pictures = [...(cover?.blocks ?? []), ...blocks].flatMap((block) => {
    if (block.kind === "signatures") return block.signers.map(({ signed }) => signed?.picture);
    return block.kind === "picture" ? [block.picture] : [];
  });
  for (const { file, bytes } of [cover?.logo, ...pictures].filter((picture) => picture !== undefined)) {
    await render({ content: [{ image: new Uint8Array(bytes).buffer, width: 1, height: 1 }] }).catch(() => {
      throw damagedPicture(file);
    });
  }
}

export async function writePdf(
  report: ReportDocument,
  onProgress?: (fraction: number) => void,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { title, subject, stamp, producer, date, reference, draft, paper = "letter" } = report;
  const { printable, warnings } = glyphGuard();
  const side = (PAPERS[paper].width - TEXT_WIDTH) / 2;
  const joined = (...parts: (string | false | undefined)[]): string => printable(parts.filter(Boolean).join(" · "));
  const definition: Definition = {
    pageSize: PAPERS[paper],
    pageMargins: [side, MARGINS.top, side, MARGINS.bottom],
    defaultStyle: { font: FONT, fontSize: SIZES.body, lineHeight: 1.04, color: INK.text },
    language: "en-CA",
    // Noon, so that the day is the same in most time zones.
    info: { title: `${title}: ${subject}`, creator: producer, producer, creationDate: new Date(`${date}T12:00:00Z`) },
    header: () => ({
      stack: [
        runningLine(joined(title, subject), {
          text: joined(draft && "DRAFT", stamp),
          bold: true,
          color: STATUS_INK.fail.color,
        }),
        rule(0.5, INK.accent),
      ],
      margin: [side, 32, side, 0],
    }),
    footer: (page, pages) => ({
      stack: [
        rule(0.4, INK.rule),
        runningLine(joined(reference ?? producer), { text: joined(date, `Page ${page} of ${pages}`) }),
      ],
      margin: [side, 16, side, 0],
    }),
    content: [...opening(report, printable), ...flow(report.blocks, printable)],
  };
  const bytes = await render(definition, onProgress).catch(async (error: unknown) => {
    await refuseUnreadablePicture(report);
    throw error;
  });
  return { bytes, warnings: warnings() };
}
