import { type IParagraphOptions, type ITableCellOptions, Paragraph, Table, TableCell, TableRow } from "docx";
import type { Block, Column, Fact, Table as ResultTable, Signer } from "../document.ts";
import { INK, STATUS_INK } from "../pdf/theme.ts";
import { fitColumns } from "./column-fit.ts";
import { PackedTable } from "./packed-table.ts";
import { pictureRun } from "./pictures.ts";
import { hex, STATUS_STYLES, TYPE_POINTS, twips } from "./styles.ts";
import { styled } from "./text.ts";

/** The width of the text in points, and whether the block stays on the page of what follows it. */
export interface TableLayout {
  width: number;
  keepNext?: boolean;
  /** Result tables are kept as text, to save memory. */
  packed?: boolean;
  /** Facts are set closer, since a lab's letterhead leaves the cover less room. */
  tight?: boolean;
}

/** A table up to this long is never split between pages. */
const SHORT_ROWS = 12;
/** A row with more text than this might not fit on a page, where Word would cut it off. */
const LONG_ROW = { characters: 900, lines: 20 };
const SIGNATURE = { width: 100, height: 30 };
const LABEL_AND_VALUE = [146, 358];
const TIGHT = { spacing: { before: twips(1), after: twips(1) } };
const NO_LINE = { style: "none", size: 0 } as const;
const RULE = { style: "single", size: 4, color: hex(INK.rule) } as const;

interface GridRow {
  cells: ITableCellOptions[];
  header?: boolean;
  long?: boolean;
}

function isLong(text: string): boolean {
  return text.length > LONG_ROW.characters || text.split("\n").length > LONG_ROW.lines;
}

function fill(colour: string | undefined): Pick<ITableCellOptions, "shading"> {
  return colour ? { shading: { type: "clear", color: "auto", fill: hex(colour) } } : {};
}

const gap = (keepNext?: boolean): Paragraph => styled("TableGap", "", { keepNext });

/** Fixed widths: only in those is a long word broken. */
function grid(
  shares: readonly number[],
  rows: GridRow[],
  { width, keepNext }: TableLayout,
  padding = 3,
): [Table, Paragraph] {
  const total = shares.reduce((sum, share) => sum + share, 0);
  const columnWidths = shares.map((share) => twips((width * share) / total));
  const table = new Table({
    layout: "fixed",
    width: { size: twips(width), type: "dxa" },
    columnWidths,
    margins: { left: twips(padding), right: twips(padding) },
    borders: {
      top: NO_LINE,
      left: NO_LINE,
      right: NO_LINE,
      insideVertical: NO_LINE,
      insideHorizontal: RULE,
      bottom: RULE,
    },
    rows: rows.map(({ cells, header, long }) => {
      let column = 0;
      const children = cells.map((cell) => {
        const from = column;
        column += cell.columnSpan ?? 1;
        const size = columnWidths.slice(from, column).reduce((sum, one) => sum + one, 0);
        return new TableCell({ ...cell, width: { size, type: "dxa" } });
      });
      return new TableRow({ children, tableHeader: header, cantSplit: !long });
    }),
  });
  return [table, gap(keepNext)];
}

function keepsNext(index: number, count: number, { keepNext }: TableLayout): boolean {
  return index === count - 1 ? keepNext === true : count <= SHORT_ROWS || index === 0 || index === count - 2;
}

function placement(columns: readonly Column[], index: number): IParagraphOptions {
  if (columns[index]?.numeric) return { alignment: "right" };
  return columns[index - 1]?.numeric ? { indent: { left: twips(5) } } : {};
}

function headerRows({ columns, dense }: Pick<ResultTable, "columns" | "dense">, size?: number): GridRow[] {
  const cell = (text: string, options: IParagraphOptions): ITableCellOptions => ({
    children: [styled(dense ? "DenseTableHeading" : "TableHeading", text, { ...options, keepNext: true }, { size })],
    ...fill(INK.tint),
  });
  const titles = columns.map(({ title, unit }, index) =>
    cell(unit ? `${title}${dense ? " " : "\n"}(${unit})` : title, placement(columns, index)),
  );
  const groups = columns.flatMap(({ group }, index) => {
    if (!group) return [cell("", {})];
    if (columns[index - 1]?.group === group) return [];
    const others = columns.slice(index).findIndex((column) => column.group !== group);
    return [{ ...cell(group, { alignment: "center" }), columnSpan: others < 0 ? columns.length - index : others }];
  });
  return (columns.some(({ group }) => group) ? [groups, titles] : [titles]).map((cells) => ({ cells, header: true }));
}

