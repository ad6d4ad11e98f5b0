import { describe, expect, it } from "vitest";
import { STATUS_LABELS } from "../../model/format.ts";
import { evaluate } from "../../rules/evaluate.ts";
import { copyOfExample } from "../../testing/example.ts";
import { readEvidence } from "../../testing/files.ts";
import { composeReport } from "../compose.ts";
import { type ReportInput, writeReport } from "../index.ts";
import { AWKWARD_TEXT, AWKWARD_TEXT_STORED, all, textOf, unpack } from "../testing/office.ts";
import { DEVICE, inputOf, maskRun, typed } from "../testing/runs.ts";
import { tableSheets } from "../testing/tables.ts";

async function read(input: ReportInput) {
  const { part } = unpack((await writeReport(input, "xlsx")).bytes);
  const strings = all(part("xl/sharedStrings.xml"), "si").map((item) => textOf(item, "t"));
  const styles = part("xl/styles.xml");
  const codes = new Map(
    all(styles, "numFmt").map((one) => [one.getAttribute("numFmtId"), one.getAttribute("formatCode")]),
  );
  const formats = all(styles, "cellXfs")
    .flatMap((list) => all(list, "xf"))
    .map((one) => codes.get(one.getAttribute("numFmtId")));
  return all(part("xl/workbook.xml"), "sheet").map((sheet, index) => {
    const root = part(`xl/worksheets/sheet${index + 1}.xml`);
    const cells = new Map(
      all(root, "c").map((cell) => {
        const stored = textOf(cell, "v");
        const value = stored === "" ? null : cell.getAttribute("t") === "s" ? strings[Number(stored)] : Number(stored);
        return [cell.getAttribute("r"), { value, format: formats[Number(cell.getAttribute("s"))] }];
      }),
    );
    const under = (title: string, row: number) => {
      const [address] = [...cells].find(([at, { value }]) => /^[A-Z]+4$/.test(at ?? "") && value === title) ?? [];
      return cells.get(`${address?.slice(0, -1)}${5 + row}`);
    };
    return { name: sheet.getAttribute("name"), root, cells, under };
  });
}

describe("the workbook", () => {
  it("holds every check, with its figures unrounded", async () => {
    const input = maskRun([-65, -47.5]);
    const { checks } = evaluate(input.run, input.evidence);
    const [summary, sheet, ...tables] = await read(input);
    expect(summary?.cells.get("B4")?.value).toBe("Fail");
    for (const [row, { check, status, measured, limit, margin }] of checks.entries()) {
      const values = ["Status", "Measured", "Limit", "Margin"].map((title) => sheet?.under(title, row)?.value);
      const untested = measured === null && ["papr", "spurious", "stability"].includes(check);
      expect(values).toEqual([untested ? "Not tested (incomplete)" : STATUS_LABELS[status], measured, limit, margin]);
    }
    expect(sheet && all(sheet.root, "autoFilter")[0]?.getAttribute("ref")).toBe(`A4:U${4 + checks.length}`);
    const mask = tables.find(({ name }) => name === "Mask");
    const segments = Array.from({ length: 20 }, (_, row) =>
      ["Configuration", "Worst point (MHz)", "Margin (dB)"].map((title) => mask?.under(title, row)?.value),
    );
    expect(segments).toContainEqual(["case-2", 4985, expect.closeTo(-2.5, 9)]);
    for (const { root, cells } of tables) {
      expect(all(root, "pane")[0]?.getAttribute("ySplit")).toBe("4");
      expect(cells.get("A2")?.value).toContain("DRAFT");
    }
  });

  it("never shows a failing margin as zero", async () => {
    // Table 1: 17 dBm for low power in 10 MHz.
    const input = inputOf({ device: { ...DEVICE, declaredClass: "low" }, configurations: [typed("a", 17.0004)] });
    const row = evaluate(input.run, input.evidence).checks.findIndex(({ check }) => check === "power");
    const margin = (await read(input)).find(({ name }) => name === "Checks")?.under("Margin", row);
    expect(margin).toEqual({ value: expect.closeTo(-0.0004, 9), format: "0.0000" });
  });

  it("keeps users' text as text", async () => {
    const sheets = await read(inputOf({ device: { ...DEVICE, model: AWKWARD_TEXT } }));
    expect([...(sheets[0]?.cells.values() ?? [])]).toContainEqual({ value: AWKWARD_TEXT_STORED, format: "@" });
    expect(sheets.flatMap(({ root }) => all(root, "f"))).toEqual([]);
  });

  it("has a few sheets, which hold every figure of the report and what was not assessed", async () => {
    const { run, files } = copyOfExample();
    const input = { ...inputOf(run), evidence: readEvidence(run, files) };
    const sheets = await read(input);
    const always = ["Report", "Checks", "Readings", "Mask", "Emissions", "Traces", "Not assessed", "Full report"];
    expect(sheets.map(({ name }) => name).filter((name) => !/Deviations|Assumptions/.test(name ?? ""))).toEqual(always);
    const valuesIn = (wanted: string) =>
      new Set([...(sheets.find(({ name }) => name === wanted)?.cells.values() ?? [])].map(({ value }) => value));
    const full = valuesIn("Full report");
    const figures = tableSheets(composeReport(input))
      .flatMap(({ rows }) => rows.flatMap(({ cells }) => cells))
      .flatMap(({ number }) => number?.value ?? []);
    expect(figures.length).toBeGreaterThan(200);
    expect(figures.filter((figure) => !full.has(figure))).toEqual([]);
    expect([...full].filter((value) => /^\[\d+\]$/.test(String(value)))).toEqual([]);
    expect([...valuesIn("Not assessed")]).toContainEqual(expect.stringContaining("SP 4940 MHz"));
  });

  it("gives a font's properties in the order of Microsoft's schema", async () => {
    const styles = unpack((await writeReport(inputOf(), "xlsx")).bytes).part("xl/styles.xml");
    const orders = all(styles, "font").map((font) => [...font.childNodes].map(({ nodeName }) => nodeName).join(" "));
    expect(new Set(orders)).toEqual(new Set(["sz color name family", "b sz color name family"]));
  });
});
