import { describe, expect, it } from "vitest";
import { evaluate } from "../../rules/evaluate.ts";
import { buildRun, lone, type UseDraft, withMask } from "../../testing/runs.ts";
import { block, type Shape, shapedTrace, sweep } from "../../testing/traces.ts";
import { composeReport } from "../compose.ts";
import { writeReport } from "../index.ts";
import { all, textOf, unpack } from "../testing/office.ts";
import { read } from "../testing/pdf.ts";
import { inputOf, typed } from "../testing/runs.ts";
import { tableSheets } from "../testing/tables.ts";

// The default block's reference is −10 dBm in 200 kHz, at low power, so the limit is −50 dBm. The floor reads −80 dBm.
function swept(...traces: UseDraft[]) {
  const { run, evidence } = buildRun(lone(withMask(block(), { traces, lossDb: 0 })));
  return { ...inputOf(), run, evidence };
}
const prescan = (shape: Shape): UseDraft => ({ role: "spurious", data: sweep(shape), lossDb: 3 });
const plain = (text: string): string => text.replaceAll("−", "-");

function rowsOf(input: ReturnType<typeof swept>): string[] {
  const sheet = tableSheets(composeReport(input)).find(({ name }) => name === "Emissions");
  return (sheet?.rows ?? []).map(({ cells }) => plain(cells.map(({ text }) => text).join(" ")));
}

describe("the emissions table", () => {
  it("reads back from the PDF, the Word file and the workbook", async () => {
    const final = shapedTrace(() => -90, { fromMHz: 9880, toMHz: 9980, spikes: { 9931: -60 } });
    const spikes = { 2480: -58, 7000: -72.5, 8000: -73.5, 9930: -45, 14900: -75, 19860: -79 };
    const data = sweep({ toMHz: 22_000, spikes });
    data.levelsDbm = data.levelsDbm.map((dbm) => (dbm === -80 ? -86 : dbm));
    const input = swept({ role: "spurious", data, lossDb: 3 }, { role: "spurious", data: final, lossDb: 2 });
    const expected = [
      "Other 2480.000 – -58.00 3.00 -55.00 -50.00 5.00 Prescan Worst point",
      "Other 7000.000 – -72.50 3.00 -69.50 -50.00 19.50 Prescan –",
      "Harmonic 2 9931.000 -45.00 -60.00 2.00 -58.00 -50.00 8.00 Final –",
      "Harmonic 3 14900.000 – -75.00 3.00 -72.00 -50.00 22.00 Prescan –",
      "Harmonic 4 19860.000 – -79.00 3.00 -76.00 -50.00 26.00 Prescan Near the noise floor",
      ...[5, 6, 7, 8].map((n) => `Harmonic ${n} ${n * 4965}.000 – – – – – – – Not swept`),
    ].join(" ");
    expect(plain((await read(input)).text)).toContain(expected);
    const body = unpack((await writeReport(input, "docx")).bytes).part("word/document.xml");
    const cells = all(body, "w:tc").map((cell) => textOf(cell, "w:t"));
    expect(plain(cells.join(" "))).toContain(expected);
    const book = unpack((await writeReport(input, "xlsx")).bytes).part("xl/workbook.xml");
    expect(all(book, "sheet").map((sheet) => sheet.getAttribute("name"))).toContain("Emissions");
    const result = evaluate(input.run, input.evidence).checks.find(({ check }) => check === "spurious");
    expect(result).toMatchObject({ atMHz: 2480, margin: 5 });
  });

  it("shows the raise for an RBW a tenth of the reference's", () => {
    expect(rowsOf(swept(prescan({ rbwHz: 2e4, spikes: { 9930: -60 } })))).toContain(
      "c1, Tx 1 Harmonic 2 9930.000 -60.00 3.00 10.00 -47.00 -50.00 -3.00 Prescan Worst point; needs a final; raised for the RBW",
    );
  });

  it("keeps a prescan's higher point that a narrow final leaves standing", () => {
    const final = shapedTrace(() => -90, { fromMHz: 9920, toMHz: 9940, spikes: { 9930: -70 } });
    const rows = rowsOf(swept(prescan({ spikes: { 9950: -50 } }), { role: "spurious", data: final, lossDb: 0 }));
    expect(rows.slice(0, 2)).toEqual([
      "c1, Tx 1 Harmonic 2 9930.000 -80.00 -70.00 0.00 -70.00 -50.00 20.00 Final –",
      "c1, Tx 1 Harmonic 2 9950.000 – -50.00 3.00 -47.00 -50.00 -3.00 Prescan Worst point; needs a final",
    ]);
  });

  it("lists the worst point however low, and every failure however many", () => {
    expect(rowsOf(swept(prescan({ spikes: { 1000: -75 } })))[0]).toMatch(/Other 1000.000 .* 22.00 Prescan Worst point/);
    const comb = (levelDbm: number): string[] => {
      const spikes = Object.fromEntries(Array.from({ length: 14 }, (_, index) => [100 + 200 * index, levelDbm]));
      return rowsOf(swept(prescan({ spikes }))).filter((row) => row.includes("Other"));
    };
    expect([comb(-60).length, comb(-40).length]).toEqual([10, 14]);
  });
});

