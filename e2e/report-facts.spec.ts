import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { button, field, openPlace, openRun, openTab, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("a run takes the lab's confirmation, and issuing names the statements that are absent", async ({
  workbench: { page },
}) => {
  await openRun(page, runOf([{ powerDbm: 10, paprDb: 9 }], { report: { number: "TR-1" } }));
  const run = page.url();
  const dialog = page.getByRole("dialog");
  await page.goto(run.replace(/#.*/, "#/lab/practice"));
  await button(page, "Confirm against RSS-Gen…").click();
  await submitDialog(page, { "Checked by": "Tester" }, "Confirm");
  const confirmed = page.getByText(/^Tester confirmed these figures .* RSS-Gen Issue 5 on/);
  await expect(confirmed).toBeVisible();
  await expectAccessible(page, "Confirmed practice");

  await page.goto(run);
  await openPlace(page, "Run details");
  await button(page, "Take the lab's confirmation").click();
  await expect(confirmed).toBeVisible();
  await page.getByRole("radio", { name: "Issue 6" }).check();
  await expect(page.getByText(/differ from those that Tester confirmed/)).toBeVisible();

  await openTab(page, "Report");
  await page.getByRole("button", { name: /^State: The radio was measured/ }).click();
  await expect(field(page, "Connection (section 4)")).toHaveValue(/direct connection/);
  await button(page, "Issue").click();
  await expect(dialog).toContainText("no statement on continuous transmission or the signal used for the PAPR.");
});
