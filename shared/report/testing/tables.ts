// Reads a composed report's tables by name.
import type { Block, ReportDocument, Row } from "../document.ts";

/** Tables whose names differ only after a colon or comma are joined, each row after the rest of its table's name. */
export function tableSheets({ blocks, workbookTables = [] }: ReportDocument): { name: string; rows: Row[] }[] {
  const families = new Map<string, Row[]>();
  function add(block: Block, underPlot = false): void {
    if (block.kind === "figure") for (const detail of block.details) add(detail, true);
    if (block.kind !== "table" || block.only === "print") return;
    const [, family = block.name, member] = /^(.*?)[:,] (.*)$/s.exec(block.name) ?? [];
    const name = underPlot ? `${family}, details` : family;
    const rows = block.rows.map((row) => (member ? { ...row, cells: [{ text: member }, ...row.cells] } : row));
    families.set(name, [...(families.get(name) ?? []), ...rows]);
  }
  for (const block of [...blocks, ...workbookTables]) add(block);
  return [...families].map(([name, rows]) => ({ name, rows }));
}