describe("the sweeps", () => {
  const finalAt = (mhz: number, dbm: number): UseDraft => ({
    role: "spurious",
    data: shapedTrace(() => -90, { fromMHz: mhz - 30, toMHz: mhz + 30, spikes: { [mhz]: dbm } }),
    lossDb: 2,
  });
  const searched = (spikes: Record<number, number>) =>
    swept(prescan({ spikes }), finalAt(9930, -60), finalAt(14900, -56));
  const finalsPlotted = (input: ReturnType<typeof swept>) =>
    composeReport(input).blocks.flatMap((one) =>
      one.kind === "figure" && one.figure.title.startsWith("Final") ? one.figure : [],
    );

  it("are listed one by one, with their paths", () => {
    const rows = composeReport(searched({})).blocks.flatMap((one) =>
      one.kind === "table" && one.name.startsWith("Sweeps") ? one.rows : [],
    );
    expect(rows.slice(1).map(({ cells }) => [0, 1, 2, 9].map((index) => cells[index]?.text))).toEqual([
      ["Final", "9900", "9960", "2 dB loss: c1 (Tx 1)"],
      ["Final", "14870", "14930", "2 dB loss: c1 (Tx 1)"],
    ]);
  });

  it("have a plot for each final that holds the worst point or clears a prescan", () => {
    const input = searched({ 9930: -45 });
    expect(finalsPlotted(input).map(({ x, callout }) => [x.range, callout?.y])).toEqual([
      [[14870, 14930], -54],
      [[9900, 9960], -58],
    ]);
    const prescanned = finalsPlotted(input)[1]?.series.find(({ name }) => name === "Prescan");
    expect(Math.max(...Array.from(prescanned?.y ?? []))).toBe(-42);
    expect(finalsPlotted({ ...input, run: { ...input.run, report: { plots: "worst" } } })).toHaveLength(1);
    expect(finalsPlotted(searched({ 2480: -54 }))).toEqual([]);
  });

  it("that are absent are counted alike on the cover and in the section, and all named", () => {
    const configurations = Array.from({ length: 13 }, (_, index) => typed(`t${index}`, 10));
    const input = searched({});
    input.run.configurations.push(...configurations);
    const { cover, blocks } = composeReport(input);
    for (const part of [cover, blocks])
      expect(JSON.stringify(part)).toContain("Not swept for spurious emissions: 13 of 14 cases");
    expect(JSON.stringify(blocks)).toContain(`Those cases: ${configurations.map(({ id }) => id).join(", ")} (Tx 1).`);
  });
});
