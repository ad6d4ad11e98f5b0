import { runOf } from "./support/samples.ts";
import { button, enter, openPlace, openRun, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("an edit withdraws an approval, and the issue dialog says so", async ({ workbench: { page } }) => {
  const badge = page.locator(".run-header .review-badge");
  await openRun(page, runOf([{ powerDbm: 18 }]));
  await openPlace(page, "What is left");
  await button(page, "Approve").click();
  await submitDialog(page, {}, "Approve");
  await expect(badge).toHaveText("Approved");

  await openPlace(page, "Report");
  await enter(page, { "Report number": "R-9" });
  await expect(badge).toHaveText("Approval withdrawn");
  await button(page, "Issue").click();
  await expect(page.getByRole("dialog")).toContainText(/stays a blank line.*withdrawn: the run has been edited/);
});