export function resultTable(table: ResultTable, setting: TableLayout): [Table, Paragraph] {
  if (setting.packed) {
    return [new PackedTable(() => resultTable(table, { ...setting, packed: false })[0]), gap(setting.keepNext)];
  }
  const { columns, rows, dense } = table;
  const usual = dense ? TYPE_POINTS.dense : TYPE_POINTS.usual;
  const { widths, type, padding } = fitColumns(table, setting.width, usual);
  const size = type < usual ? 2 * type : undefined;
  const body = rows.map(({ cells, role }, row): GridRow => {
    const keepNext = role === "term" || keepsNext(row, rows.length, setting);
    return {
      long: cells.some(({ text }) => isLong(text)),
      cells: cells.map(({ text, status }, index) => {
        const look = status
          ? { style: STATUS_STYLES[status] }
          : { bold: role === "total" || undefined, color: role === "term" ? hex(INK.muted) : undefined };
        const options = { ...placement(columns, index), keepNext };
        return {
          children: [styled(dense ? "DenseTableText" : "TableText", text, options, { ...look, size })],
          ...fill(status && STATUS_INK[status].fillColor),
        };
      }),
    };
  });
  return grid(widths, [...headerRows(table, size), ...body], setting, padding);
}

export function factsTable(facts: readonly Fact[], setting: TableLayout): (Table | Paragraph)[] {
  const rows = facts.map(({ label, value }, index): GridRow => {
    const options = { keepNext: keepsNext(index, facts.length, setting), ...(setting.tight && TIGHT) };
    const paragraphs = [styled("Fact", label, options, { color: hex(INK.muted) }), styled("Fact", value, options)];
    return { long: isLong(value), cells: paragraphs.map((paragraph) => ({ children: [paragraph] })) };
  });
  return rows.length > 0 ? grid(LABEL_AND_VALUE, rows, setting) : [];
}

export function verdictTable(block: Extract<Block, { kind: "verdict" }>, setting: TableLayout): [Table, Paragraph] {
  const { color, fillColor = "#e6f3ea" } = STATUS_INK[block.verdict];
  const line = { ...RULE, size: 8, color: hex(color) };
  const common = { ...fill(fillColor), borders: { top: line, bottom: line }, verticalAlign: "center" } as const;
  const word = [styled("TableText", "Verdict"), styled("Verdict", block.label, {}, { color: hex(color) })];
  const cells = [word, [styled("Fact", block.text)]].map((children) => ({ ...common, children }));
  return grid(LABEL_AND_VALUE, [{ cells }], setting);
}

export async function signatureTable(signers: readonly Signer[], setting: TableLayout): Promise<(Table | Paragraph)[]> {
  if (signers.length === 0) return [];
  const columns = ["Role", "Name", "Signature", "Date"].map((title) => ({ title, width: 1 }));
  const rows = signers.map(async ({ role, name, title, signed }, index) => {
    const keepNext = keepsNext(index, signers.length, setting);
    const words = (text = ""): Paragraph =>
      styled("Fact", text, { spacing: { before: twips(9), after: twips(9) }, keepNext });
    const mark = signed?.picture
      ? new Paragraph({ keepNext, children: [await pictureRun(signed.picture, SIGNATURE, `Signature of ${name}`)] })
      : words(signed && "Approval recorded");
    const cells = [words(role), words([name, title].filter(Boolean).join("\n")), mark, words(signed?.at)];
    return { cells: cells.map((paragraph) => ({ children: [paragraph] })) };
  });
  return grid([90, 164, 140, 110], [...headerRows({ columns }), ...(await Promise.all(rows))], setting);
}
