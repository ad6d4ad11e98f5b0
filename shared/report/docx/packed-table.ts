// docx holds each cell as a dozen objects, three times over, until the file is written: a gigabyte for 1,200 plots.
import { type IContext, type IXmlableObject, Table } from "docx";
import { escaped } from "../../plots/svg-markup.ts";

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

/** A table that is built only when its turn comes, and is then kept as text. The page estimator cannot see into it. */
export class PackedTable extends Table {
  readonly #build: () => Table;

  constructor(build: () => Table) {
    super({ rows: [], columnWidths: [] });
    this.#build = build;
  }

  override prepForXml(context: IContext): IXmlableObject {
    const pieces: string[] = [];
    writeXml(this.#build().prepForXml(context) ?? {}, pieces);
    const xml = pieces.join("");
    // docx writes no tags for a nameless element, and takes the text of a function as it is.
    return { "": Object.assign(() => xml, { toString: () => xml }) };
  }
}
