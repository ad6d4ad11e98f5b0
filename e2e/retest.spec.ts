import { blockTable, runOf } from "./support/samples.ts";
import { button, dropFiles, importRun, openPlace, pdfText, saved, submitDialog, verdict } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const MASK = { role: "mask", file: "old.csv", rbwHz: 2e5, vbwHz: 3e4, detector: "rms" };
const failingRun = runOf([{ powerDbm: 18, traces: [MASK] }], { report: { number: "R-1" } });

test("a failing revision is retested, compared, and reported with nothing stale", async ({ workbench }) => {
  test.slow();
  const { page } = workbench;
  const dialog = page.getByRole("dialog");
  await importRun(page, failingRun, { "old.csv": blockTable(-20) });
  await openPlace(page, "Report");
  await button(page, "Issue").click();
  await expect(dialog).toContainText("will be: Fail");
  for (const box of await dialog.getByRole("checkbox").all()) await box.check();
  await button(dialog, /^Issue/).click();
  await button(page, "Open a new revision").click({ timeout: 60_000 });
  await submitDialog(page, { Reason: "A filter was added." }, "Open the revision");

  await button(page, "Choose cells to retest").click();
  await expect(dialog.getByRole("row")).toHaveText([/Where/, /typed power18 dBm/, /mask traceold\.csv/]);
  await button(dialog, "Supersede 2 readings").click();
  await expect(verdict(page)).toHaveText("Incomplete");

  await openPlace(page, "Measure");
  await dropFiles(page.getByLabel("Chosen cell"), [{ name: "new mask.csv", contents: blockTable(-70) }]);
  await button(dialog, "Leave unanswered").click();
  await saved(page);
  await openPlace(page, "Compare");
  await expect(page.getByRole("columnheader", { name: "Revision 1" })).toBeVisible();
  await expect(page.getByRole("region", { name: "Overlaid traces" })).toContainText("Revision 1");

  await openPlace(page, "Report");
  const report = await pdfText((await workbench.download(() => button(page, "Save PDF").click())).bytes);
  expect(report).toContain("Changes since revision 1");
  expect(report).toContain("20-mid, Tx 1 typed power, mask trace mask trace");
  expect(report).not.toContain("old.csv");

  await openPlace(page, "History");
  const original = await workbench.download(() => button(page, "Save old.csv").click());
  expect(Buffer.from(original.bytes).toString()).toBe(blockTable(-20));
});

test("a trace that replaces another offers to take the typed power along", async ({ workbench: { page } }) => {
  const dialog = page.getByRole("dialog");
  await importRun(page, failingRun, { "old.csv": blockTable(-20) });
  await dropFiles(page.getByLabel("Chosen cell"), [{ name: "new mask.csv", contents: blockTable(-70) }]);
  await button(dialog, "Replace").click();
  await button(dialog, "Leave unanswered").click();
  await expect(dialog.getByRole("checkbox", { name: "Supersede 18 dBm" })).toBeChecked();
  await button(dialog, "Supersede 1 reading").click();
  await button(page, "Retest").click();
  await expect(dialog.getByRole("row")).toHaveText([/Where/, /new mask\.csv/]);
});
