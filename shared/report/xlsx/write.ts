import writeXlsxFile, { type CellObject, type Feature, type Sheet } from "write-excel-file/universal";
import { getCellAddress } from "write-excel-file/utility";
import type { Evaluation } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { NONE } from "../blocks.ts";
import type { Cell, ReportDocument } from "../document.ts";
import { INK, STATUS_INK } from "../pdf/theme.ts";
import { storable } from "../storable.ts";
import { fullTextSheet } from "./full-text.ts";
import { resultSheets } from "./results.ts";
import { caveatSheets, type DataSheet, type SheetRow, summaryRows } from "./sheets.ts";

/** A sheet's title and its marks stand above the header, with a blank row that keeps them out of a sort. */
const HEADER_ROW = 3;
/** In characters. */
const WIDTHS = { least: 10, most: 60, filterButton: 4, summary: 85, untitled: 20 };
/** In points. */
const HEIGHTS = { line: 13.5, most: 409 };
/** The columns that a line of prose runs over. */
const PROSE_SPAN = 7;
/** The order of a font's properties in Microsoft's schema, which the library does not keep. */
const FONT_ORDER = ["b", "i", "strike", "u", "sz", "color", "name", "family", "scheme"];
const MOST_IN_A_CELL = 32_767;
const HEADER: CellObject = { fontWeight: "bold", textColor: INK.accent, backgroundColor: INK.tint, wrap: true };

/** Always a string in the text format, so that `=1+1` is no formula even after an edit. */
function text(value: string, look: CellObject = {}): CellObject {
  // A spreadsheet reads _x0041_ as an escaped A, unless its underscore is escaped in turn.
  const stored = storable(value.slice(0, MOST_IN_A_CELL)).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  // Older Excel shows ### for more than 255 characters in the text format.
  return { type: String, value: stored, ...(value.length <= 255 && { format: "@" }), alignVertical: "top", ...look };
}

function dataCell({ text: shown, number, status }: Cell, role?: SheetRow["role"]): CellObject {
  const look: CellObject = {
    alignVertical: "top",
    ...(role === "total" && { fontWeight: "bold" }),
    ...(role === "term" && { textColor: INK.muted }),
    ...(status && {
      fontWeight: "bold",
      textColor: STATUS_INK[status].color,
      backgroundColor: STATUS_INK[status].fillColor,
    }),
  };
  if (!number || !Number.isFinite(number.value))
    return shown === NONE || shown === "" ? look : text(shown, { ...look, wrap: true, align: "left", indent: 1 });
  const unit = number.unit ? `" ${number.unit.replaceAll('"', "")}"` : "";
  return { ...look, type: Number, value: number.value, format: `${(0).toFixed(number.decimals)}${unit}` };
}

/** LibreOffice does not always make a row taller for wrapped text, and no spreadsheet does for merged cells. */
function withHeight(cell: CellObject, width: number): CellObject {
  if (!cell.wrap) return cell;
  const lines = String(cell.value ?? "").split("\n");
  const wrapped = lines.reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / width)), 0);
  return wrapped > 1 ? { ...cell, height: Math.min(HEIGHTS.most, HEIGHTS.line * wrapped) } : cell;
}

function dataRow({ cells, role }: SheetRow, titled: number): (CellObject | null)[] {
  return cells.flatMap((cell, index) => {
    // Labels beside a whole table are there to filter by, and leave the screen to it.
    if (index < titled && cells.length > titled) return text(cell.text, { textColor: INK.muted });
    if (role === "header") return withHeight(text(cell.text, HEADER), WIDTHS.untitled - 3);
    if (role !== "prose" || index < cells.length - 1)
      return withHeight(dataCell(cell, role), index < titled ? WIDTHS.most : WIDTHS.untitled - 3);
    const merged = withHeight({ ...dataCell(cell), columnSpan: PROSE_SPAN }, PROSE_SPAN * WIDTHS.untitled);
    return [merged, ...Array<null>(PROSE_SPAN - 1).fill(null)];
  });
}

