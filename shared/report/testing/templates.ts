// Synthetic Word templates, written part by part as Word lays them out.
import { strToU8, zipSync } from "fflate";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml";
const SPACES = `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="${OFFICE}"`;

export const run = (text: string, look = ""): string =>
  `<w:r><w:rPr>${look}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
export const para = (...texts: string[]): string => `<w:p>${texts.map((text) => run(text)).join("")}</w:p>`;
export const link = (id: string, type: string, target: string, external = false): string =>
  `<Relationship Id="${id}" Type="${OFFICE}/${type}" Target="${target}"${external ? ' TargetMode="External"' : ""}/>`;

const links = (inner: string): string =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${inner}</Relationships>`;

export interface TemplateParts {
  header?: string;
  /** Run properties of the Normal style, and of the document's defaults. */
  normal?: string;
  defaults?: string;
  /** More of the last section's margins, as attributes. */
  margins?: string;
  links?: string;
  files?: Record<string, string>;
}

/** A .dotx with a French Word's style ids, on A4 with 425 points of text, whose first page has no header. */
export function templateOf(body: string, parts: TemplateParts = {}): Uint8Array {
  const { header = para("House"), normal = '<w:rFonts w:ascii="Georgia"/>', defaults = "" } = parts;
  const types = { document: "template.main", styles: "styles", header1: "header", numbering: "numbering" };
  const overrides = Object.entries(types).map(
    ([part, type]) => `<Override PartName="/word/${part}.xml" ContentType="${TYPE}.${type}+xml"/>`,
  );
  const files = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${overrides.join("")}</Types>`,
    "_rels/.rels": links(link("rId1", "officeDocument", "word/document.xml")),
    "word/_rels/document.xml.rels": links(
      `${link("rId1", "styles", "styles.xml")}${link("rId2", "header", "header1.xml")}${link("rId3", "numbering", "numbering.xml")}${parts.links ?? ""}`,
    ),
    "word/document.xml": `<w:document ${SPACES}><w:body>${body}<w:sectPr><w:headerReference w:type="default" r:id="rId2"/><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:left="1703" w:right="1703" w:top="1440" w:bottom="1440" ${parts.margins ?? ""}/><w:titlePg/></w:sectPr></w:body></w:document>`,
    "word/header1.xml": `<w:hdr ${SPACES}>${header}</w:hdr>`,
    "word/numbering.xml": `<w:numbering ${SPACES}><w:abstractNum w:abstractNumId="1"/><w:num w:numId="2"><w:abstractNumId w:val="1"/></w:num></w:numbering>`,
    "word/styles.xml": `<w:styles ${SPACES}><w:docDefaults><w:rPrDefault><w:rPr>${defaults}</w:rPr></w:rPrDefault></w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Standard"><w:name w:val="Normal"/><w:rPr>${normal}</w:rPr></w:style><w:style w:type="paragraph" w:styleId="Titre1"><w:name w:val="heading 1"/><w:basedOn w:val="Standard"/><w:pPr><w:outlineLvl w:val="0"/></w:pPr></w:style></w:styles>`,
    ...parts.files,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}
