// A table of fields that is typed into like a spreadsheet.

import { ActionIcon } from "@mantine/core";
import { Trash2 } from "lucide-react";
import {
  type ClipboardEvent,
  type KeyboardEvent,
  memo,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
  useId,
  useRef,
  useState,
} from "react";
import { showError } from "../api/queries.ts";
import { useAnyEditor, useBoundField, useLocked } from "./binding.ts";
import { CellMessage } from "./FieldMessage.tsx";
import type { Binding, Codec } from "./field.ts";
import { fillDown, pasteBlock, pasteList } from "./paste/actions.tsx";
import { cellsIn, listCells, readBlock } from "./paste/block.ts";
import { FillHandle } from "./paste/FillHandle.tsx";
import { listTarget, type PasteList } from "./paste/list.ts";
import { type Pasting, sheetTarget } from "./paste/sheet-target.ts";
import { isNumeric, type PasteTarget, type PasteTraits } from "./paste/target.ts";

import { type Path, pathKey } from "./paths.ts";
import { useVisibleRows } from "./visible-rows.ts";
import "./sheet.css";

export interface SheetField extends Binding {
  /** Shown in an empty field: the value that applies in its place. */
  placeholder?: string;
}

export interface SheetColumn<Row> extends PasteTraits<Row> {
  unit?: string;
  width?: number | string;
  /** A column has either a field or something to show. */
  field?(row: Row, index: number): SheetField;
  show?(row: Row, index: number): ReactNode;
}

/** The column for one key of each item in the list at `path`. */
export function listColumn<Row>(path: Path, key: keyof Row & string, heading: string, codec: Codec): SheetColumn<Row> {
  return {
    heading,
    unit: codec.unit,
    field: (_, index) => ({ path: [...path, index, key], label: `${heading}, row ${index + 1}`, codec }),
  };
}

interface SheetProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: readonly SheetColumn<Row>[];
  /** Needed where rows can come and go under the focus, which must stay with its row. */
  rowKey?(row: Row): string;
  /** What a cell stands for, as its `data-cell`, for a handler of drops around the sheet. */
  cellData?(row: Row, column: SheetColumn<Row>): string;
  onRemove?(index: number): void;
  /** Lets a pasted block be longer than the sheet. Its columns must then be bound by index alone. */
  addRow?(): void;
  pasting?: Pasting<Row>;
  /** Takes a block of whole items, in place of the cells from the focused one. */
  list?: PasteList;
  onFocusCell?(row: Row, column: SheetColumn<Row>): void;
  isCurrent?(row: Row): boolean;
  /** For a long sheet: all that a row's cells depend on, beside the row. It is redrawn only if either changes. */
  rowBasis?(row: Row): string;
}

const alignment = ({ unit }: { unit?: string }): string | undefined => (unit === undefined ? undefined : "number");

function FieldCell({ field, live }: { field: SheetField; live: boolean }): ReactElement {
  const { props, error, answers } = useBoundField(field);
  const messageId = useId();
  if (!live) return <div className="resting">{props.value}</div>;
  return (
    <>
      <input
        {...props}
        aria-label={field.label}
        aria-invalid={error !== undefined}
        aria-describedby={error && messageId}
        className={field.codec.numeric ? "number" : undefined}
        placeholder={field.placeholder}
        autoComplete="off"
        size={1}
        onFocus={(event) => event.currentTarget.select()}
      />
      {error && <CellMessage id={messageId} error={error} answers={answers} />}
    </>
  );
}

/** A binding follows from its path and label, so an edit redraws only the cells that it changes. */
const Cell = memo(
  FieldCell,
  ({ field: before, live: was }, { field: after, live }) =>
    was === live &&
    before.label === after.label &&
    before.placeholder === after.placeholder &&
    pathKey(before.path) === pathKey(after.path),
);

/** Keeps what it drew while `basis` holds the same values. With none, it always draws. */
const Kept = memo(
  ({ draw }: { basis?: readonly unknown[]; draw(): ReactNode }) => draw(),
  (before, after) => after.basis?.every((value, index) => value === before.basis?.[index]) ?? false,
);

/** Enter and the arrows move between fields; left and right only from the ends of the text. */
function moveFocus(event: KeyboardEvent): void {
  const input = event.target;
  if (!(input instanceof HTMLInputElement) || input.type !== "text") return;
  const cell = input.closest("td");
  const row = cell?.parentElement;
  if (!cell || !row) return;
  const typing = input.dataset.typing !== undefined;
  const inRow = [...row.querySelectorAll<HTMLInputElement>("td > input")];
  const vertical = (other: Element | null): HTMLElement | null | undefined =>
    other?.children[cell.cellIndex]?.querySelector("input");
  const target = {
    Enter: vertical(event.shiftKey ? row.previousElementSibling : row.nextElementSibling),
    ArrowDown: vertical(row.nextElementSibling),
    ArrowUp: vertical(row.previousElementSibling),
    ArrowLeft: input.selectionStart === 0 && (!typing || input.selectionEnd === 0) && inRow[inRow.indexOf(input) - 1],
    ArrowRight: input.selectionEnd === input.value.length && inRow[inRow.indexOf(input) + 1],
  }[event.key];
  if (!target) return;
  event.preventDefault();
  target.focus();
}

