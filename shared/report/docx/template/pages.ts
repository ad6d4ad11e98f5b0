// Lines of our own on every page: the draft's marks, the report's number and the page's (ISO/IEC 17025, 7.8.2.1 d).
import type { Element } from "@xmldom/xmldom";
import { fieldsOf } from "../../../formats/word/active-content.ts";
import { type Template, textElement } from "../../../formats/word/template.ts";
import { child, childrenOf, closest, isOn, made, R, setting, W, within } from "../../../formats/word/xml.ts";
import { INK, STATUS_INK } from "../../pdf/theme.ts";
import { storable } from "../../storable.ts";
import { hex, twips } from "../styles.ts";

type Edge = "header" | "footer";
const KINDS = ["default", "first", "even"];
const ROOTS = { header: "hdr", footer: "ftr" };
/** In twips. A printer leaves the outermost quarter of an inch blank. */
const LINE = twips(11);
const UNPRINTED = twips(18);

/** One kind of page in one section, with the parts that head and foot it. */
interface PageKind {
  section: Element;
  kind: string;
  header?: string;
  footer?: string;
}

function sectionsOf({ word, main }: Template): Element[] {
  const body = child(word.xml(main), "body") as Element;
  if (!child(body, "sectPr")) body.appendChild(made(body, "<w:sectPr/>"));
  return within(body, "sectPr").filter((section) => !closest(section, "sectPrChange"));
}

const referenceOf = (section: Element, edge: Edge, kind: string): Element | undefined =>
  within(section, `${edge}Reference`).find((reference) => setting(reference, "type") === kind);

/** Those that can be printed. A section with no header or footer of some kind inherits the one before it. */
function pageKinds(template: Template): PageKind[] {
  const { word, main } = template;
  const sections = sectionsOf(template);
  const hasEven = word.related(main, "settings").some((part) => isOn(child(word.xml(part), "evenAndOddHeaders")));
  return sections.flatMap((section, index) => {
    const partOf = (edge: Edge, kind: string): string | undefined => {
      const reference = sections
        .slice(0, index + 1)
        .map((one) => referenceOf(one, edge, kind))
        .findLast(Boolean);
      return reference && word.related(main, edge, reference.getAttributeNS(R, "id") ?? "")[0];
    };
    const kinds = ["default", ...(isOn(child(section, "titlePg")) ? ["first"] : []), ...(hasEven ? ["even"] : [])];
    return kinds.map((kind) => ({ section, kind, header: partOf("header", kind), footer: partOf("footer", kind) }));
  });
}

/** The first section gains an empty part of each kind that it lacks, and the others inherit it. */
function provide(template: Template, edge: Edge, kinds: readonly string[]): void {
  const { word, main } = template;
  const first = sectionsOf(template)[0] as Element;
  for (const kind of kinds) {
    if (referenceOf(first, edge, kind)) continue;
    const { id } = word.addPart(main, edge, `<w:${ROOTS[edge]} xmlns:w="${W}"/>`);
    first.insertBefore(made(first, `<w:${edge}Reference w:type="${kind}" r:id="${id}"/>`), first.firstChild);
  }
}

/**
 * Moves the sections' headers or footers one line nearer the paper's edge, if all have the room. A line on that side then
 * moves nothing of the lab's, and cannot push a full cover over its page.
 */
function makeRoom(sections: readonly Element[], edge: Edge): boolean {
  const margins = [...new Set(sections)].map((section) => child(section, "pgMar"));
  const distance = (margin: Element | undefined): number => Number(setting(margin, edge)) - LINE;
  if (!margins.every((margin) => distance(margin) >= UNPRINTED)) return false;
  for (const margin of margins) margin?.setAttributeNS(W, `w:${edge}`, String(distance(margin)));
  return true;
}

