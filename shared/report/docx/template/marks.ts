// What every page shows, whatever the template does.
import type { Element } from "@xmldom/xmldom";
import { type Template, textElement } from "../../../formats/word/template.ts";
import { child, made, remove, setting, W, within } from "../../../formats/word/xml.ts";
import { STATUS_INK } from "../../pdf/theme.ts";
import { hex } from "../styles.ts";
import { contrasts } from "./styles.ts";

/** In points: a floating shape this wide could cover the verdict or the marks. */
const COVERING_WIDTH = 100;
const EMU_PER_POINT = 12_700;

/** A section with no header of some kind inherits the one before it, so only the first needs all three. */
export function markEveryPage({ word, main }: Template, marks: string, style: string): void {
  const body = child(word.xml(main), "body") as Element;
  const first = within(body, "sectPr")[0] ?? (body.appendChild(made(body, "<w:sectPr/>")) as Element);
  for (const type of ["default", "first", "even"]) {
    if (within(first, "headerReference").some((header) => setting(header, "type") === type)) continue;
    const { id } = word.addPart(main, "header", `<w:hdr xmlns:w="${W}"/>`);
    first.insertBefore(made(first, `<w:headerReference w:type="${type}" r:id="${id}"/>`), first.firstChild);
  }
  const look = `<w:b/><w:color w:val="${hex(STATUS_INK.fail.color)}"/><w:sz w:val="18"/><w:shd w:val="clear" w:color="auto" w:fill="FFFFFF"/>`;
  for (const part of word.related(main, "header")) {
    const header = word.xml(part);
    const line = made(
      header,
      `<w:p><w:pPr><w:pStyle w:val="${style}"/><w:spacing w:after="120"/><w:jc w:val="center"/></w:pPr><w:r><w:rPr>${look}</w:rPr></w:r></w:p>`,
    );
    child(line, "r")?.appendChild(textElement(header, marks));
    header.appendChild(line);
  }
}

/** Sends wide shapes that float over the text behind it, and clears a page colour too dark to read black on. */
export function uncover({ word, main, stories }: Template): void {
  for (const story of stories.map((part) => word.xml(part))) {
    for (const anchor of within(story, "anchor", "*")) {
      const width = Number(child(anchor, "extent")?.getAttribute("cx")) / EMU_PER_POINT;
      if (width >= COVERING_WIDTH) anchor.setAttribute("behindDoc", "1");
    }
    for (const shape of within(story, "*", "urn:schemas-microsoft-com:vml")) {
      const style = shape.getAttribute("style") ?? "";
      const narrow = Number(/\bwidth:([\d.]+)pt/.exec(style)?.[1]) < COVERING_WIDTH;
      if (!/position:\s*absolute/.test(style) || /z-index:\s*-/.test(style) || narrow) continue;
      shape.setAttribute("style", `${style.replace(/z-index:[^;]*;?/, "").replace(/;$/, "")};z-index:-1`);
    }
  }
  const background = child(word.xml(main), "background");
  const paper = setting(background, "color") ?? "";
  if (background && ["000000", "666666"].some((ink) => !contrasts(ink, paper))) remove(background);
}
