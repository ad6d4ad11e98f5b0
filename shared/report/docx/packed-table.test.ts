import { Document, Packer } from "docx";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { numberCell, numberColumn, textCell, textColumn } from "../blocks.ts";
import type { Table } from "../document.ts";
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
  const document = new Document({ sections: [{ children: resultTable(table, { width: 500, packed }) }] });
  const files = unzipSync(new Uint8Array(await Packer.toArrayBuffer(document)));
  return strFromU8(files["word/document.xml"] ?? new Uint8Array());
}

test("a packed table is written as docx writes it, and its text stays text", async () => {
  const packed = await bodyXml(true);
  expect(packed).toContain("&lt;/w:t&gt; &amp; &lt;w:br/&gt;");
  expect(packed).toBe(await bodyXml(false));
});
