// A list whose items come whole: each line of a block updates the item that it names, or adds one.
import { InputError, type PasteLayout, problemsWith } from "@maskbench/rules";
import type { z } from "zod";
import type { AnyEditor } from "../binding.ts";
import { sentence } from "../editor.ts";
import type { Codec } from "../field.ts";
import { questionAbout } from "../questions.ts";
import type { Block } from "./block.ts";
import { DATE, DATE_ORDERS, type DateOrder, isAmbiguousDate, parseDate } from "./dates.ts";
import { IF_RIGHT, withUnit } from "./plan.ts";
import type { PastePlan, PlannedCell, PlannedRow, RowChoice } from "./planned.ts";
import { attempt, type PasteTarget } from "./target.ts";

export type Item = Record<string, unknown>;

export interface ListColumn {
  key: string;
  heading: string;
  codec: Codec;
  aliases?: readonly string[];
  /** A blank repeats the line above, as a merged cell does. */
  merges?: boolean;
}

export interface PasteList {
  label: string;
  columns: readonly ListColumn[];
  items: readonly Item[];
  /** Of one item. */
  schema: z.ZodType;
  /** Whether a line's values speak of this item. */
  isSame(item: Item, values: Item): boolean;
  nameOf(item: Item): string;
  /** Gives an item what follows from its values. It may throw an InputError. */
  complete?(item: Item, others: readonly Item[]): Item;
  store(draft: never, items: Item[]): void;
}

/** Names that differ only in case and spacing are one. */
export const sameName = (a: unknown, b: unknown): boolean =>
  new Set([a, b].map((name) => `${name ?? ""}`.toLowerCase().replace(/[\s_-]/g, ""))).size === 1;

export function listTarget(list: PasteList, firstHeading?: string): PasteTarget {
  const { label, columns, items } = list;
  return {
    label,
    columns: columns.map(({ key, heading, aliases, codec }) => ({
      heading,
      aliases,
      field: (row) => ({ path: [row, key], label: heading, codec }),
    })),
    shownCount: columns.length,
    rowCount: items.length,
    canGrow: true,
    isList: true,
    rowName: (row) => list.nameOf(items[row] ?? {}),
    valueAt: () => undefined,
    doubtAbout: (text, binding) => questionAbout(text, binding, undefined)?.message,
    row: 0,
    column: Math.max(
      0,
      columns.findIndex(({ heading }) => heading === firstHeading),
    ),
  };
}

const NOTHING = /^(|[-–—]+|n\/a)$/i;

function readCell(text: string, unit: string, { codec, heading }: ListColumn, order?: DateOrder): unknown {
  if (codec === DATE) return parseDate(text, order);
  const typed = codec.numeric ? withUnit(text, unit) : text;
  const doubt = questionAbout(typed, { path: [], label: heading, codec }, undefined);
  if (doubt) throw new InputError(`${doubt.message} ${IF_RIGHT}`);
  return codec.parse(typed);
}

