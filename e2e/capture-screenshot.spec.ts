import { runOf } from "./support/samples.ts";
import { button, openRun, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("a capture brings its screenshot, which is replaced and undone with its trace", async ({
  workbench: { page },
}) => {
  test.slow();
  await openRun(page, runOf([{ powerDbm: 15 }]));
  const pictures = page.locator(".screenshot img");
  const again = async () => {
    await page.getByText("Analyzer", { exact: true }).click();
    await button(page, "Capture").click();
    await button(page, "Replace").click();
  };
  await button(page, "Capture").click();
  await button(page, "Simulated R&S").click();
  await button(page, /^Sweep/).click();
  await expect(pictures).toHaveJSProperty("naturalWidth", 800, { timeout: 30_000 });
  const first = await pictures.getAttribute("src");

  await again();
  await expect(pictures).not.toHaveAttribute("src", first, { timeout: 30_000 });
  await expect(pictures).toHaveCount(1);
  await saved(page);
  await button(page, "Undo").click();
  await expect(pictures).toHaveAttribute("src", first);

  await page.getByText("Analyzer", { exact: true }).click();
  await page.getByLabel("Keep the analyzer's screenshot").uncheck();
  await again();
  await expect(page.getByText("Drop or paste the analyzer's screen")).toBeVisible({ timeout: 30_000 });
  await expect(pictures).toHaveCount(0);
});
