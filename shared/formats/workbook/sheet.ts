import { MAX_UNPACKED_BYTES } from "../../model/limits.ts";
import { Refusal } from "../errors.ts";
import { type Decimal, quantityOf } from "../text/cells.ts";
import { attribute, tagsOf } from "./xml.ts";

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
/** Stands for a numeric cell's decimal mark until the sheet's text cells have shown theirs. */
const MARK = "\x01";
const [referenceOf, typeOf] = [attribute("r"), attribute("t")];

export interface SheetText {
  /** Tab-separated, with each row on the line of its own number. */
  text: string;
  /** The first formula whose value was not saved. */
  unsaved?: { cell: string; row: number };
}

export function sharedStringsOf(xml: string): string[] {
  const strings: string[] = [];
  let [string, isPhonetic] = ["", false];
  for (const { name, text } of tagsOf(xml)) {
    if (name === "si") string = "";
    else if (name === "/si") strings.push(string);
    else if (name === "rPh" || name === "/rPh") isPhonetic = name === "rPh";
    else if (name === "t" && !isPhonetic) string += text;
  }
  return strings;
}

function columnOf(reference: string): number {
  return [...(/^[A-Z]{1,4}/.exec(reference)?.[0] ?? "")].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}

/** A fourth decimal keeps 4.925 from being taken for a group of thousands. */
const numberText = (value: string): string =>
  (/\.\d{3}$/.test(value.slice(-4)) ? `${value}0` : value).replace(".", MARK);

export function sheetText(xml: string, strings: string[], fileName: string, decimal?: Decimal): SheetText {
  const lines: string[] = [];
  let [line, row, column, tabs, length] = ["", 0, 0, 0, 0];
  let cell = { reference: "", type: "n", value: undefined as string | undefined, hasFormula: false };
  let [isPhonetic, hasDecimalComma] = [false, false];
  let unsaved: SheetText["unsaved"];
  const damaged = (): Refusal => new Refusal(fileName, "the workbook's cells are damaged", row || undefined);

  const textOfCell = (): string => {
    const { type, value = "" } = cell;
    if (type === "n" || value === "") return numberText(value.trim());
    if (type === "b") return value === "0" ? "FALSE" : "TRUE";
    const text = type === "s" ? strings[Number(value)] : value;
    if (text === undefined) throw damaged();
    hasDecimalComma ||= text.includes(",") && !!quantityOf(text.trim(), "comma") && !quantityOf(text.trim(), "point");
    return text.replace(/_x000[9AD]_|\p{Cc}/gu, " ").replaceAll('"', "”");
  };

  for (const tag of tagsOf(xml)) {
    const { name, text } = tag;
    if (name === "row") {
      const stated = Number(referenceOf(tag) ?? row + 1);
      if (!(Number.isInteger(stated) && stated > row && stated <= MOST_ROWS)) throw damaged();
      [line, row, column, tabs] = ["", stated, 0, 0];
    } else if (name === "c") {
      cell = { reference: referenceOf(tag) ?? "", type: typeOf(tag) ?? "n", value: undefined, hasFormula: false };
      const stated = columnOf(cell.reference) || column + 1;
      if (row === 0 || stated <= column || stated > MOST_COLUMNS) throw damaged();
      column = stated;
    } else if (name === "f") cell.hasFormula = true;
    else if (name === "rPh" || name === "/rPh") isPhonetic = name === "rPh";
    else if (name === "v" || (name === "t" && !isPhonetic)) cell.value = (cell.value ?? "") + text;
    else if (name === "/c") {
      const isSaved = cell.type === "str" ? cell.value !== undefined : !!cell.value;
      if (cell.hasFormula && !isSaved) unsaved ??= { cell: cell.reference, row };
      const content = textOfCell();
      if (content === "" || column <= tabs) continue;
      length += column - tabs + content.length;
      if (length > MAX_UNPACKED_BYTES)
        throw new Refusal(fileName, `the sheet's text is over the limit of ${MAX_UNPACKED_BYTES / 1e6} MB`, row);
      line += "\t".repeat(column - 1 - tabs) + content;
      tabs = column - 1;
    } else if (name === "/row" && row > 0) lines[row - 1] = line;
    else if (name === "/sheetData") break;
  }
  const mark = (decimal ?? (hasDecimalComma ? "comma" : "point")) === "comma" ? "," : ".";
  return { text: `${lines.join("\n").replaceAll(MARK, mark)}\n`, unsaved };
}