export function Sheet<Row>({
  label,
  rows,
  columns,
  rowKey,
  cellData,
  onRemove,
  addRow,
  pasting,
  list,
  onFocusCell,
  isCurrent,
  rowBasis,
}: SheetProps<Row>): ReactElement {
  const editor = useAnyEditor();
  const locked = useLocked();
  const body = useRef<HTMLTableSectionElement>(null);
  const isVisible = useVisibleRows(body, rows.length);
  const [focusedRow, setFocusedRow] = useState(0);
  const targetAt = (cell: HTMLTableCellElement): PasteTarget =>
    sheetTarget({
      ...pasting,
      label,
      rows,
      shown: columns,
      document: editor.state.document,
      schema: editor.schema,
      canGrow: addRow !== undefined,
      row: (cell.parentElement as HTMLTableRowElement).sectionRowIndex,
      column: cell.cellIndex,
    });
  /** Whatever was being typed is handed over first, so that it counts now and cannot overwrite the change later. */
  const fromCell = (event: SyntheticEvent, change: (target: PasteTarget) => unknown): void => {
    const cell = (event.target as Element).closest("td");
    const input = cell?.querySelector("input");
    if (!cell || !input || locked) return;
    event.preventDefault();
    input.blur();
    input.focus();
    (async () => change(targetAt(cell)))().catch(showError);
  };
  const paste = (event: ClipboardEvent): void => {
    const cell = (event.target as Element).closest("td");
    const text = event.clipboardData.getData("text/plain");
    const cells = cell && cellsIn(text, isNumeric(targetAt(cell)));
    if (!cells) return;
    fromCell(event, (target) => {
      const items = list && readBlock(listCells(text), listTarget(list));
      // Bare cells that fit the rows below go there, as in a spreadsheet.
      const fits = target.row + cells.length <= rows.length && (target.column > 0 || cells[0]?.length === 1);
      return list && (items?.headings || !fits)
        ? pasteList(listCells(text), list, editor, columns[target.column]?.heading)
        : pasteBlock(cells, target, editor, addRow);
    });
  };
  const fill = (event: SyntheticEvent): void => fromCell(event, (target) => fillDown(target, editor));
  const onKeyDown = (event: KeyboardEvent): void =>
    (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "d" ? fill(event) : moveFocus(event);
  const onFocus = ({ target }: SyntheticEvent): void => {
    const cell = (target as Element).closest("td");
    if (!cell || cell.closest("tbody") !== body.current) return;
    const index = (cell.parentElement as HTMLTableRowElement).sectionRowIndex;
    const [row, column] = [rows[index], columns[cell.cellIndex]];
    setFocusedRow(index);
    if (row !== undefined && column) onFocusCell?.(row, column);
  };
  const drawRow = (row: Row, index: number, live: boolean, current?: boolean): ReactElement => (
    <tr data-current={current || undefined}>
      {columns.map((column) => (
        <td
          key={column.heading}
          className={column.field ? "field" : alignment(column)}
          data-cell={cellData?.(row, column)}
        >
          {column.field ? <Cell field={column.field(row, index)} live={live} /> : column.show?.(row, index)}
          {column.field && index === focusedRow && index < rows.length - 1 && !locked && <FillHandle onClick={fill} />}
        </td>
      ))}
      {onRemove && (
        <td className="field">
          <ActionIcon
            aria-label={`Remove row ${index + 1} of ${label}`}
            disabled={locked}
            onClick={() => onRemove(index)}
          >
            <Trash2 size={14} />
          </ActionIcon>
        </td>
      )}
    </tr>
  );
  return (
    <table className="table sheet" aria-label={label} onKeyDown={onKeyDown} onPaste={paste}>
      <thead>
        <tr>
          {columns.map(({ heading, unit, width }) => (
            <th key={heading} style={{ width }} className={alignment({ unit })}>
              {heading} {unit && <span className="unit">{unit}</span>}
            </th>
          ))}
          {onRemove && <td style={{ width: 32 }} />}
        </tr>
      </thead>
      <tbody ref={body} onFocus={onFocus}>
        {rows.map((row, index) => {
          const live = isVisible(index) || Math.abs(index - focusedRow) <= 1;
          const current = isCurrent?.(row);
          // The focused row's fill handle acts on the whole sheet, so that row is never kept.
          const basis = rowBasis && [row, rowBasis(row), index, live, current, locked, index === focusedRow && fill];
          return <Kept key={rowKey?.(row) ?? index} basis={basis} draw={() => drawRow(row, index, live, current)} />;
        })}
      </tbody>
    </table>
  );
}