export function planList(
  block: Block,
  layout: PasteLayout,
  list: PasteList,
  editor: AnyEditor,
  choices: ReadonlyMap<number, RowChoice> = new Map(),
  answer?: string,
): PastePlan {
  const columns = layout.columns.map(({ use }) => list.columns.find(({ heading }) => heading === use));
  const unclearDate = block.rows
    .flatMap((line) => line.filter((_, at) => columns[at]?.codec === DATE))
    .find(isAmbiguousDate);
  const orders = unclearDate
    ? DATE_ORDERS.map((each) => `${each}: ${unclearDate} is ${parseDate(unclearDate, each)}`)
    : [];
  const order = DATE_ORDERS[orders.indexOf(answer ?? "")];
  const items = [...list.items];
  const taken = new Set<number>();
  let above: string[] = [];

  const planLine = (line: string[], index: number): PlannedRow => {
    if (!line.some(Boolean)) return { rows: [], cells: [] };
    above = columns.map((column, at) => line[at] || (column?.merges && above[at]) || "");
    const cells = above.map((text): PlannedCell => ({ text, writes: [] }));
    const cellOf = (key: unknown): PlannedCell | undefined => cells[columns.findIndex((each) => each?.key === key)];
    const out = (why: string): PlannedRow => ({ rows: [], why, cells: cells.map((cell) => ({ ...cell, writes: [] })) });
    const choice = choices.get(index);
    if (choice === "out") return out("Left out by you.");
    if (line.slice(block.width).some(Boolean)) return out("It has more cells than there are headings.");
    const values: Item = {};
    for (const [at, cell] of cells.entries()) {
      const column = columns[at];
      if (!column || NOTHING.test(cell.text)) continue;
      const { key, codec, heading } = column;
      const value = attempt(() => readCell(cell.text, layout.columns[at]?.unit ?? "", column, order));
      if (value instanceof InputError) cell.why = value.message;
      else if (key in values && values[key] !== value) cell.why = `Another column gives ${codec.show(values[key])}.`;
      else if (key in values) cell.repeats = heading;
      else {
        values[key] = value;
        cell.writes = [{ binding: { path: [index, key], label: heading, codec }, text: cell.text }];
        const isRewritten = codec.show(value) !== cell.text && value !== Number(cell.text);
        if (isRewritten) cell.stored = `${codec.show(value)} ${codec.unit ?? ""}`;
      }
    }
    if (cells.some(({ why }) => why)) return out("A marked value is refused.");
    const fitting = choice === undefined ? items.flatMap((item, row) => (list.isSame(item, values) ? row : [])) : [];
    if (fitting.length > 1) return out(`It fits ${fitting.length} rows. Choose one.`);
    const row = typeof choice === "number" ? choice : (fitting[0] ?? items.length);
    const before = items[row] ?? {};
    // A name keeps the list's own spelling, since other records refer to it.
    for (const [key, value] of Object.entries(values)) {
      const isNumeral = /^[-+−\d\s.,]+$/.test(String(value));
      if (!isNumeral && key in before && sameName(before[key], value)) values[key] = before[key];
    }
    const merged = { ...before, ...values };
    const item = attempt(() => list.complete?.(merged, items.toSpliced(row, 1)) ?? merged);
    if (item instanceof InputError) return out(item.message);
    const changed = columns.flatMap((column) =>
      column && column.key in before && before[column.key] !== item[column.key] ? column : [],
    );
    for (const { key, codec } of changed) {
      const cell = cellOf(key) as PlannedCell;
      if (taken.has(row)) cell.why = `A line above gives ${codec.show(before[key])}.`;
      else cell.replaces = codec.show(before[key]);
    }
    if (taken.has(row)) return out(`A line above is already ${list.nameOf(before)}.`);
    const [problem] = problemsWith(list.schema, item);
    if (problem) {
      const [key] = problem.path;
      const cell = cellOf(key);
      if (cell) cell.why = String(key) in item ? sentence(problem.message) : "Needed.";
      const name = list.columns.find((column) => column.key === key)?.heading ?? "A value";
      return out(String(key) in item ? sentence(`${name} ${problem.message}`) : `${name} is needed.`);
    }
    items[row] = item;
    taken.add(row);
    return { rows: [row], cells };
  };

  const rows = block.rows.map(planLine);
  const change = (draft: unknown): void => list.store(draft as never, items);
  const refusal = taken.size > 0 ? attempt(() => editor.refusal(change)) : undefined;
  const questions = [
    layout.columns.some(({ use }) => use === undefined) && "Say what each marked column holds.",
    unclearDate && !order && "Say how the dates are written.",
    refusal && sentence(refusal.message),
  ];
  return {
    rows,
    writes: rows.flatMap(({ cells }) => cells.flatMap(({ writes }) => writes)),
    newRows: items.length - list.items.length,
    levels: false,
    variants: orders,
    variantsLabel: "The dates are written",
    question: questions.find(Boolean) || undefined,
    change,
  };
}