/** On white, since a letterhead may have a dark band there. A piece is text, or a field by its code. */
function lineOf(part: Element, style: string, look: string, pieces: (string | { field: string })[]): Element {
  const spacing = `<w:spacing w:before="0" w:after="0" w:line="${LINE}" w:lineRule="exact"/>`;
  const line = made(part, `<w:p><w:pPr><w:pStyle w:val="${style}"/>${spacing}<w:jc w:val="center"/></w:pPr></w:p>`);
  const add = (inner = ""): Element =>
    line.appendChild(
      made(part, `<w:r><w:rPr>${look}<w:shd w:val="clear" w:color="auto" w:fill="FFFFFF"/></w:rPr>${inner}</w:r>`),
    ) as Element;
  const mark = (type: string): string => `<w:fldChar w:fldCharType="${type}"/>`;
  for (const piece of pieces) {
    if (typeof piece === "string") add().appendChild(textElement(part, storable(piece)));
    else [mark("begin"), `<w:instrText>${piece.field}</w:instrText>`, mark("separate"), mark("end")].forEach(add);
  }
  return line;
}

export function markEveryPage(template: Template, marks: string, style: string): void {
  const { word, main } = template;
  provide(template, "header", KINDS);
  const outside = makeRoom(sectionsOf(template), "header");
  const look = `<w:b/><w:color w:val="${hex(STATUS_INK.fail.color)}"/><w:sz w:val="18"/>`;
  for (const header of word.related(main, "header").map((part) => word.xml(part)))
    header.insertBefore(lineOf(header, style, look, [marks]), outside ? header.firstChild : null);
}

const isHidden = (element: Element): boolean => isOn(child(child(closest(element, "r"), "rPr"), "vanish"));

/** The headers and footers that show the report's number. Ask before the placeholders are filled. */
export function partsWithNumber({ placeholders }: Template): Set<string> {
  return new Set(
    placeholders.flatMap(({ name, part, text }) => (name === "reportNumber" && !isHidden(text) ? part : [])),
  );
}

/** Adds to the foot of each kind of page whichever of the two numbers the template leaves off it. */
export function numberEveryPage(template: Template, numbered: Set<string>, reference: string, style: string): void {
  const { word } = template;
  const hasPageField = (part: string): boolean =>
    fieldsOf(word.xml(part), word.name).fields.some(({ code, start }) => /^\s*PAGE\b/i.test(code) && !isHidden(start));
  const lacks = ({ header, footer }: PageKind, has: (part: string) => boolean): boolean =>
    ![header, footer].some((part) => part !== undefined && has(part));
  const lacksReport = (page: PageKind): boolean => lacks(page, (part) => numbered.has(part));
  const lacking = (): PageKind[] =>
    pageKinds(template).filter((page) => lacksReport(page) || lacks(page, hasPageField));
  const footless = lacking().flatMap(({ kind, footer }) => (footer ? [] : kind));
  provide(template, "footer", footless);
  const pages = lacking();
  const outside = makeRoom(
    pages.map(({ section }) => section),
    "footer",
  );
  // Where a section counts its pages afresh, the total would not be that of the last page.
  const restarts = sectionsOf(template).some(
    (section, index) => index > 0 && setting(child(section, "pgNumType"), "start"),
  );
  const pageNumber = ["Page ", { field: "PAGE" }, ...(restarts ? [] : [" of ", { field: "NUMPAGES" }])];
  const look = `<w:color w:val="${hex(INK.text)}"/><w:sz w:val="15"/>`;
  for (const part of new Set(pages.flatMap(({ footer }) => footer ?? []))) {
    const own = pages.filter(({ footer }) => footer === part);
    const [report, page] = [own.some(lacksReport), own.some((one) => lacks(one, hasPageField))];
    const pieces = [...(report ? [reference] : []), ...(report && page ? [" · "] : []), ...(page ? pageNumber : [])];
    const footer = word.xml(part);
    footer.insertBefore(lineOf(footer, style, look, pieces), outside ? null : (childrenOf(footer)[0] ?? null));
  }
}
