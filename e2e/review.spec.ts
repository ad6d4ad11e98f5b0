import type { Page } from "@playwright/test";
import { PHOTOGRAPH, runOf } from "../main/archive/testing/records.ts";
import { button, choose, dropFiles, enter, openRun, openTab, pdfText, saved, submitDialog } from "./support/steps.ts";
import { expect, test, type Workbench } from "./support/workbench.ts";

const go = (page: Page, hash: string) => page.evaluate((to) => void location.assign(`#${to}`), hash);
const badge = (page: Page) => page.locator(".run-header .review-badge");

async function nameOperator(page: Page, name: string): Promise<void> {
  await button(page, /^Operator/).click();
  await submitDialog(page, { "Operator's name": name }, "Save");
}

async function carry(from: Workbench, to: Workbench): Promise<void> {
  const { name, bytes } = await from.download(() => button(from.page, "Export to send").click());
  await go(to.page, "/");
  await dropFiles(to.page.getByRole("heading", { name: "Import a run" }), [{ name, contents: bytes }]);
}

test("a run is reviewed on a second data folder, and an edit withdraws its approval", async ({
  workbench,
  otherWorkbench,
}) => {
  const [tester, reviewer] = [workbench.page, otherWorkbench.page];
  await nameOperator(tester, "Tester A");
  await openRun(
    tester,
    runOf("Bench", { powerDbm: 18 }, { testedBy: { name: "Tester A" }, approvedBy: { name: "Typed C" } }),
  );
  await openTab(tester, /What is left/);
  await button(tester, "Mark ready").click();
  await submitDialog(tester, {}, "Mark ready");

  await nameOperator(reviewer, "Reviewer B");
  await go(reviewer, "/lab");
  await button(reviewer, "Add a person").click();
  await submitDialog(reviewer, { Name: "Reviewer B", Function: "Lab manager" }, "Add");
  await choose(button(reviewer, "Add the signature of Reviewer B"), [{ name: "signature.png", contents: PHOTOGRAPH }]);
  await expect(reviewer.getByRole("img", { name: "signature.png" })).toBeVisible();
  await saved(reviewer);
  await carry(workbench, otherWorkbench);
  await expect(badge(reviewer)).toHaveText("Ready for review");
  await reviewer.locator("[data-cell*=power]").click();
  await button(reviewer, "Comment on this result").click();
  await submitDialog(reviewer, { Comment: "Which pad was in the path?" }, "Comment");
  await expect(reviewer.getByRole("article")).toContainText("Which pad");
  await expect(reviewer.getByRole("img", { name: "Has an open comment" })).toHaveCount(1);
  await openTab(reviewer, /What is left/);
  await button(reviewer, "Return").click();
  await submitDialog(reviewer, { Note: "One question" }, "Return");

  await carry(otherWorkbench, workbench);
  await expect(badge(tester)).toHaveText("Returned");
  await openTab(tester, /What is left/);
  await button(tester, "Answer").click();
  await submitDialog(tester, { Answer: "None: the meter was on the port." }, "Answer");
  await button(tester, "Mark ready").click();
  await submitDialog(tester, {}, "Mark ready");

  await carry(workbench, otherWorkbench);
  await expect(badge(reviewer)).toHaveText("Ready for review");
  await openTab(reviewer, /What is left/);
  await button(reviewer, "Close the comment").click();
  await expect(reviewer.getByRole("article")).toContainText("closed it");
  await button(reviewer, "Approve").click();
  await submitDialog(reviewer, {}, "Approve");

  await carry(otherWorkbench, workbench);
  await expect(badge(tester)).toHaveText("Approved");
  await expect(tester.getByText("imported copy")).toHaveCount(0);
  const { bytes } = await workbench.download(() => button(tester, "Save PDF").click());
  const printed = await pdfText(bytes);
  expect(printed).toMatch(/Reviewer B, Lab manager.*Approval recorded by Reviewer B.*[0-9a-f]{64}/s);
  expect(printed).not.toMatch(/Typed C|also the tester/);

  await openTab(tester, "Report");
  await enter(tester, { "Report number": "R-9" });
  await expect(badge(tester)).toHaveText("Approval withdrawn");
  await button(tester, "Issue").click();
  await expect(tester.getByRole("dialog")).toContainText(/stays a blank line.*withdrawn: the run has been edited/);
});
