import { runOf } from "./support/samples.ts";
import { button, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("a CCDF is refused once the simulated radio has stopped", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ lossDb: 30 }]));
  await button(page, "Capture").click();
  await page.getByLabel("Simulated model").selectOption("To 13.6 GHz, moves the centre");
  await page.getByLabel("Simulated radio").selectOption("Stops after one sweep");
  await button(page, "Simulated R&S").click();
  await button(page, /^Sweep/).click();
  await expect(button(page, /^Emission mask, 20-mid, Tx 1: Pass/)).toBeVisible();
  await button(page, /^PAPR, 20-mid, Tx 1/).click();
  await button(page, "Capture").click();
  await expect(page.getByText("should give")).toBeVisible();
});
