import { extractText } from "unpdf";
import { describe, expect, it } from "vitest";
import { type ReportInput, writeBenchSheet } from "./index.ts";
import { inputOf, typed } from "./testing/runs.ts";

async function textOf(input: ReportInput): Promise<string> {
  const { bytes, warnings } = await writeBenchSheet(input);
  expect(warnings).toEqual([]);
  return (await extractText(bytes)).text.join(" ").replace(/\s+/g, " ");
}

describe("the bench sheet", () => {
  it("prints the settings once, and a line for each port and condition", async () => {
    const configurations = [typed("mid", undefined, undefined), { ...typed("top", undefined), centreMHz: 4985 }];
    const text = await textOf(inputOf({ configurations }));
    expect(text).toContain("10 4965, 4985 40 MHz 100 kHz 30 kHz RMS 100 1001");
    expect(text.match(/30 1000 1 MHz 3 MHz Peak/g)).toHaveLength(1);
    for (const line of ["mid 4965 1 ", "mid 4965 2 ", "top 4985 1 ", "−30 100 _", "20 115 _"])
      expect(text).toContain(line);
  });

  it("leaves a power-only configuration one blank", async () => {
    const text = await textOf(inputOf({ configurations: [{ ...typed("mid", undefined), powerOnly: true }] }));
    expect(text).toMatch(/mid 4965 1 Power only – – _+ – – –/);
  });

  it("says what to do when nothing is planned", async () => {
    expect(await textOf(inputOf())).toContain("no configuration yet");
  });
});
