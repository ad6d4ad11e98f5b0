import { describe, expect, it } from "vitest";
import { STATUS_LABELS } from "../../model/format.ts";
import { evaluate } from "../../rules/evaluate.ts";
import { type ReportInput, writeReport } from "../index.ts";
import { AWKWARD_TEXT, AWKWARD_TEXT_STORED, all, textOf, unpack } from "../testing/office.ts";
import { DEVICE, inputOf, maskRun, typed } from "../testing/runs.ts";
import { sheetNames } from "./sheets.ts";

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
    expect(sheet && all(sheet.root, "autoFilter")[0]?.getAttribute("ref")).toBe(`A4:S${4 + checks.length}`);
    expect(tables.find(({ name }) => name === "Emission mask")?.under("Margin (dB)", 1)?.value).toBeCloseTo(-2.5, 9);
    const details = tables.filter(({ name }) => name?.startsWith("Emission mask,"));
    expect(details.map(({ under }) => [under("For", 0)?.value, under("For", 5)?.value])).toEqual([
      ["case-2, Tx 1", "case-1, Tx 1"],
    ]);
    for (const { root, cells } of tables) {
      expect(all(root, "pane")[0]?.getAttribute("ySplit")).toBe("4");
      expect(cells.get("A2")?.value).toContain("DRAFT");
    }
  });

  it("never shows a failing margin as zero", async () => {
    // Table 1: 17 dBm for low power in 10 MHz.
    const input = inputOf({ device: { ...DEVICE, declaredClass: "low" }, configurations: [typed("a", 17.0004)] });
    const margin = (await read(input)).find(({ name }) => name === "Transmit power")?.under("Margin (dB)", 0);
    expect(margin).toEqual({ value: expect.closeTo(-0.0004, 9), format: "0.0000" });
  });

  it("keeps users' text as text", async () => {
    const sheets = await read(inputOf({ device: { ...DEVICE, model: AWKWARD_TEXT } }));
    expect([...(sheets[0]?.cells.values() ?? [])]).toContainEqual({ value: AWKWARD_TEXT_STORED, format: "@" });
    expect(sheets.flatMap(({ root }) => all(root, "f"))).toEqual([]);
  });

  it("gives each sheet a name of its own that Excel allows", () => {
    const long = "x".repeat(40);
    expect(sheetNames(["a/b", "A:B", "'?'", "History", long, long])).toEqual([
      "a b",
      "A B 2",
      "Table",
      "History 2",
      `${"x".repeat(30)}…`,
      `${"x".repeat(28)}… 2`,
    ]);
  });
});
