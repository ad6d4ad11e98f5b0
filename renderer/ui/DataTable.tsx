import type { ReactElement, ReactNode } from "react";
import { Framed } from "./CopyTable.tsx";

export interface DataColumn<Row> {
  heading: string;
  /** Given for a column of figures, which is set to the right; empty if they have no unit. */
  unit?: string;
  width?: number | string;
  show(row: Row): ReactNode;
}

/** A table to read and to copy. */
export function DataTable<Row>({
  label,
  rows,
  columns,
}: {
  label: string;
  rows: readonly Row[];
  columns: readonly DataColumn<Row>[];
}): ReactElement {
  const alignment = ({ unit }: DataColumn<Row>): string | undefined => (unit === undefined ? undefined : "number");
  return (
    <Framed>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.heading} className={alignment(column)} style={{ width: column.width }}>
                {column.heading} {column.unit && <span className="unit">{column.unit}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: the rows hold no state.
            <tr key={index}>
              {columns.map((column) => (
                <td key={column.heading} className={alignment(column)}>
                  {column.show(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Framed>
  );
}
