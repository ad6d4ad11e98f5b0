// A template's page may be narrower than a table was drawn for, and a figure broken over two lines is misread.
import type { Table } from "../document.ts";

/** Of Arial's digits, in ems. A point is half as wide. */
const DIGIT_EM = 0.56;
/** In characters: a longer word, such as a file's name or its hash, may be broken. */
const LONGEST_KEPT = { figure: 14, word: 10, title: 9 };
const LEAST_TYPE_POINTS = 5.5;

/** In points. `padding` is that of each side of a cell. */
export interface Fit {
  widths: number[];
  type: number;
  padding: number;
}

function widestWord(text: string, most: number): number {
  const length = (word: string): number => word.length - (word.split(".").length - 1) / 2;
  return text.split(/\s/).reduce((widest, word) => Math.max(widest, Math.min(most, length(word))), 0);
}

/** Columns with room to spare give it to those without. Only if that is not enough do the padding and the type shrink. */
export function fitColumns({ columns, rows }: Table, width: number, typePoints: number): Fit {
  const ems = columns.map(({ title, numeric }, index) => {
    const most = numeric ? LONGEST_KEPT.figure : LONGEST_KEPT.word;
    const widest = rows.reduce((so, { cells }) => Math.max(so, widestWord(cells[index]?.text ?? "", most)), 0);
    return DIGIT_EM * Math.max(widest, widestWord(title, LONGEST_KEPT.title));
  });
  // Words that follow a figure are indented from it.
  const indent = (index: number): number => (!columns[index]?.numeric && columns[index - 1]?.numeric ? 5 : 0);
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const needs = (type: number, padding: number): number[] =>
    ems.map((em, index) => em * type + 2 * padding + indent(index) + 0.5);
  const padding = sum(needs(typePoints, 3)) <= width ? 3 : 1.5;
  let type = typePoints;
  while (type > LEAST_TYPE_POINTS && sum(needs(type, padding)) > width) type -= 0.5;
  const needed = needs(type, padding);
  const scale = width / sum(columns.map((column) => column.width));
  const spare = columns.map((column, index) => Math.max(0, column.width * scale - (needed[index] ?? 0)));
  const kept = Math.max(0, width - sum(needed)) / (sum(spare) || 1);
  return { widths: needed.map((need, index) => need + kept * (spare[index] ?? 0)), type, padding };
}
