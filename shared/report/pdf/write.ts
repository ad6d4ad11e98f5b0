import type { Content } from "pdfmake/build/pdfmake.js";
import { shortened } from "../../plots/svg-markup.ts";
import type { ReportDocument } from "../document.ts";
import { flow } from "./content.ts";
import { FONT, glyphTest, render } from "./engine.ts";
import { glyphGuard, type Printable } from "./glyphs.ts";
import { INK, PAGE, SIZES, STATUS_INK, TEXT_WIDTH } from "./theme.ts";

const RIGHT_WIDTH = 110;

function rule(height: number, color: string): Content {
  return { canvas: [{ type: "rect", x: 0, y: 0, w: TEXT_WIDTH, h: height, color }] };
}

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
      margin: [0, 22, 0, 3],
    },
    { text: printable(subtitle), fontSize: 11, color: INK.muted, margin: [0, 0, 0, 20] },
  ];
}

export async function writePdf(report: ReportDocument): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { title, subject, stamp = "", producer, date } = report;
  const { printable, warnings } = glyphGuard(await glyphTest());
  const bytes = await render({
    pageSize: { width: PAGE.width, height: PAGE.height },
    pageMargins: [PAGE.side, PAGE.top, PAGE.side, PAGE.bottom],
    defaultStyle: { font: FONT, fontSize: SIZES.body, lineHeight: 1.15, color: INK.text },
    language: "en-CA",
    // Noon, so that the day is the same in most time zones.
    info: { title: `${title}: ${subject}`, creator: producer, producer, creationDate: new Date(`${date}T12:00:00Z`) },
    header: () => ({
      stack: [
        runningLine(printable(`${title} · ${subject}`), {
          text: printable(stamp),
          bold: true,
          color: STATUS_INK.fail.color,
        }),
        rule(0.5, INK.accent),
      ],
      margin: [PAGE.side, 32, PAGE.side, 0],
    }),
    footer: (page, pages) => ({
      stack: [
        rule(0.4, INK.rule),
        runningLine(printable(`${date} · ${producer}`), { text: `Page ${page} of ${pages}` }),
      ],
      margin: [PAGE.side, 8, PAGE.side, 0],
    }),
    content: [...titleContent(report, printable), ...flow(report.blocks, printable)],
  });
  return { bytes, warnings: warnings() };
}
