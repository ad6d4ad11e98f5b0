import { expect, it } from "vitest";
import type { Table } from "../document.ts";
import { fitColumns } from "./column-fit.ts";

const tableOf = (...widths: number[]): Table => ({
  kind: "table",
  name: "Edges",
  columns: widths.map((width) => ({ title: "At", width, numeric: true })),
  rows: [{ cells: widths.map(() => ({ text: "4965.000" })) }],
});
/** In Arial, seven digits of 0.556 em and a point of 0.278. */
const FIGURE_EM = 4.17;

it("leaves the columns of a table that fits", () => {
  expect(fitColumns(tableOf(1, 3), 400, 7).widths).toEqual([expect.closeTo(100), expect.closeTo(300)]);
});

it.each([
  [[1, 30], 400, 7],
  [Array<number>(13).fill(1), 400, 6.5],
])("keeps each figure on one line, in the largest type that allows it", (shares, width, largest) => {
  const { widths, type, padding } = fitColumns(tableOf(...shares), width + 5, 7);
  expect(type).toBe(largest);
  expect(Math.min(...widths) - 2 * padding).toBeGreaterThan(FIGURE_EM * type);
  expect(widths.reduce((sum, one) => sum + one)).toBeCloseTo(width + 5);
});
