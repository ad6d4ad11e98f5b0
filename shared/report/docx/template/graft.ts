// Moves what the `docx` package wrote into the template. That package's own patching carries over neither styles nor
// the contents, and reads a placeholder in the text that it has just put in.
import type { Element } from "@xmldom/xmldom";
import { strFromU8, strToU8 } from "fflate";
import type { Template } from "../../../formats/word/template.ts";
import { child, made, parseXml, setting, W, within } from "../../../formats/word/xml.ts";
import { type Unzipped, withTables } from "../packed-table.ts";
import { twips } from "../styles.ts";
import { mergeStyles } from "./styles.ts";

/** The style of the empty paragraph that ends each piece. */
export const DIVIDER = "Divider";
const MEDIA_TYPES: Record<string, string> = { png: "image/png", svg: "image/svg+xml" };

const highest = (values: (string | null | undefined)[]): number =>
  values.reduce((most, value) => Math.max(most, Number(value) || 0), 0);

function partOf({ word, main }: Template, type: "styles" | "numbering"): Element {
  return word.xml(word.related(main, type)[0] ?? word.addPart(main, type, `<w:${type} xmlns:w="${W}"/>`).path);
}

/** Returns the id of a new bulleted list. */
function addBullets(numbering: Element): number {
  const shape = 1 + highest(within(numbering, "abstractNum").map((one) => setting(one, "abstractNumId")));
  const id = 1 + highest(within(numbering, "num").map((one) => setting(one, "numId")));
  const level = `<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="bullet"/><w:lvlText w:val="•"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="200" w:hanging="200"/></w:pPr></w:lvl>`;
  const last = child(numbering, "numIdMacAtCleanup") ?? null;
  numbering.insertBefore(
    made(numbering, `<w:abstractNum w:abstractNumId="${shape}">${level}</w:abstractNum>`),
    child(numbering, "num") ?? last,
  );
  numbering.insertBefore(made(numbering, `<w:num w:numId="${id}"><w:abstractNumId w:val="${shape}"/></w:num>`), last);
  return id;
}

export interface Graft {
  /** The markup of one piece, made fit for a part of the template. `bookmark` goes in its last paragraph. */
  piece(index: number, part: string, width: number, bookmark?: string): Uint8Array[];
  styleId(id: string): string;
}

/** The report's markup is our own and may be very long, so it is edited as text. Users' text in it has no `<` or `"`. */
export function graft(template: Template, { files, body: xml, tables }: Unzipped): Graft {
  const { word, stories } = template;
  const textOf = (path: string): string => strFromU8(files.get(`word/${path}`) as Uint8Array);
  const bodyAt = xml.indexOf("<w:body>");
  const namespaces = [...xml.slice(0, bodyAt).matchAll(/(xmlns:\w+)="([^"]*)"/g)];
  const pieces = xml
    .slice(bodyAt + "<w:body>".length)
    .split(`<w:p><w:pPr><w:pStyle w:val="${DIVIDER}"/></w:pPr></w:p>`);
  const links = within(parseXml(textOf("_rels/document.xml.rels")), "Relationship", "*");
  const targets = new Map(links.map((link) => [link.getAttribute("Id"), `word/${link.getAttribute("Target")}`]));
  const styleId = mergeStyles(partOf(template, "styles"), parseXml(textOf("styles.xml")));
  const restyled = (markup: string): string =>
    markup.replace(/(<w:[pr]Style w:val=")([^"]*)/g, (_, tag, id) => tag + styleId(id));
  for (const table of tables) table.xml = strToU8(restyled(strFromU8(table.xml)));
  const bullets = addBullets(partOf(template, "numbering"));
  const everywhere = (name: string): Element[] => stories.flatMap((part) => within(word.xml(part), name, "*"));
  const bookmarks = everywhere("bookmarkStart");
  const firstBookmark = 1 + highest(bookmarks.map((mark) => setting(mark, "id")));
  let drawing = highest(everywhere("docPr").map((one) => one.getAttribute("id")));
  let tocPrefix = 7;
  while (bookmarks.some((mark) => setting(mark, "name")?.startsWith(`_Toc${tocPrefix}`))) tocPrefix++;

  const added = new Map<string, string>();
  const pictureLink = (id: string, part: string): string => {
    const from = targets.get(id) ?? "";
    const type = MEDIA_TYPES[from.slice(-3)] ?? "image/jpeg";
    if (!added.has(from)) added.set(from, word.add(from, type, files.get(from) as Uint8Array));
    return word.link(part, "image", added.get(from) as string);
  };
  return {
    styleId,
    piece(index, part, width, bookmark) {
      const root = word.xml(part);
      for (const [, prefix = "", uri = ""] of namespaces) {
        if (/:(w|r|wp|w14)$/.test(prefix) && !root.hasAttribute(prefix))
          root.setAttributeNS("http://www.w3.org/2000/xmlns/", prefix, uri);
      }
      const mark = bookmark ? `<w:bookmarkStart w:name="${bookmark}" w:id="0"/><w:bookmarkEnd w:id="0"/>` : "";
      const markup = (pieces[index] ?? "")
        .replace(/<\/w:p>$/, `${mark}$&`)
        // Headings bear letters that the text refers to, so the template's numbering is turned off for them.
        .replace(
          /<w:pStyle w:val="(?:Heading\d|TOCHeading)"\/>(?:<w:(?:keepNext|keepLines|pageBreakBefore)\b[^>]*>)*/g,
          '$&<w:numPr><w:ilvl w:val="0"/><w:numId w:val="0"/></w:numPr>',
        )
        .replace(/(<w:tab w:val="right" w:pos=")\d+(?=" w:leader)/g, (_, tag) => tag + twips(width))
        .replace(/<w:numId w:val="[1-9]\d*"/g, `<w:numId w:val="${bullets}"`)
        .replace(/(<w:bookmark(?:Start|End)\b[^>]*? w:id=")(\d+)/g, (_, tag, id) => tag + (firstBookmark + Number(id)))
        .replace(/( w:name="| w:anchor="|<w:instrText[^>]*>\s*PAGEREF )_Toc/g, `$1_Toc${tocPrefix}`)
        .replace(/(<wp:docPr id=")\d+/g, (_, tag) => tag + ++drawing)
        .replace(/( r:embed=")([^"]*)/g, (_, tag, id) => tag + pictureLink(id, part));
      return withTables(restyled(markup), tables);
    },
  };
}
