// The tests of a worker share a tab and two matchers of our own, so these show that neither can hide a fault.
import { seriousFindings } from "./support/accessibility.ts";
import { button } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("a launch in the browser remembers nothing of the one before", async ({ workbench, host }) => {
  test.skip(host !== "browser", "The desktop's profile outlasts a restart.");
  await button(workbench.page, "Use dark colours").click();
  await workbench.page.route("**/api/operator", (route) => route.abort());
  expect(await workbench.page.evaluate(() => localStorage.length)).toBeGreaterThan(0);

  const page = await workbench.restart();
  await expect(button(page, "Use dark colours")).toBeVisible();
  expect(await page.evaluate(async () => (await fetch("/api/operator")).status)).toBe(200);
});

test("visibility and axe checks fail where they should", async ({ workbench: { page } }) => {
  const [shown, absent] = [button(page, "New device"), button(page, "No such button")];
  await expect(shown).toBeVisible();
  await expect(expect(absent).toBeVisible({ timeout: 50 })).rejects.toThrow("Timeout");
  await expect(expect(shown).toBeHidden({ timeout: 50 })).rejects.toThrow("Timeout");
  await expect(expect(shown).not.toBeVisible({ timeout: 50 })).rejects.toThrow("Timeout");

  await shown.evaluate((element) => element.replaceChildren());
  expect(await seriousFindings(page)).toEqual([expect.stringMatching(/^button-name/)]);
});
