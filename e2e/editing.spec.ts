import type { Page } from "@playwright/test";
import { runOf } from "./support/samples.ts";
import { button, enter, field, openPlace, openRun, saved, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const ANALYZER = { Model: "SA-1", "Serial number": "7", "Calibrated on": "2024-01-10", "Due on": "2025-01-10" };

async function startAddingInstrument(page: Page): Promise<void> {
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await openPlace(page, "Instruments");
  await button(page, /^Add( an)? instrument/).click();
}

test("a new calibration date and then a new due date are both kept", async ({ workbench: { page } }) => {
  await startAddingInstrument(page);
  await submitDialog(page, ANALYZER, "Add");
  await enter(page, { "Calibrated, row 1": "2025-02-01" });
  // The only row is at the sheet's edge: every corner of its message must be on top.
  const message = page.locator(".sheet-error");
  await expect(message).toBeInViewport({ ratio: 1 });
  const onTop = await message.evaluate((element) => {
    element.style.pointerEvents = "auto";
    const { left, right, top, bottom } = element.getBoundingClientRect();
    return [left + 4, right - 4].every((x) =>
      [top + 4, bottom - 4].every((y) => element.contains(document.elementFromPoint(x, y))),
    );
  });
  expect(onTop).toBe(true);
  await enter(page, { "Due, row 1": "2026-02-01" });
  await saved(page);
  await page.reload();
  await expect(field(page, "Calibrated, row 1")).toHaveValue("2025-02-01");
  await expect(field(page, "Due, row 1")).toHaveValue("2026-02-01");
});

test("a click lands although leaving the field clears its error", async ({ workbench: { page } }) => {
  await startAddingInstrument(page);
  const dialog = page.getByRole("dialog");
  await enter(dialog, { ...ANALYZER, "Due on": "soon" });
  await expect(dialog).toContainText("Must be a date");
  await field(dialog, "Due on").fill("2025-01-10");
  await button(dialog, "Add").click({ delay: 150 });
  await expect(field(page, "Due, row 1")).toHaveValue("2025-01-10");
});

test("an error goes when a later edit works", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}]));
  await openPlace(page, "Stability");
  await button(page, "Add a row").click();
  await page.evaluate(
    () =>
      navigator.clipboard &&
      Object.assign(navigator.clipboard, {
        write: () => Promise.reject(new Error("The clipboard is busy.")),
        writeText: () => Promise.reject(new Error("The clipboard is busy.")),
      }),
  );
  await button(page, /^Copy/).first().click();
  await expect(page.getByText("The clipboard is busy.")).toBeVisible();
  await enter(page, { "Temperature, row 1": 25 });
  await expect(page.getByText("The clipboard is busy.")).toBeHidden();
});
