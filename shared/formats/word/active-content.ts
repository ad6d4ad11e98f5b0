// A report is opened by strangers: it must run nothing, fetch nothing, and say the same on every computer.
import type { Element } from "@xmldom/xmldom";
import { quoted, Refusal } from "../errors.ts";
import { CONTENT_TYPES, type WordPackage } from "./package.ts";
import { childrenOf, remove, setting, within } from "./xml.ts";

/** Fields that read only the document itself. */
const LOCAL_FIELDS = new Set(
  `= ADVANCE AUTHOR AUTONUM AUTONUMLGL AUTONUMOUT BIBLIOGRAPHY CITATION COMMENTS CREATEDATE DATE DOCPROPERTY DOCVARIABLE
  EDITTIME EQ FILENAME FILESIZE FORMCHECKBOX FORMDROPDOWN FORMTEXT HYPERLINK IF INDEX KEYWORDS LASTSAVEDBY LISTNUM
  MERGEFIELD NOTEREF NUMCHARS NUMPAGES NUMWORDS PAGE PAGEREF PRINTDATE REF REVNUM SAVEDATE SECTION SECTIONPAGES SEQ
  STYLEREF SUBJECT SYMBOL TC TIME TITLE TOC XE`.split(/\s+/),
);

export interface Field {
  code: string;
  /** The element that opens it. */
  start: Element;
}

/** A part's fields, and the text elements that lie inside one. */
export function fieldsOf(root: Element, name: string): { fields: Field[]; inside: Set<Element> } {
  const fields: Field[] = [];
  const inside = new Set<Element>();
  const open: { field: Field; inCode: boolean }[] = [];
  for (const element of within(root, "*")) {
    const { localName } = element;
    const current = open.at(-1);
    if (localName === "fldSimple") {
      fields.push({ code: setting(element, "instr") ?? "", start: element });
      for (const text of within(element, "t")) inside.add(text);
    } else if (localName === "fldChar") {
      const type = setting(element, "fldCharType");
      if (type === "begin") {
        // What an inner field gives could spell any name.
        if (current?.inCode) current.field.code += "{…}";
        const field = { code: "", start: element };
        fields.push(field);
        open.push({ field, inCode: true });
      } else if (type === "end") open.pop();
      else if (current) current.inCode = false;
    } else if (current && (localName === "t" || localName === "instrText")) {
      inside.add(element);
      if (current.inCode) current.field.code += element.textContent;
    }
  }
  if (open.length > 0) throw new Refusal(name, "the template is damaged: a field never ends");
  return { fields, inside };
}

export function refuseFetchingFields(root: Element, name: string): void {
  for (const { code } of fieldsOf(root, name).fields) {
    const kind = /^\s*(=|[^\s\\"]*)/.exec(code)?.[1]?.toUpperCase() ?? "";
    if (code.includes("{{"))
      throw new Refusal(name, `the field ${quoted(code.trim())} has a placeholder in its code. Move it into the text`);
    if (code.trim() && !LOCAL_FIELDS.has(kind))
      throw new Refusal(
        name,
        `the field ${quoted(code.trim())} could fetch or run something. Replace it with plain text`,
      );
  }
}

export function refuseMacros(word: WordPackage): void {
  const types = childrenOf(word.xml(CONTENT_TYPES)).map((type) => type.getAttribute("ContentType") ?? "");
  if ([...types, ...word.files.keys()].some((text) => /macroEnabled|vbaProject|vbaData/i.test(text)))
    throw new Refusal(word.name, "a template may not have macros. Save it from Word as a .docx or .dotx file");
}

/** Refuses embedded programs and links that load by themselves. A link that a reader must click stays. */
export function checkLinks(word: WordPackage): void {
  for (const path of [...word.files.keys()].filter((part) => /\.rels$/i.test(part))) {
    for (const link of childrenOf(word.xml(path))) {
      const type = link.getAttribute("Type")?.split("/").at(-1) ?? "";
      const target = link.getAttribute("Target") ?? "";
      const external = link.getAttribute("TargetMode") === "External" || /^([a-z]+:|\\\\|\/\/)/i.test(target);
      if (type === "attachedTemplate") {
        // Word notes the template that a document began from, and would load it with its macros.
        remove(link);
        for (const note of within(word.xml(path.replace(/_rels\/(.*)\.rels$/i, "$1")), type)) remove(note);
      } else if (/^(oleObject|package|control|activeX.*|aFChunk|subDocument|webextension.*|vbaProject)$/i.test(type)) {
        throw new Refusal(word.name, `it embeds an object or control (${quoted(target)}). Replace it with a picture`);
      } else if (external && !(type === "hyperlink" && /^(https?:|mailto:|tel:|#)/i.test(target))) {
        throw new Refusal(word.name, `it links to ${quoted(target)}, outside the file. Embed that, or remove the link`);
      }
    }
  }
}