function banner(title: string, { draft, stamp, reference, subject }: ReportDocument): CellObject[][] {
  const marks = [draft && "DRAFT", stamp, reference, subject].filter(Boolean).join(" · ");
  return [
    [text(title, { fontWeight: "bold", fontSize: 13, textColor: INK.accent })],
    [text(marks, draft || stamp ? { fontWeight: "bold", textColor: STATUS_INK.fail.color } : {})],
    [],
  ];
}

function dataSheet({ name, titles, rows }: DataSheet, report: ReportDocument): Sheet<Blob> {
  const labelled = rows.some(({ cells }) => cells.length > titles.length);
  const columns = titles.map((title, index) => {
    const least = Math.max(WIDTHS.least, title.length + WIDTHS.filterButton);
    const widest = rows.reduce((most, { cells }) => Math.max(most, (cells[index]?.text.length ?? 0) + 3), least);
    return { width: Math.min(labelled ? WIDTHS.untitled : WIDTHS.most, widest) };
  });
  const body = rows.map((row) => dataRow(row, titles.length));
  while (body.some((row) => row.length > columns.length)) columns.push({ width: WIDTHS.untitled });
  const data = [...banner(name, report), titles.map((title) => text(title, HEADER)), ...body];
  return { sheet: name, data, columns, stickyRowsCount: HEADER_ROW + 1, orientation: "landscape" };
}

function summarySheet(report: ReportDocument): Sheet<Blob> {
  const rows = summaryRows(report).map(([label, cell]) => [
    text(label, { textColor: INK.muted, wrap: true }),
    withHeight(dataCell(cell), WIDTHS.summary),
  ]);
  return {
    sheet: "Report",
    data: [...banner(report.title, report), ...rows],
    columns: [{ width: 32 }, { width: WIDTHS.summary }],
    showGridLines: false,
    orientation: "landscape",
  };
}

/** The library has no filters of its own. The first sheet is not a table. */
function filters(tables: readonly DataSheet[]): Feature<Blob> {
  function transform(xml: string, _options: unknown, { sheetIndex }: { sheetIndex: number }): string {
    const table = tables[sheetIndex - 1];
    if (!table) return xml;
    const last = getCellAddress(HEADER_ROW + table.rows.length, table.titles.length - 1);
    return xml.replace("</sheetData>", `</sheetData><autoFilter ref="${getCellAddress(HEADER_ROW, 0)}:${last}"/>`);
  }
  return { files: { transform: { "xl/worksheets/sheet{id}.xml": { transform } } } };
}

function withFontsInOrder(styles: string): string {
  const rank = (property: string): number => FONT_ORDER.indexOf(/\w+/.exec(property)?.[0] ?? "");
  return styles.replace(/(?<=<font>).*?(?=<\/font>)/g, (font) =>
    (font.match(/<[^>]*>/g) ?? []).toSorted((a, b) => rank(a) - rank(b)).join(""),
  );
}

const ORDERED_FONTS: Feature<Blob> = { files: { transform: { "xl/styles.xml": { transform: withFontsInOrder } } } };

export async function writeXlsx(
  report: ReportDocument,
  run: Run,
  evaluation: Evaluation,
  onProgress?: (fraction: number) => void,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const tables = [...resultSheets(run, evaluation), ...caveatSheets(run, evaluation), fullTextSheet(report)];
  const sheets = [summarySheet(report), ...tables.map((table) => dataSheet(table, report))];
  onProgress?.(0.5);
  const blob = await writeXlsxFile(sheets, {
    fontFamily: "Arial",
    fontSize: 10,
    features: [filters(tables), ORDERED_FONTS],
  }).toBlob();
  const bytes = new Uint8Array(await blob.arrayBuffer());
  onProgress?.(1);
  const cut = tables.filter(({ rows }) =>
    rows.some(({ cells }) => cells.some((cell) => cell.text.length > MOST_IN_A_CELL)),
  );
  return {
    bytes,
    warnings: cut.map(({ name }) => `A text in “${name}” is longer than a cell can hold, and is cut short.`),
  };
}
