import type { ReadOptions } from "@maskbench/rules";
import type { TablePreview } from "@maskbench/rules/formats";
import type { ReactElement } from "react";

interface FileLinesProps {
  lines: TablePreview["lines"];
  read: ReadOptions;
  /** What the values are called: "Level" or "Loss". */
  noun: string;
  change(changes: ReadOptions): void;
}

/** The file as it stands, with a button on each line and over each column. */
export function FileLines({ lines, read, noun, change }: FileLinesProps): ReactElement {
  const { firstRow, lastRow, frequencyColumn, levelColumn } = read;
  const widest = Math.max(2, ...lines.map(({ cells }) => cells.length));
  const columns = Array.from({ length: widest }, (_, index) => index + 1);
  const isRow = (line: number): boolean => line >= (firstRow ?? Number.POSITIVE_INFINITY) && line <= (lastRow ?? line);
  const pick = (text: string, label: string, pressed: boolean, changes: ReadOptions): ReactElement => (
    <button type="button" aria-label={label} aria-pressed={pressed} onClick={() => change(changes)}>
      {text}
    </button>
  );
  const startAt = (line: number, cells: string[]): ReadOptions => ({
    firstRow: line,
    ...(lastRow !== undefined && lastRow <= line && { lastRow: undefined }),
    ...(cells.length === 2 && !frequencyColumn && !levelColumn && { frequencyColumn: 1, levelColumn: 2 }),
  });
  return (
    <div className="framed file-lines" key={lines[0]?.number}>
      <table aria-label="Lines of the file">
        <thead>
          <tr>
            <th>Line</th>
            {columns.map((column) => (
              <th key={column}>
                {column}{" "}
                {pick("Frequency", `Frequency in column ${column}`, column === frequencyColumn, {
                  frequencyColumn: column,
                  levelColumn: levelColumn === column ? frequencyColumn : levelColumn,
                })}
                {pick(noun, `${noun} in column ${column}`, column === levelColumn, {
                  levelColumn: column,
                  frequencyColumn: frequencyColumn === column ? levelColumn : frequencyColumn,
                })}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map(({ number, cells }) => (
            <tr key={number} data-row={isRow(number) || undefined}>
              <th scope="row">
                {number} {pick("First", `First row at line ${number}`, number === firstRow, startAt(number, cells))}
                {pick("Last", `Last row at line ${number}`, number === lastRow, {
                  lastRow: number === lastRow ? undefined : number,
                })}
              </th>
              {columns.map((column) => (
                <td
                  key={column}
                  title={cells[column - 1]}
                  data-chosen={column === frequencyColumn || column === levelColumn || undefined}
                >
                  {cells[column - 1]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
