// The parts of a report that are neither text, table nor plot.
import type { Content } from "pdfmake/build/pdfmake.js";
import { element, escaped } from "../../plots/svg-markup.ts";
import type { Block, Cover, NamedPicture } from "../document.ts";
import type { Printable } from "./glyphs.ts";
import { INK, ruled, SIZES, TEXT_WIDTH } from "./theme.ts";

/** Two photographs fill a page. */
const PHOTOGRAPH = { width: TEXT_WIDTH, height: 280 };
const LOGO = { width: 150, height: 56 };
const SIGNATURE = { width: 100, height: 30 };
const GAP = 24;

export function rule(height: number, color: string, width = TEXT_WIDTH): Content {
  return { canvas: [{ type: "rect", x: 0, y: 0, w: width, h: height, color }] };
}

/** As large as the box allows, up to a point for each pixel. `align` runs from 0, left, to 1, right. */
function fitted({ bytes, widthPx, heightPx }: NamedPicture, box: typeof LOGO, align: number): Content {
  const scale = Math.min(1, box.width / widthPx, box.height / heightPx);
  const [width, height] = [widthPx * scale, heightPx * scale];
  return { image: new Uint8Array(bytes).buffer, width, height, margin: [(box.width - width) * align, 0, 0, 0] };
}

export function pictureContent(picture: NamedPicture, caption: string, printable: Printable): Content {
  const text: Content = { text: printable(caption), width: TEXT_WIDTH, bold: true, alignment: "center" };
  return { stack: [fitted(picture, PHOTOGRAPH, 0.5), { columns: [text], margin: [0, 4, 0, 0] }], margin: [0, 4, 0, 8] };
}

export function letterhead({ logo, labName, labLines }: Cover, printable: Printable): Content[] {
  if (!logo && !labName && labLines.length === 0) return [];
  const words: Content = {
    width: logo ? TEXT_WIDTH - LOGO.width : TEXT_WIDTH,
    stack: [
      { text: printable(labName ?? ""), fontSize: SIZES.heading, bold: true, color: INK.accent },
      { text: printable(labLines.join("\n")), fontSize: SIZES.table, color: INK.muted },
    ],
    margin: [0, 0, logo ? GAP : 0, 0],
  };
  return [{ columns: [words, ...(logo ? [{ stack: [fitted(logo, LOGO, 1)], width: LOGO.width }] : [])] }];
}

export function signaturesContent(
  { signers, note }: Extract<Block, { kind: "signatures" }>,
  printable: Printable,
): Content {
  const width = (TEXT_WIDTH - GAP * (signers.length - 1)) / signers.length;
  const columns = signers.map(({ role, name, title, signed }): Content => {
    const mark = signed?.picture ? [fitted(signed.picture, SIGNATURE, 0)] : [];
    const when = { text: signed ? `Recorded ${signed.at}` : " ", alignment: "right" as const, fontSize: SIZES.table };
    const room: Content = {
      columns: [
        { width: 0, stack: [rule(SIGNATURE.height + 2, "#ffffff", 0)] },
        { width: SIGNATURE.width, stack: mark },
        { width: width - SIGNATURE.width, stack: [when], margin: [0, SIGNATURE.height - 12, 0, 0] },
      ],
      columnGap: 0,
    };
    const who = [name, title].filter(Boolean).join(", ");
    return {
      width,
      stack: [
        { text: printable(role), bold: true, color: INK.accent },
        room,
        { ...rule(0.5, INK.text, width), margin: [0, 0, 0, 2] },
        {
          text: "Signature and date",
          fontSize: SIZES.small,
          color: INK.muted,
        },
        who
          ? { text: printable(who) }
          : { text: "Name and title:", fontSize: SIZES.small, color: INK.muted, margin: [0, 6, 0, 0] },
      ],
    };
  });
  const small: Content[] = note ? [{ text: printable(note), fontSize: SIZES.small, margin: [0, 3, 0, 0] }] : [];
  return { stack: [{ columns, columnGap: GAP }, ...small], margin: [0, 6, 0, 6] };
}

export function contentsContent(
  title: string,
  entries: readonly { level: 1 | 2; text: string; id: string }[],
  printable: Printable,
): Content {
  const body = entries.map(({ level, text, id }): Content[] => {
    const look = { bold: level === 1, linkToDestination: id };
    return [
      { text: printable(text), ...look, margin: [level === 1 ? 0 : 14, 0, 0, 0] },
      { pageReference: id, ...look, alignment: "right" },
    ];
  });
  return {
    stack: [
      {
        text: printable(title),
        fontSize: SIZES.heading,
        bold: true,
        color: INK.accent,
        outline: true,
        margin: [0, 6, 0, 6],
      },
      {
        table: { widths: [TEXT_WIDTH - 56, 40], body },
        layout: ruled(0.8, (line) => (entries[line]?.level === 2 ? 0 : 0.4)),
        lineHeight: 1,
      },
    ],
  };
}

/** It takes no room, and may reach into the bottom margin, so it is never alone on a page. */
export function endContent(text: string, printable: Printable): Content {
  const look = { "font-size": SIZES.body, "font-weight": "bold", "text-anchor": "middle", fill: INK.accent };
  const words = element("text", { x: TEXT_WIDTH / 2, y: 14, ...look }, escaped(`— ${printable(text)} —`));
  const size = { width: TEXT_WIDTH, height: 0.01 };
  return { svg: element("svg", { ...size, overflow: "visible" }, words), ...size };
}
