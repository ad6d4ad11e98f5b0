// docx holds each cell as a dozen objects, three times over, until the file is written: a gigabyte for 1,200 plots.
// Through its public Packer alone, that Word file takes all of the 1.5 GB that issuing may use.
import { type Document, type IContext, type IXmlableObject, Packer, Table } from "docx";
import { strToU8 } from "fflate";
import { joined } from "../../formats/png.ts";
import { zipParts } from "../../formats/word/package.ts";
import { escaped } from "../../plots/svg-markup.ts";

const BODY = "word/document.xml";
const STAND_IN = "packedTable";

/** The text of an element as docx prepares it: `{ name: parts }`, where a part is text, attributes or an element. */
function writeXml(element: IXmlableObject, pieces: string[]): void {
  for (const [name, content] of Object.entries(element)) {
    const start = pieces.push("") - 1;
    let tag = `<${name}`;
    for (const part of Array.isArray(content) ? content : [content]) {
      if (typeof part !== "object") pieces.push(escaped(String(part)));
      else if (!part._attr) writeXml(part, pieces);
      else for (const [key, value] of Object.entries(part._attr)) tag += ` ${key}="${escaped(String(value))}"`;
    }
    const empty = pieces.length === start + 1;
    pieces[start] = `${tag}${empty ? "/>" : ">"}`;
    if (!empty) pieces.push(`</${name}>`);
  }
}

/** A table that is built only when its turn comes, and is then kept as bytes for `withTables`. The page estimator cannot see into it. */
export class PackedTable extends Table {
  xml: Uint8Array = new Uint8Array();
  readonly #build: () => Table;

  constructor(build: () => Table) {
    super({ rows: [], columnWidths: [] });
    this.#build = build;
  }

  override prepForXml(context: IContext): IXmlableObject {
    const pieces: string[] = [];
    writeXml(this.#build().prepForXml(context) ?? {}, pieces);
    this.xml = new TextEncoder().encode(pieces.join(""));
    return { [STAND_IN]: {} };
  }
}

/** A Word file before it is zipped. In `body`, a numbered stand-in holds the place of each of `tables`. */
export interface Unzipped {
  files: Map<string, Uint8Array>;
  body: string;
  tables: PackedTable[];
}

/** The step before the zip. docx keeps it private, but to zip and unzip would copy every picture twice more. */
const { compiler } = Packer as unknown as {
  compiler: { compile(document: Document): Map<string, string | Uint8Array> };
};

/** `parts` are those that the document was made from. */
export function unzipped(document: Document, parts: readonly unknown[]): Unzipped {
  const tables = parts.filter((part) => part instanceof PackedTable);
  const written = compiler.compile(document);
  let count = 0;
  const body = String(written.get(BODY)).replaceAll(`<${STAND_IN}/>`, () => `<${STAND_IN} ${count++}/>`);
  if (count !== tables.length) throw new Error("A packed table has lost its place.");
  written.set(BODY, "");
  const files = new Map([...written].map(([path, data]) => [path, typeof data === "string" ? strToU8(data) : data]));
  return { files, body, tables };
}

/** The bytes of some of the body, in pieces, with its tables in their places. */
export function withTables(xml: string, tables: readonly PackedTable[]): Uint8Array[] {
  return xml
    .split(new RegExp(`<${STAND_IN} (\\d+)/>`))
    .map((text, index) => (index % 2 === 0 ? strToU8(text) : (tables[Number(text)] as PackedTable).xml));
}

export function zipped({ files, body, tables }: Unzipped): Uint8Array {
  return zipParts(files.set(BODY, joined(withTables(body, tables))));
}
