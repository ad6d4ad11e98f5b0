import type { Content } from "pdfmake/build/pdfmake.js";
import type { Column, Fact, Row, Table } from "../document.ts";
import type { Printable } from "./glyphs.ts";
import { CELL_PADDING, columnWidths, INK, MANY_COLUMNS, ruled, SIZES, STATUS_INK } from "./theme.ts";

const HEADER = { bold: true, color: INK.accent, fillColor: INK.tint };
/** Keeps text clear of the right-aligned figures before it. */
const GUTTER = 6;
const MOST_KEPT_TOGETHER = 9;
/** These go to the next page together, so that no fact stands there alone. */
const LAST_FACTS = 3;
const FACT_RULE = 0.4;

function placement(columns: readonly Column[], index: number): Content {
  if (columns[index]?.numeric) return { alignment: "right" };
  return columns[index - 1]?.numeric ? { margin: [GUTTER, 0, 0, 0] } : {};
}

function headerRows({ columns, dense }: Table, printable: Printable): Content[][] {
  const titles = columns.map(({ title, unit }, index) => ({
    text: printable(unit ? `${title}${dense ? " " : "\n"}(${unit})` : title),
    ...HEADER,
    ...placement(columns, index),
  }));
  if (!columns.some(({ group }) => group)) return [titles];
  const groups = columns.map(({ group }, index): Content => {
    if (!group) return { text: "", ...HEADER };
    if (columns[index - 1]?.group === group) return {};
    const colSpan = columns.filter((column) => column.group === group).length;
    return { text: printable(group), ...HEADER, colSpan, alignment: "center" };
  });
  return [groups, titles];
}

function bodyRow({ cells, role }: Row, columns: readonly Column[], printable: Printable): Content[] {
  return cells.map(({ text, status }, index) => ({
    // A port's number stays on the line of its "Tx".
    text: printable(text).replace(/\bTx (?=\d)/g, "Tx\u00a0"),
    ...placement(columns, index),
    ...(role === "term" && { color: INK.muted }),
    ...(role === "total" && (index < 2 || columns[index]?.numeric) && { bold: true }),
    ...(status && { ...STATUS_INK[status], bold: status !== "not-applicable" }),
  }));
}

/** Each total with its terms, which stay on one page. Any other row is a group of one. */
function grouped(rows: readonly Row[]): Row[][] {
  const groups: Row[][] = [];
  for (const row of rows) {
    const open = groups.at(-1);
    if (open?.at(-1)?.role === "term" && open.length < MOST_KEPT_TOGETHER) open.push(row);
    else groups.push([row]);
  }
  return groups;
}

export function tableContent(table: Table, printable: Printable): Content {
  const { columns, rows, dense } = table;
  const header = headerRows(table, printable);
  const padding = dense ? 0.8 : 1.3;
  const side = columns.length > MANY_COLUMNS ? CELL_PADDING / 2 : CELL_PADDING;
  const widths = (): number[] =>
    columnWidths(
      columns.map(({ width }) => width),
      side,
    );
  const body = grouped(rows).flatMap((group): Content[][] => {
    const lines = group.map((row) => bodyRow(row, columns, printable));
    if (lines.length === 1) return lines;
    const inner: Content = {
      table: { widths: widths(), body: lines },
      layout: ruled(padding, () => 0, side),
      colSpan: columns.length,
      margin: [-side, -padding, -side, -padding],
    };
    return [columns.map((_, index) => (index === 0 ? inner : {}))];
  });
  return {
    table: {
      widths: widths(),
      body: [...header, ...body],
      headerRows: header.length,
      keepWithHeaderRows: 1,
      dontBreakRows: true,
    },
    layout: ruled(padding, (line) => (line >= header.length ? 0.4 : 0), side),
    fontSize: dense ? SIZES.small : SIZES.table,
    lineHeight: 1,
    margin: [0, 0, 0, 6],
  };
}

export function factsContent(facts: readonly Fact[], printable: Printable): Content {
  const body = facts.map(({ label, value }) => [
    { text: printable(label), color: INK.muted },
    { text: printable(value) },
  ]);
  const part = (rows: Content[][], below: number): Content => ({
    table: { widths: columnWidths([146, 358]), body: rows },
    layout: ruled(1.5, () => FACT_RULE),
    lineHeight: 1,
    margin: [0, 0, 0, below],
  });
  const hasShortEnd = facts.slice(-LAST_FACTS).every(({ value }) => value.length < 100 && !value.includes("\n"));
  if (facts.length <= LAST_FACTS || !hasShortEnd) return part(body, 8);
  // The two parts share a rule.
  const end: Content = { stack: [part(body.slice(-LAST_FACTS), 8)], unbreakable: true };
  return { stack: [part(body.slice(0, -LAST_FACTS), -FACT_RULE), end] };
}
