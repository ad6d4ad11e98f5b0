// Puts facts in place of their placeholders, and makes room for sections.
import type { Element, Node } from "@xmldom/xmldom";
import type { SectionName } from "../../../formats/word/placeholders.ts";
import { hasRoom, type Placeholder, type Template, textArea, textElement } from "../../../formats/word/template.ts";
import {
  ancestors,
  child,
  closest,
  documentOf,
  isOn,
  made,
  remove,
  setting,
  within,
} from "../../../formats/word/xml.ts";
import { storable } from "../../storable.ts";
import { ESCAPE_LOOKALIKE } from "../text.ts";

/** In points. */
const PADDING = 14;
const LEAST_WIDTH = 120;
const EMU_PER_POINT = 12_700;

export interface Slot {
  part: string;
  /** An empty comment, which the content replaces. */
  marker: Node;
  width: number;
  /** In the running text of a page with room, where no cell, box or header can clip it or leave it out. */
  inView: boolean;
}

/** A slot with the sections that it takes. */
export type Filled = Slot & { names: readonly SectionName[]; newPage?: boolean };

/** A content control that is bound to a property would put its own text back. */
export function unbind(text: Element): void {
  for (const control of ancestors(text).filter(({ localName }) => localName === "sdt")) {
    const options = child(control, "sdtPr");
    for (const name of ["dataBinding", "showingPlcHdr", "text"]) within(options, name, "*").forEach(remove);
  }
}

/** By its own setting, or else its styles' or the document's default. */
function isJustified({ word, main }: Template, paragraph: Element | undefined): boolean {
  const [sheet] = word.related(main, "styles").map((part) => word.xml(part));
  const styles = within(sheet, "style").filter((style) => setting(style, "type") === "paragraph");
  const named = (reference: Element | undefined): Element | undefined =>
    styles.find((style) => setting(style, "styleId") === setting(reference, "val"));
  const holders = [paragraph];
  let style =
    named(child(child(paragraph, "pPr"), "pStyle")) ??
    styles.find((one) => ["1", "true"].includes(setting(one, "default") ?? ""));
  for (; style && !holders.includes(style); style = named(child(style, "basedOn"))) holders.push(style);
  holders.push(within(sheet, "pPrDefault")[0]);
  return holders.map((holder) => setting(child(child(holder, "pPr"), "jc"), "val")).find(Boolean) === "both";
}

export function fillFact(template: Template, { text }: Placeholder, value: string): void {
  // A justified line that ends in a break is stretched across the page, unless a tab takes up the room.
  const padded = value.includes("\n") && isJustified(template, closest(text, "p"));
  for (const [index, line] of storable(value).split("\n").entries()) {
    if (index > 0 && padded) text.parentNode?.insertBefore(made(text, "<w:tab/>"), text);
    if (index > 0) text.parentNode?.insertBefore(made(text, "<w:br/>"), text);
    for (const piece of line.split(ESCAPE_LOOKALIKE)) text.parentNode?.insertBefore(textElement(text, piece), text);
  }
  remove(text);
}

/** A section's properties come at its end. */
function sectionAt({ word, main }: Template, text: Element): Element | undefined {
  const elements = within(word.xml(main), "*");
  const paragraph = [text, ...ancestors(text)].findLast(({ localName }) => localName === "p");
  const from = paragraph ? elements.indexOf(paragraph) : -1;
  return elements.slice(from + 1).find(({ localName }) => localName === "sectPr");
}

function widthAt(text: Element, pageWidth: number): number {
  const holder = ancestors(text).find(({ localName }) => localName === "tc" || localName === "txbxContent");
  if (!holder) return pageWidth;
  const cell = child(child(holder, "tcPr"), "tcW");
  const shape = ancestors(holder).find((one) => child(one, "extent") || one.hasAttribute("style"));
  const share = setting(cell, "w") ?? "";
  const stated =
    holder.localName === "txbxContent"
      ? Number(child(shape, "extent")?.getAttribute("cx")) / EMU_PER_POINT ||
        Number(/\bwidth:([\d.]+)pt/.exec(shape?.getAttribute("style") ?? "")?.[1])
      : setting(cell, "type") === "pct"
        ? (pageWidth * Number.parseFloat(share)) / (share.endsWith("%") ? 100 : 5000)
        : Number(share) / 20;
  const cells = holder.localName === "tc" ? within(closest(holder, "tr"), "tc").length : 1;
  return Math.min(stated || pageWidth / cells, pageWidth) - PADDING;
}

function isBlank(paragraph: Element): boolean {
  const kept = ["drawing", "pict", "br", "sectPr", "fldChar", "fldSimple", "sym"];
  return !paragraph.textContent?.trim() && kept.every((name) => within(paragraph, name).length === 0);
}

/** Moves what precedes `node` in its paragraph into a new paragraph before it, with the same formatting. */
function splitBefore(node: Element, paragraph: Element): Element {
  let head: Node | undefined;
  for (let at: Node = node; at !== paragraph; at = at.parentNode as Node) {
    const parent = at.parentNode as Node;
    const copy = parent.cloneNode(false) as Element;
    while (copy.attributes.length > 0 && parent === paragraph) copy.removeAttributeNode(copy.attributes[0] as never);
    for (const sibling of [...parent.childNodes]) {
      if (sibling === at) break;
      copy.appendChild(sibling.localName?.endsWith("Pr") ? sibling.cloneNode(true) : sibling);
    }
    if (head) copy.appendChild(head);
    head = copy;
  }
  within(child(head, "pPr"), "sectPr").forEach(remove);
  return paragraph.parentNode?.insertBefore(head as Node, paragraph) as Element;
}

/** A bookmark outlives its paragraph, since a field may refer to it. */
function drop(paragraph: Element): void {
  for (const mark of [...within(paragraph, "bookmarkStart"), ...within(paragraph, "bookmarkEnd")])
    paragraph.parentNode?.insertBefore(mark, paragraph);
  remove(paragraph);
}

export function openSlot(template: Template, { part, text }: Placeholder): Slot & { newPage: boolean } {
  const paragraph = closest(text, "p") as Element;
  const section = sectionAt(template, text);
  const width = Math.max(LEAST_WIDTH, widthAt(text, textArea(section).width));
  const inText = ancestors(paragraph).every(({ localName }) =>
    /^(sdt|sdtContent|body|document)$/.test(localName ?? ""),
  );
  const before = splitBefore(text, paragraph);
  const pageBreak = child(child(paragraph, "pPr"), "pageBreakBefore");
  const newPage = isOn(pageBreak) && isBlank(before);
  if (pageBreak) remove(pageBreak);
  remove(text);
  const marker = documentOf(paragraph).createComment("");
  paragraph.parentNode?.insertBefore(marker, paragraph);
  if (isBlank(before)) drop(before);
  // A cell, a box and a header must each end in a paragraph.
  if (isBlank(paragraph) && inText) drop(paragraph);
  return { part, marker, width, newPage, inView: inText && hasRoom(section) };
}

/** After all of the template's own text. */
export function lastSlot({ word, main }: Template): Slot {
  const body = child(word.xml(main), "body") as Element;
  const section = child(body, "sectPr");
  const marker = body.insertBefore(documentOf(body).createComment(""), section ?? null);
  return { part: main, marker, width: textArea(section).width, inView: true };
}
