import { keysightCsv } from "@maskbench/rules/example";
import { block, type Shape, shapedTrace } from "../shared/testing/traces.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { button, dropFiles, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const exported = (name: string, levelAt: (atMHz: number) => number, shape: Shape) => ({
  name,
  contents: keysightCsv(shapedTrace(levelAt, shape)),
});

test("a prescan's harmonic is listed with its final, which sets it aside", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}]));
  const cell = page.getByRole("region", { name: "Chosen cell" });
  // The reference is −10 dBm and the limit −50 dBm. The floor rises to 4 dB under it.
  await dropFiles(cell, [{ name: "mask.csv", contents: keysightCsv(block()) }]);
  await expect(button(page, /^Emission mask, .*: Pass/)).toBeVisible();
  const peak = { fromMHz: 6000, toMHz: 40_000, stepHz: 1e7, rbwHz: 1e6, vbwHz: 3e6, detector: "peak" } as const;
  const floor = (atMHz: number): number => (atMHz >= 26_500 ? -55 : -62) + Math.sin(atMHz);
  await dropFiles(cell, [exported("prescan.csv", floor, { ...peak, spikes: { 9930: -44 } })]);
  await button(page, /^Spurious emissions, .*: Incomplete/).click();

  const list = cell.getByRole("table", { name: "Emissions" });
  const rows = (name: RegExp) => list.getByRole("row", { name });
  await expect(rows(/^9930\.000/)).toContainText(/−44\.00.*−50\.00.*−6\.00Prescan/);
  await expect(list).toContainText("Final: 9885 to 9975 MHz, RBW 200 kHz, VBW 30 kHz, RMS, 1,001 points");
  await expect(rows(/^26500–40000/)).toBeVisible();
  await expect(list).toContainText("May be the analyzer's noise. To lower it: the RMS detector at 200 kHz (7.0 dB");
  await expect(list).toContainText("Undecided. This sweep can overstate");
  await expect(cell.locator(".legend")).toContainText("Needs a final");
  await expect(cell.locator(".legend")).not.toContainText("Over the limit");
  await expectAccessible(page, "The list of emissions");

  const harmonic = (atMHz: number): number => (Math.abs(atMHz - 9930) < 16 ? -55 : -75);
  await dropFiles(cell, [exported("final.csv", harmonic, { fromMHz: 9885, toMHz: 9975, stepHz: 9e4 })]);
  await expect(rows(/^9930\.000/)).toContainText("Set aside");
  await expect(rows(/^99.*Final$/)).toContainText("5.00");
  await expect(cell.locator(".legend")).toContainText(/Prescan.*Set aside.*Final/);
  await expect(cell.locator(".legend")).not.toContainText(/Needs a final|Over the limit/);
  await expect(button(page, /^Spurious emissions, .*: Fail/)).toHaveCount(0);
});
