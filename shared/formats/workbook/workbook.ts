// Reads a workbook's cells as text. ExcelJS and read-excel-file are asynchronous, which `readSource` is not, and
// SheetJS is no longer kept on npm. None of them bounds what a small file may unpack to.
import type { ReadOptions } from "../../model/trace.ts";
import { AmbiguousFileError, quoted, Refusal } from "../errors.ts";
import { refuseOversize } from "../limits.ts";
import { findLayout } from "../table/layout.ts";
import { textBytes, textOf } from "../text/decode.ts";
import { openText, previewFrom, type TextFile } from "../text/lines.ts";
import { type SheetText, sharedStringsOf, sheetText } from "./sheet.ts";
import { attribute, tagsOf } from "./xml.ts";
import { openZip } from "./zip.ts";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const MOST_SHEETS = 1000;

interface Sheet {
  name: string;
  read: () => SheetText;
}

function sheetsOf(bytes: Uint8Array, name: string, { decimal }: ReadOptions): Sheet[] {
  const unzip = openZip(bytes, name);
  const part = (path: string): string => {
    const content = unzip(path);
    if (!content)
      throw new Refusal(
        name,
        `this zip archive has no ${quoted(path)}, so it is not an xlsx workbook; save the table as xlsx or CSV`,
      );
    return textOf(textBytes(content, name));
  };
  const elements = (path: string, element: string) => {
    const found = [];
    for (const tag of tagsOf(part(path))) {
      if (tag.name === element && found.push(tag) > MOST_SHEETS)
        throw new Refusal(name, `the workbook has over ${MOST_SHEETS} sheets`);
    }
    return found;
  };
  const listed = elements("xl/workbook.xml", "sheet");
  const links = elements("xl/_rels/workbook.xml.rels", "Relationship").map((tag) => {
    const target = attribute("Target")(tag) ?? "";
    const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
    return { id: attribute("Id")(tag), type: attribute("Type")(tag) ?? "", path };
  });
  const shared = links.find(({ type }) => type.endsWith("/sharedStrings"));
  const strings = shared ? sharedStringsOf(part(shared.path)) : [];
  return listed.map((tag, index) => {
    const id = attribute("id")(tag);
    const path = links.find((link) => link.id === id)?.path ?? "its sheet";
    return {
      name: attribute("name")(tag) || `Sheet${index + 1}`,
      read: () => sheetText(part(path), strings, name, decimal),
    };
  });
}

function holdsTable(open: () => TextFile): boolean {
  try {
    return findLayout(open()).sample.length >= 2;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function openWorkbook(bytes: Uint8Array, name: string, options: ReadOptions): TextFile {
  refuseOversize(bytes, name);
  const all = sheetsOf(bytes, name, options);
  const named = all.filter((sheet) => options.sheet === undefined || sheet.name === options.sheet);
  if (named.length === 0 && options.sheet !== undefined) {
    const names = all.slice(0, 10).map((sheet) => quoted(sheet.name));
    throw new Refusal(name, `the workbook has no sheet ${quoted(options.sheet)}, but has ${names.join(", ")}`);
  }
  const filled = named
    .map((sheet) => {
      const { text, unsaved } = sheet.read();
      const label = all.length > 1 ? `${name}, sheet ${quoted(sheet.name)}` : name;
      const open = (): TextFile => openText(new TextEncoder().encode(text), label, options);
      return { name: sheet.name, label, isEmpty: !/\S/.test(text), unsaved, open };
    })
    .filter(({ isEmpty, unsaved }) => unsaved || !isEmpty);
  const tables = filled.length > 1 ? filled.filter(({ unsaved, open }) => unsaved || holdsTable(open)) : filled;
  if (tables.length > 1) {
    const preview = tables
      .slice(0, 8)
      .flatMap((sheet) => [`[${sheet.name}]`, ...(sheet.unsaved ? [] : previewFrom(sheet.open()).slice(0, 3))]);
    const choices = tables.map((sheet) => ({ value: sheet.name, label: sheet.name }));
    throw new AmbiguousFileError(name, "more than one sheet holds a table", {
      option: "sheet",
      prompt: "Which sheet is to be read?",
      choices,
      preview,
    });
  }
  const sheet = tables[0] ?? filled[0];
  if (!sheet) throw new Refusal(name, `the ${options.sheet === undefined ? "workbook" : "sheet"} is empty`);
  if (sheet.unsaved) {
    const cause = `the formula in cell ${sheet.unsaved.cell} has no saved value; open the workbook in a spreadsheet and save it again`;
    throw new Refusal(sheet.label, cause, sheet.unsaved.row);
  }
  return sheet.open();
}

/** A text file as it is, or a workbook's sheet as tab-separated text. */
export function openTextOrSheet(bytes: Uint8Array, name: string, options: ReadOptions): TextFile {
  const startsWith = (mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(COMPOUND_FILE)) {
    throw new Refusal(
      name,
      "this is an old .xls workbook or one with a password; save it as xlsx with none, or as CSV",
    );
  }
  return (startsWith(ZIP) ? openWorkbook : openText)(bytes, name, options);
}
