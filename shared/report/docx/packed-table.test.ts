import { Document, Packer } from "docx";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { numberCell, numberColumn, textCell, textColumn } from "../blocks.ts";
import type { Table } from "../document.ts";
import { withTables } from "./packed-table.ts";
import { resultTable } from "./tables.ts";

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
  const files = unzipSync(withTables(new Uint8Array(await Packer.toArrayBuffer(document)), children));
  return strFromU8(files["word/document.xml"] ?? new Uint8Array());
}

test("a packed table is written as docx writes it, and its text stays text", async () => {
  const packed = await bodyXml(true);
  expect(packed).toContain("&lt;/w:t&gt; &amp; &lt;w:br/&gt;");
  expect(packed).toBe(await bodyXml(false));
});
