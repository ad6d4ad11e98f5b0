import { expectAccessible } from "./support/accessibility.ts";
import { blockTable } from "./support/samples.ts";
import { button, dropFiles, menuItem, openExample, openPlace } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

async function everyTab(page, screen) {
  await expect(page.getByRole("tab").first()).toBeVisible();
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(page.getByRole("status", { name: "Loading" })).toBeHidden();
    await expectAccessible(page, `${screen}: ${await tab.textContent()}`);
  }
}

async function dialog(page, screen) {
  await expect(button(page.getByRole("dialog"), "Cancel")).toBeVisible();
  await expectAccessible(page, screen);
  await button(page.getByRole("dialog"), "Cancel").click();
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`no screen has a serious axe finding in ${colorScheme} colours`, async ({ workbench: { page } }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await button(page, "New device").click();
    await dialog(page, "New device");
    await expectAccessible(page, "First screen");

    await openExample(page);
    await everyTab(page, "Example");
    await openPlace(page, "Stability");
    await expectAccessible(page, "Stability");
    await openPlace(page, "Results");
    for (const side of ["Inputs", "Analyzer"]) {
      await page.getByText(side, { exact: true }).click();
      await expectAccessible(page, side);
    }
    await dropFiles(page.getByRole("region", { name: "Run", exact: true }), [
      { name: "a.csv", contents: blockTable(-70) },
      { name: "b.csv", contents: "" },
    ]);
    await expect(page.getByRole("table", { name: "Files to import" })).toBeVisible();
    await dialog(page, "Import");

    await button(page, "More actions on this run").click();
    await menuItem(page, "Start a retest").click();
    await expect(page.getByRole("heading", { name: /^Retest/ })).toBeVisible();
    for (const tab of ["Results", "What is left", "Compare"]) {
      await openPlace(page, tab);
      await expectAccessible(page, `Retest: ${tab}`);
    }

    await page.getByRole("main").getByRole("link").first().click();
    await expect(button(page, "New test run")).toBeVisible();
    await expectAccessible(page, "Device");
    await button(page, "New test run").click();
    await button(page, "Plan the campaign").click();
    await dialog(page, "Plan");
    await page.getByRole("link", { name: "Lab", exact: true }).click();
    await expect(page.getByRole("heading", { name: "Lab", exact: true })).toBeVisible();
    await everyTab(page, "Lab");
    for (const name of ["Backups", "Bin"]) {
      await page.getByRole("link", { name, exact: true }).click();
      await expect(page.getByRole("heading", { name, exact: true }).first()).toBeVisible();
      await expectAccessible(page, name);
    }
  });
}
