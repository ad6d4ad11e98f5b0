// What each column of a block is proposed to be. What the block does not say is left open, to be asked.
import { MAX_TRANSMITTERS, type PasteLayout } from "@maskbench/rules";
import type { Block, Heading } from "./block.ts";
import { attempt, chainCount, isNumeric, type PasteColumn, type PasteTarget, rowsOf, TX } from "./target.ts";

export type ColumnUse = PasteLayout["columns"][number];
export const LEFT_OUT = "";

function byHeadings(headings: Heading[], { titles, rows }: Block): ColumnUse[] {
  const fromZero = headings.some(({ chain }) => chain === 0);
  const titleUnit = /\b(dBW|mW)\b|(?<=[([])W(?=[)\]])/.exec(titles.join(" "))?.[0] ?? "";
  return headings.map(({ text, column, chain, unit, derived }, position) => {
    if (derived) return { use: LEFT_OUT, unit };
    const texts = rows.flatMap((cells) => cells[position] || []);
    if (column?.understands && !texts.some(column.understands)) {
      const hasOtherKey = headings.some(
        (other) => other.column?.matches && other.column !== column && other.column.heading !== TX,
      );
      return { use: hasOtherKey ? LEFT_OUT : undefined, unit };
    }
    const unnamed = text === "" && rows.some((cells) => cells[position]);
    const open = chain !== undefined || unnamed;
    const use = column ? (column.field || column.matches ? column.heading : LEFT_OUT) : open ? undefined : LEFT_OUT;
    return {
      use,
      unit: unit || (use === undefined || column?.includedDb ? titleUnit : ""),
      tx: chain === undefined ? undefined : Math.min(MAX_TRANSMITTERS, chain + Number(fromZero)),
    };
  });
}

/** Leading columns whose every value names a row. One number alone could as well be a reading. */
function leadingKeys({ rows, width }: Block, target: PasteTarget): PasteColumn[] {
  const keys: PasteColumn[] = [];
  for (let position = 0; position < width - 1; position++) {
    const texts = [...new Set(rows.flatMap((cells) => cells[position] || []))];
    const names = (column: PasteColumn, text: string): boolean =>
      rowsOf(target).some((row) => attempt(() => column.matches?.(row, text)) === true);
    const key = target.columns.find(
      (column) =>
        !column.field && !keys.includes(column) && texts.length > 0 && texts.every((text) => names(column, text)),
    );
    if (!key) break;
    keys.push(key);
  }
  return keys.length > 1 || /\p{L}|\d{4}/u.test(rows[0]?.[0] ?? "") ? keys : [];
}

function byPosition(block: Block, target: PasteTarget): ColumnUse[] {
  const keys = leadingKeys(block, target);
  const values = block.width - keys.length;
  // Columns side by side may be chains as well as quantities.
  const open = chainCount(target) > 1 && values > 1;
  const fields = target.columns.slice(target.column, target.shownCount).filter(({ field }) => field);
  return Array.from({ length: block.width }, (_, position) => {
    const column = fields[position - keys.length];
    return { use: keys[position]?.heading ?? (open ? undefined : column?.heading), unit: "" };
  });
}

/** Blocks share a remembered layout only if their headings, and the quantity and unit that a title names, agree. */
function shapeName({ headings, titles, width }: Block, target: PasteTarget): string {
  const told = titles.join(" ").match(/\b(power|psd|density|obw|papr|eirp|raw|corrected|dBW|m?W)\b/gi) ?? [];
  const columns = headings?.map(({ text }) => text).join(", ");
  return [`${target.label}:`, ...told, columns ?? `${width} columns at ${target.columns[target.column]?.heading}`].join(
    " ",
  );
}

export function proposeLayout(block: Block, target: PasteTarget): PasteLayout {
  const columns = block.headings ? byHeadings(block.headings, block) : byPosition(block, target);
  const txAt = columns.findIndex(({ use }) => use === TX);
  const fromZero = block.rows.some((cells) => /^\D*0$/.test(cells[txAt] ?? ""));
  return { name: shapeName(block, target), columns, firstTx: fromZero ? 0 : 1 };
}

/** The layout kept for this shape, if the sheet still has its columns. */
export function recalledLayout(
  { name, columns: { length }, firstTx }: PasteLayout,
  kept: readonly PasteLayout[],
  { columns }: PasteTarget,
): PasteLayout | undefined {
  const exists = ({ use }: ColumnUse): boolean => use === LEFT_OUT || columns.some(({ heading }) => heading === use);
  const found = kept.find((each) => each.name === name && each.columns.length === length && each.columns.every(exists));
  return found && (firstTx === 0 ? { ...found, firstTx } : found);
}

/** One column of values that fits below the focused cell needs no preview. */
export function isPlainColumn({ headings, width, rows }: Block, target: PasteTarget): boolean {
  const fits = target.row + rows.length <= target.rowCount || (target.canGrow && target.column === 0);
  return !headings && width === 1 && fits && target.columns[target.column]?.field !== undefined;
}

/** Gives the open columns one quantity. Those that name no chain take the transmitters in order. */
export function withOpenColumnsAs(layout: PasteLayout, use: string): PasteLayout {
  let next = Math.max(0, ...layout.columns.map(({ tx = 0 }) => tx));
  const columns = layout.columns.map((column) =>
    column.use === undefined ? { ...column, use, tx: column.tx ?? Math.min(MAX_TRANSMITTERS, ++next) } : column,
  );
  return { ...layout, columns };
}

export const takesUnit = (target: PasteTarget, { use }: ColumnUse): boolean =>
  use === undefined ||
  isNumeric(
    target,
    target.columns.findIndex(({ heading }) => heading === use),
  );
