import { Document, Packer, Paragraph } from "docx";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { joined } from "../../formats/png.ts";
import { readTemplate } from "../../formats/word/template.ts";
import { W } from "../../formats/word/xml.ts";
import { numberCell, numberColumn, textCell, textColumn } from "../blocks.ts";
import type { Table } from "../document.ts";
import { para, templateOf } from "../testing/templates.ts";
import { unzipped, zipped } from "./packed-table.ts";
import { documentStyles } from "./styles.ts";
import { resultTable } from "./tables.ts";
import { DIVIDER, graft } from "./template/graft.ts";

const table: Table = {
  kind: "table",
  name: "Results",
  columns: [textColumn("Name", 2), { ...numberColumn("Margin", 1, "dB"), group: "Worst" }],
  rows: [
    { cells: [textCell("</w:t> & <w:br/>\nsecond line"), numberCell(-1.5, 2)], role: "total" },
    { cells: [{ text: "Fail", status: "fail" }, textCell("")] },
  ],
};

async function bodyXml(packed: boolean): Promise<string> {
  const children = [500, 300].flatMap((width) => resultTable(table, { width, packed }));
  const document = new Document({ sections: [{ children }] });
  const files = unzipSync(
    packed ? zipped(unzipped(document, children)) : new Uint8Array(await Packer.toArrayBuffer(document)),
  );
  return strFromU8(files["word/document.xml"] ?? new Uint8Array());
}

test("a packed table is written as docx writes it, and its text stays text", async () => {
  const packed = await bodyXml(true);
  expect(packed).toContain("&lt;/w:t&gt; &amp; &lt;w:br/&gt;");
  expect(packed).toBe(await bodyXml(false));
});

/** The second of two pieces, in a template that has a style of its own with the id of our tables' text. */
function graftedXml(packed: boolean): string {
  const styles = `<w:styles xmlns:w="${W}"><w:style w:type="paragraph" w:styleId="TableText"><w:name w:val="Theirs"/></w:style></w:styles>`;
  const template = readTemplate(templateOf(para("{{body}}"), { files: { "word/styles.xml": styles } }), "house.dotx");
  const children = [500, 300].flatMap((width) => [
    ...resultTable(table, { width, packed }),
    new Paragraph({ style: DIVIDER }),
  ]);
  const document = new Document({ styles: documentStyles(500), sections: [{ children }] });
  return strFromU8(joined(graft(template, unzipped(document, children)).piece(1, template.main, 300)));
}

test("a packed table keeps its place and takes its styles in a template", () => {
  const packed = graftedXml(true);
  expect(packed).toContain('w:w="6000"');
  expect(packed).not.toContain('w:val="TableText"');
  expect(packed).toBe(graftedXml(false));
});
