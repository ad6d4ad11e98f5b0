import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { button, enter, field, openPlace, openRun, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("stability is typed in volts and megahertz, and slips of unit are questioned", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ obwMHz: 18 }]));
  await openPlace(page, "Stability");
  await button(page, "Add the needed conditions").click();
  const rows = page.getByRole("table", { name: "Stability readings" }).locator("tbody tr");
  await enter(page, { "Voltage, row 1": 48 });
  await expect(rows.first()).toContainText("Enter the rated voltage");
  await enter(page, { "Rated voltage": 48, "Frequency, row 1": 4965.0121 });
  await expect(field(page, "Voltage, row 4")).toHaveValue("40.8");
  await expect(page.getByLabel("Nominal frequency")).toHaveValue("4965");
  // 12.1 kHz in 4965 MHz.
  await expect(rows.first()).toContainText("2.44");
  await saved(page);

  await enter(page, { "Voltage, row 4": 100 });
  await expect(rows.nth(3)).toContainText("100 V is 208 % of the rated 48 V.");
  await expectAccessible(page, "a questioned voltage");
  await button(page, "Use 100 %").click();
  await page.getByLabel("Supply in").selectOption("voltagePercent");
  await enter(page, { "Supply, row 4": 40.8 });
  await button(page, "Use 40.8 V").click();
  await page.getByLabel("Supply in").selectOption("voltageV");
  await expect(field(page, "Voltage, row 4")).toHaveValue("40.8");

  await page.getByLabel("Measured as").selectOption("drift");
  await enter(page, { "Drift, row 2": 4964.9901 });
  await expect(button(page, "Keep 4964.9901 ppm")).toBeInViewport({ ratio: 1 });
  await button(page, "Use 4964.9901 MHz").click();
  await expect(field(page, "Frequency, row 2")).toHaveValue("4964.9901");
  await expect(field(page, "Drift, row 2")).toHaveAttribute("placeholder", "−1.99");
  await saved(page);
});
