// All that the report says, on one sheet and in its order, so that no figure is lost and each note stays by its table.
import { heading } from "../blocks.ts";
import type { Block, ReportDocument, Table } from "../document.ts";
import { type DataSheet, type SheetRow, words } from "./sheets.ts";

function headerOf({ columns }: Table): SheetRow {
  const titles = columns.map(
    ({ group, title, unit }) => `${group ? `${group}: ` : ""}${title}${unit ? ` (${unit})` : ""}`,
  );
  return { role: "header", cells: titles.map(words) };
}

const prose = (text: string): SheetRow => ({ role: "prose", cells: [words(text)] });

function rowsOf(block: Block): SheetRow[] {
  switch (block.kind) {
    case "table":
      return [headerOf(block), ...block.rows];
    case "facts":
      return block.facts.map(({ label, value }) => ({ role: "prose", cells: [words(label), words(value)] }));
    case "paragraph":
      return [prose(block.text)];
    case "list":
      return [...(block.title ? [block.title] : []), ...block.items].map(prose);
    case "figure":
      return block.details.length === 0 ? [] : [prose(block.caption), ...block.details.flatMap(rowsOf)];
    default:
      return [];
  }
}

export function fullTextSheet({ blocks: printed, workbookTables = [] }: ReportDocument): DataSheet {
  const blocks = [...printed, heading(1, "In the workbook only"), ...workbookTables];
  let section = "";
  const rows = blocks.flatMap((block): SheetRow[] => {
    if (block.kind === "heading") section = block.text;
    const place = [words(section), words(block.kind === "table" ? block.name : "")];
    return rowsOf(block).map((row) => ({ ...row, cells: [...place, ...row.cells] }));
  });
  return { name: "Full report", titles: ["Section", "Table"], rows };
}
