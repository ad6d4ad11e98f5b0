import { describe, expect, it } from "vitest";
import { composeReport } from "./compose.ts";
import type { ReportInput } from "./context.ts";
import type { Table } from "./document.ts";
import { inputOf, maskRun, typed } from "./testing/runs.ts";

function tablesOf(input: ReportInput): Table[] {
  const { blocks, workbookTables = [] } = composeReport(input);
  return [...blocks, ...workbookTables]
    .flatMap((block) => (block.kind === "figure" ? block.details : [block]))
    .filter((block) => block.kind === "table");
}

const cellsOf = (input: ReportInput, name: string) =>
  tablesOf(input)
    .filter((table) => table.name === name)
    .flatMap(({ rows }) => rows.map(({ cells }) => cells));
const textsOf = (input: ReportInput, name: string) => cellsOf(input, name).map((row) => row.map(({ text }) => text));

describe("the document model", () => {
  it("gives each transmitter's power and their total, which it keeps unrounded", () => {
    const input = inputOf({ configurations: [typed("pair", 10, 10)] });
    expect(textsOf(input, "Transmit power")).toEqual([
      ["pair, Tx 1", "Typed", "10.00", "", "", ""],
      ["pair, Tx 2", "Typed", "10.00", "", "", ""],
      ["pair", "Total", "13.01", "17.00", "3.99", "Pass"],
    ]);
    const total = cellsOf(input, "Transmit power")[2]?.[2]?.number;
    expect(total?.value).toBeCloseTo(10 * Math.log10(20), 12);
    expect(total?.decimals).toBe(2);
  });

  it("does not call a partial sum the total", () => {
    const rows = textsOf(inputOf({ configurations: [typed("pair", 10, undefined)] }), "Transmit power");
    expect(rows[1]?.slice(1, 3)).toEqual(["No reading", "–"]);
    expect([rows[2]?.[1], rows[2]?.at(-1)]).toEqual(["Total so far", "Incomplete"]);
  });

  it("gives each row its own basis where the limits differ", () => {
    const input = inputOf({ configurations: [typed("plain", 10), { ...typed("dish", 10), antennaGainDbi: 12 }] });
    const [plain, dish] = textsOf(input, "Transmit power");
    expect(plain?.slice(2, 5)).toEqual([expect.stringMatching(/^17 dBm(?!.* less)/), "10.00", "17.00"]);
    expect(dish?.slice(2, 5)).toEqual([expect.stringContaining("less 3 dB for 12 dBi"), "10.00", "14.00"]);
    const items = composeReport(input).blocks.flatMap((block) => (block.kind === "list" ? block.items : []));
    expect(items).toContainEqual(expect.stringMatching(/^Transmit power: 17 dBm.*; 17 dBm.* less 3 dB for 12 dBi/));
  });

  it("shows a segment's narrow failure with enough decimals, on its own side", () => {
    const beyond = cellsOf(maskRun([-49.998]), "Emission mask: case-1, Tx 1").at(-1) ?? [];
    expect(beyond[0]?.text).toBe("Over 150 %");
    expect(beyond.slice(5).map(({ text }) => text)).toEqual(["4985.000", "−49.998", "−50.000", "−0.002"]);
    expect([beyond[4]?.status, beyond[8]?.status]).toEqual([undefined, "fail"]);
  });

  it("lists every stability row, measured or not", () => {
    const stability = [
      { temperatureC: -30, voltagePercent: 100, lowerEdgeMHz: 4939.9998, upperEdgeMHz: 4980 },
      { temperatureC: 50, voltagePercent: 100, planned: true as const },
    ];
    expect(textsOf(inputOf({ stability }), "Stability conditions")).toEqual([
      ["−30", "100", "–", "4939.9998", "4980.0000", "−0.0002", "Outside"],
      ["50", "100", "–", "–", "–", "–", "Not measured"],
    ]);
  });

  it("marks a practice figure that the run changed", () => {
    const rows = textsOf(inputOf({ practice: { coldC: -20 } }), "Practice figures");
    const figures = rows.flatMap((row) => [row.slice(0, 3), row.slice(3)]);
    expect(figures.filter(([label]) => label?.includes("changed"))).toEqual([
      ["Cold test (changed from −30)", "−20", "°C"],
    ]);
  });

  it("has a cell for every column of every table", () => {
    const input = maskRun([-65, -45]);
    input.run.configurations.push({ ...typed("odd", 5, 6), bandwidthMHz: 7 });
    for (const { name, columns, rows } of tablesOf(input)) {
      expect(new Set(rows.map(({ cells }) => cells.length)), name).toEqual(new Set([columns.length]));
    }
  });
});
