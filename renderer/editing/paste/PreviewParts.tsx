import { type ReactElement, useState } from "react";
import type { Heading } from "./block.ts";
import { type ColumnUse, LEFT_OUT, takesUnit } from "./layout.ts";
import type { PlannedCell, PlannedRow, RowChoice } from "./planned.ts";
import { chainCount, type PasteTarget, rowsOf } from "./target.ts";

interface ColumnProps {
  name: string;
  use: ColumnUse;
  heading?: Heading;
  target: PasteTarget;
  onChange(use: ColumnUse): void;
}

export function ColumnChoice({ name, use, heading, target, onChange }: ColumnProps): ReactElement {
  const field = target.columns.find((column) => column.heading === use.use)?.field;
  const transmitters = Math.max(chainCount(target), use.tx ?? 0);
  const whyOut = heading?.derived
    ? "Not a reading"
    : heading?.column?.understands
      ? "Not used to find rows"
      : heading?.text && !heading.column && "No such column here";
  return (
    <div className="paste-column">
      {name}
      <select
        aria-label={`${name} holds`}
        value={use.use ?? "?"}
        onChange={({ currentTarget }) => onChange({ ...use, use: currentTarget.value })}
      >
        {use.use === undefined && <option value="?">Choose…</option>}
        <option value={LEFT_OUT}>Left out</option>
        {target.columns.map(
          ({ heading, field, matches }) => (field || matches) && <option key={heading}>{heading}</option>,
        )}
      </select>
      <div>
        {transmitters > 1 && (field || use.use === undefined) && (
          <select
            aria-label={`Transmitter of ${name}`}
            value={use.tx ?? ""}
            onChange={({ currentTarget: { value } }) => onChange({ ...use, tx: value ? Number(value) : undefined })}
          >
            <option value="">Row's Tx</option>
            {Array.from({ length: transmitters + 1 }, (_, tx) => tx).map((tx) => (
              <option key={tx} value={tx}>
                {tx === 0 ? "Each Tx" : `Tx ${tx}`}
              </option>
            ))}
          </select>
        )}
        {takesUnit(target, use) && (
          <input
            aria-label={`Unit of ${name}`}
            size={1}
            value={use.unit}
            placeholder={field?.(target.row).codec.unit || "unit"}
            onChange={({ currentTarget }) => onChange({ ...use, unit: currentTarget.value })}
          />
        )}
        {use.use === LEFT_OUT && <span className="unit">{whyOut}</span>}
      </div>
    </div>
  );
}

interface RowProps {
  line: number;
  row: PlannedRow;
  target: PasteTarget;
  onChange(choice: RowChoice): void;
}

export function RowPlace({ line, row: { rows, why, cells }, target, onChange }: RowProps): ReactElement {
  // Every row listed on every line would be slow in a large campaign.
  const [listed, setListed] = useState(false);
  const [first] = rows;
  const existing = first !== undefined && first < target.rowCount ? [first] : [];
  const nameOf = (row: number): string =>
    row === first && rows.length > 1 && target.chains ? target.chains.configuration(row) : target.rowName(row);
  return (
    <>
      <select
        aria-label={`Line ${line + 1} goes to`}
        value={first === undefined ? "out" : (existing[0] ?? "new")}
        onFocus={() => setListed(true)}
        onPointerEnter={() => setListed(true)}
        onChange={({ currentTarget: { value } }) =>
          onChange(value === "new" || value === "out" ? value : Number(value))
        }
      >
        <option value="out">Left out</option>
        {target.canGrow && <option value="new">A new row</option>}
        {(listed ? rowsOf(target) : existing).map((row) => (
          <option key={row} value={row}>
            {nameOf(row)}
          </option>
        ))}
      </select>
      {why && (
        <div className="paste-warning">{cells.some((cell) => cell.why === why) ? "See the marked cell." : why}</div>
      )}
    </>
  );
}

export function CellPreview({ cell, unused }: { cell: PlannedCell; unused: boolean }): ReactElement {
  const { text, stored, replaces, why, repeats } = cell;
  const warning = why ?? (replaces && !unused && `overwrites ${replaces}`);
  return (
    <td className={unused || why ? "dim" : undefined} data-refused={why ? true : undefined}>
      {unused || why ? <s>{text}</s> : text}
      {stored && !why && <span className="dim"> → {stored}</span>}
      {repeats && <span className="dim"> agrees with {repeats}</span>}
      {warning && <div className="paste-warning">{warning}</div>}
    </td>
  );
}
