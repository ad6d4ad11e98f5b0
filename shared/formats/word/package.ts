import { type Element, XMLSerializer } from "@xmldom/xmldom";
import { strToU8, zipSync } from "fflate";
import { Refusal } from "../errors.ts";
import { textOf } from "../text/decode.ts";
import { listZip } from "../workbook/zip.ts";
import { childrenOf, documentOf, parseXml, R } from "./xml.ts";

const MOST_UNPACKED_BYTES = 60e6;
const MOST_XML_BYTES = 5e6;
const RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships";
const WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml";
export const CONTENT_TYPES = "[Content_Types].xml";

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
const relationshipsOf = (path: string): string => `${folderOf(path)}_rels/${path.slice(folderOf(path).length)}.rels`;

function append(parent: Element, name: string, attributes: Record<string, string>): void {
  const element = documentOf(parent).createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  parent.appendChild(element);
}

/** Pictures that are compressed already are stored as they are. */
export function zipParts(files: Iterable<readonly [string, Uint8Array]>): Uint8Array {
  const parts = [...files].map(([path, bytes]) => [path, [bytes, { level: /\.(png|jpe?g)$/i.test(path) ? 0 : 6 }]]);
  return zipSync(Object.fromEntries(parts));
}

/** The parts of a Word file. One that has been parsed is saved as its tree then stands. */
export class WordPackage {
  readonly files: Map<string, Uint8Array>;
  readonly name: string;
  readonly #trees = new Map<string, Element>();
  #linked = 0;

  constructor(bytes: Uint8Array, name: string) {
    const entries = listZip(bytes, name, "template", MOST_UNPACKED_BYTES).filter(({ path }) => !path.endsWith("/"));
    this.files = new Map(entries.map(({ path, read }) => [path, read()]));
    this.name = name;
  }

  xml(path: string): Element {
    const known = this.#trees.get(path);
    if (known) return known;
    const bytes = this.files.get(path);
    if (!bytes) throw new Refusal(this.name, `this is not a whole Word document: it has no ${path}`);
    if (bytes.length > MOST_XML_BYTES) throw new Refusal(this.name, `${path} is too large for a template`);
    try {
      const root = parseXml(textOf(bytes));
      if (documentOf(root).doctype) throw new SyntaxError("Word allows no document type.");
      this.#trees.set(path, root);
      return root;
    } catch {
      throw new Refusal(this.name, `the template is damaged in ${path}`);
    }
  }

  /** The parts that `from` links to, by the last word of the link's type and by its id, if given. The package itself is "". */
  related(from: string, type: string, id?: string): string[] {
    if (!this.files.has(relationshipsOf(from))) return [];
    const paths = childrenOf(this.xml(relationshipsOf(from)))
      .filter((link) => link.getAttribute("Type")?.endsWith(`/${type}`))
      .filter((link) => id === undefined || link.getAttribute("Id") === id)
      .map((link) => link.getAttribute("Target") ?? "")
      .map((target) => (target.startsWith("/") ? target.slice(1) : folderOf(from) + target.replace(/^\.\//, "")));
    return [...new Set(paths)];
  }

  /** Returns the new link's id. */
  link(from: string, type: string, to: string): string {
    const path = relationshipsOf(from);
    if (!this.files.has(path)) this.files.set(path, strToU8(`<Relationships xmlns="${RELATIONSHIPS}"/>`));
    const root = this.xml(path);
    // A template may itself be an earlier report, so the ids count on from all that it has.
    this.#linked ||= Math.max(
      1,
      ...[...this.files.keys()]
        .filter((part) => part.endsWith(".rels"))
        .flatMap((part) =>
          childrenOf(this.xml(part)).map((one) => Number(/\d{1,9}$/.exec(one.getAttribute("Id") ?? ""))),
        ),
    );
    const Id = `rId${++this.#linked}`;
    const Target = to.startsWith(folderOf(from)) ? to.slice(folderOf(from).length) : `/${to}`;
    append(root, "Relationship", { Id, Type: `${R}/${type}`, Target });
    return Id;
  }

  /** Adds a part under a name like `wanted` that is free, and returns that name. */
  add(wanted: string, contentType: string, bytes: Uint8Array): string {
    let path = wanted;
    for (let count = 1; this.files.has(path); count++) path = wanted.replace(/\.\w+$/, `${count}$&`);
    this.files.set(path, bytes);
    append(this.xml(CONTENT_TYPES), "Override", { PartName: `/${path}`, ContentType: contentType });
    return path;
  }

  /** Adds an empty part of Word's own, such as a header, and links `from` to it. */
  addPart(from: string, type: string, xml: string): { path: string; id: string } {
    const path = this.add(`${folderOf(from)}${type}.xml`, `${WORD_TYPE}.${type}+xml`, strToU8(xml));
    return { path, id: this.link(from, type, path) };
  }

  /** As a document, even if it was a .dotx. `finish` has the last word on each parsed part. */
  save(finish: (xml: string) => Uint8Array = strToU8): Uint8Array {
    for (const type of childrenOf(this.xml(CONTENT_TYPES))) {
      if (type.getAttribute("ContentType") === `${WORD_TYPE}.template.main+xml`)
        type.setAttribute("ContentType", `${WORD_TYPE}.document.main+xml`);
    }
    const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
    const parts = [...this.files].map(([path, bytes]) => {
      const tree = this.#trees.get(path);
      return [path, tree ? finish(declaration + new XMLSerializer().serializeToString(tree)) : bytes] as const;
    });
    return zipParts(parts);
  }
}
