import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { button, field, openPlace, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const manualOf = (page) => page.getByRole("dialog", { name: "Manual" });
const heading = (page, name) => page.getByRole("article").getByRole("heading", { name, exact: true });

test("F1 leaves an open dialog, its text and its focus as they were", async ({ workbench: { page } }) => {
  await button(page, "New device").click();
  await field(page, "Applicant").fill("Half typ");
  await page.keyboard.press("F1");
  await expect(heading(page, "A first run")).toBeInViewport();
  await page.keyboard.press("F1");
  await expect(manualOf(page)).toHaveCount(1);
  await page.keyboard.press("Escape");
  await expect(manualOf(page)).toBeHidden();
  await expect(field(page, "Applicant")).toBeFocused();
  await expect(field(page, "Applicant")).toHaveValue("Half typ");
});

test("F1 opens the passage on the place in view, and a finding its own", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: -25 }]));
  await button(page, /^Transmit power, 20-mid: Incomplete/).click();
  await button(page, "Explain this finding").first().click();
  await expect(manualOf(page).getByRole("row", { name: /^implausible/ })).toBeInViewport();
  await page.keyboard.press("Escape");

  await openPlace(page, "What is left");
  await button(page.getByRole("listitem", { name: "Mask traces missing" }), "Explain this finding").click();
  await expect(manualOf(page).locator("mark")).toHaveText(["missing"]);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", colorScheme);
    await expectAccessible(page, `Manual, ${colorScheme}`);
  }
  await page.keyboard.press("Escape");

  await openPlace(page, "History");
  const address = page.url();
  await page.keyboard.press("F1");
  await expect(heading(page, "History")).toBeInViewport();
  expect(page.url()).toBe(address);
});

test("the manual is searched, and its links lead to other pages and back", async ({ workbench: { page } }) => {
  await page.getByRole("link", { name: "Help", exact: true }).click();
  await page.getByRole("article").getByRole("link", { name: "issue it" }).click();
  await expect(heading(page, "Issuing")).toBeInViewport();
  await button(page, "Back").click();
  await expect(heading(page, "A first run")).toBeInViewport();

  const search = page.getByRole("searchbox", { name: "Search the manual" });
  await search.fill("emission designator");
  await button(page, /› Emission designator/).click();
  await expect(heading(page, "Emission designator")).toBeInViewport();
  await search.fill("zzzz (");
  await expect(page.getByText("No passage holds all of these words.")).toBeVisible();
});
