// docx holds each cell as a dozen objects, three times over, until the file is written: a gigabyte for 1,200 plots.
import { type IContext, type IXmlableObject, Table } from "docx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { escaped } from "../../plots/svg-markup.ts";
import { joined } from "../png.ts";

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

/** Puts the packed tables among `parts` into the Word file that was written from them. */
export function withTables(file: Uint8Array, parts: readonly unknown[]): Uint8Array {
  const tables = parts.filter((part) => part instanceof PackedTable);
  if (tables.length === 0) return file;
  const files: Record<string, Uint8Array> = unzipSync(file);
  const between = strFromU8(files[BODY] as Uint8Array).split(`<${STAND_IN}/>`);
  if (between.length !== tables.length + 1) throw new Error("A packed table has lost its place.");
  files[BODY] = joined(between.flatMap((text, index) => [strToU8(text), tables[index]?.xml ?? new Uint8Array()]));
  const entries = Object.entries(files).map(([path, bytes]) => [
    path,
    [bytes, { level: /\.(png|jpe?g)$/.test(path) ? 0 : 6 }],
  ]);
  return zipSync(Object.fromEntries(entries));
}
