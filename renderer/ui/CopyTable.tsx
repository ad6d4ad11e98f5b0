import { ActionIcon, Tooltip } from "@mantine/core";
import { Copy } from "lucide-react";
import Papa from "papaparse";
import type { MouseEvent, ReactElement } from "react";
import { showError, showMessage } from "../api/queries.ts";

function cellText(cell: HTMLTableCellElement): string {
  const control = cell.querySelector<HTMLInputElement | HTMLSelectElement>("input, select");
  if (control instanceof HTMLSelectElement) return control.selectedOptions[0]?.text ?? "";
  if (control) return control.type === "checkbox" ? (control.checked ? "yes" : "no") : control.value;
  const unit = cell.querySelector(".unit")?.textContent;
  const text = cell.dataset.copy ?? cell.textContent.replace(/\s+/g, " ").trim();
  return unit ? `${text.slice(0, text.lastIndexOf(unit)).trim()} (${unit})` : text.replace(/^−(?=\d)/, "-");
}

/** A cell that spans rows is repeated in each, so that the rows can be sorted. */
function tableText(table: HTMLTableElement): string {
  const rows = [...table.rows].filter((row) => row.dataset.copy !== "no");
  const grid: string[][] = rows.map(() => []);
  for (const [index, row] of rows.entries()) {
    let column = 0;
    for (const cell of row.cells) {
      while (grid[index]?.[column] !== undefined) column++;
      for (const spanned of grid.slice(index, index + cell.rowSpan)) spanned[column] = cellText(cell);
    }
  }
  // Text that a spreadsheet would run as a formula is escaped; negative numbers are not.
  return Papa.unparse(grid, {
    delimiter: "\t",
    escapeFormulae: /^(?:[=+@\t\r]|-(?!\d+(?:\.\d+)?(?:e[+-]?\d+)?(?: [\w/%() ]+)?$))/,
  });
}

/** Copies the nearest table for a spreadsheet. */
export function CopyTable(): ReactElement {
  const copy = ({ currentTarget }: MouseEvent): void => {
    const table = currentTarget.closest(":has(table), table");
    const found = table instanceof HTMLTableElement ? table : table?.querySelector("table");
    if (found)
      navigator.clipboard
        .writeText(tableText(found))
        .then(() => showMessage("The table is copied. Paste it into a spreadsheet."), showError);
  };
  return (
    <Tooltip label="Copy the table">
      <ActionIcon aria-label="Copy the table" className="copy-table" onClick={copy}>
        <Copy size={14} />
      </ActionIcon>
    </Tooltip>
  );
}

/** A table in a frame, with its copy button at the corner. */
export function Framed({ children }: { children: React.ReactNode }): ReactElement {
  return (
    <div className="framed copyable">
      {children}
      <CopyTable />
    </div>
  );
}
