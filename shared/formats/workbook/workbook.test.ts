import { expect, test } from "vitest";
import { readLossFile } from "../index.ts";
import { type Cell, TRACE_SHEET, workbookParts, zipped } from "../testing/families.ts";
import { POINTS, pointsOf } from "../testing/fixtures.ts";

const workbook = (sheets: Record<string, Cell[][]>): Uint8Array => zipped(workbookParts(sheets));
const withLevel = (cell: Cell): Uint8Array => workbook({ Data: TRACE_SHEET.with(4, [4.9651, cell]) });

/** Changes a field of the last part's entry in the archive's directory. */
function withEntryField(offset: number, value: number): Uint8Array {
  const zip = Buffer.from(workbook({ Data: TRACE_SHEET }));
  zip.writeUInt32LE(value, zip.lastIndexOf("PK\x01\x02") + offset);
  return zip;
}

test.each<Cell>([
  3.5,
  "3.5",
  "3,5",
  { xml: ' t="inlineStr"><is><r><t>3</t></r><r><t>&#46;5</t></r></is>' },
  { xml: "><f>7/2</f><v>3.5</v>" },
])("reads a level stored as %j", (cell) => expect(pointsOf(withLevel(cell))).toEqual(POINTS));

test("a stored number's point is never taken for a group of thousands", () => {
  const table = readLossFile(
    workbook({
      Data: [
        ["MHz", "Loss (dB)"],
        [1.125, 1],
        [6.125, 2],
      ],
    }),
    "c.xlsx",
  );
  expect([...table.frequenciesHz]).toEqual([1.125e6, 6.125e6]);
});

test("finds the only sheet with a table, and asks when there are several", () => {
  expect(pointsOf(workbook({ Notes: [["Bench 2"]], Empty: [], Data: TRACE_SHEET }))).toEqual(POINTS);
  const two = workbook({ Low: TRACE_SHEET.slice(0, -1), Mid: TRACE_SHEET });
  expect(() => pointsOf(two)).toThrow("give --sheet (Low, Mid)");
  expect(pointsOf(two, { sheet: "Mid" })).toEqual(POINTS);
  expect(() => pointsOf(two, { sheet: "High" })).toThrow('no sheet "High"');
});

test.each([
  [withLevel({ xml: "><f>7/2</f><v/>" }), /line 5: the formula in cell C5 has no saved value/],
  [withLevel({ xml: ' t="e"><v>#DIV/0!</v>' }), /line 5: the level "#DIV\/0!"/],
  [withEntryField(24, 300e6), /unpacks to over the limit of 256 MB/],
  [withEntryField(24, 10), /damaged/],
  [withEntryField(16, 1), /damaged/],
  [zipped({ "content.xml": "<x/>" }), /not an xlsx workbook/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /old \.xls/],
])("refuses with the cause (%#: $1)", (bytes, cause) => expect(() => pointsOf(bytes)).toThrow(cause));
