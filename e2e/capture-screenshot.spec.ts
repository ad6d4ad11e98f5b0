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
    await button(page, "Keep them all").click();
  };
  await button(page, "Capture").click();
  await button(page, "Simulated R&S").click();
  await button(page, /^Sweep/).click();
  await expect(pictures).toHaveJSProperty("naturalWidth", 800);
  const first = await pictures.getAttribute("src");

  await again();
  await expect(pictures).not.toHaveAttribute("src", first);
  await expect(pictures).toHaveCount(1);
  await saved(page);
  await button(page, "Undo").click();
  await expect(pictures).toHaveAttribute("src", first);

  await page.getByText("Analyzer", { exact: true }).click();
  await page.getByLabel("Keep the analyzer's screenshot").uncheck();
  await again();
  await expect(page.getByText("Drop or paste the analyzer's screen")).toBeVisible();
  await expect(pictures).toHaveCount(0);
});

test("the CCDF has a screenshot, and so has each sweep of a search", async ({ workbench: { page } }) => {
  test.slow();
  await openRun(page, runOf([{ powerDbm: 15 }]));
  await button(page, "PAPR, 20-mid, Tx 1: not measured here").click();
  await button(page, "Capture").click();
  await button(page, "Simulated Keysight").click();
  await button(page, /^Sweep/).click();
  await expect(page.getByRole("group", { name: "CCDF capture.png" })).toBeVisible();

  await button(page, /^Spurious.*20-mid, Tx 1/).click();
  await button(page, "Capture").click();
  // The carrier is measured with noise, so less attenuation is not always offered.
  await page.addLocatorHandler(button(page, "Keep 30 dB"), (keep) => keep.click());
  const sweeps = page.getByRole("group", { name: /spurious prescan.*\.png/ });
  await expect(sweeps.first().getByLabel("Caption")).toHaveValue(/^30 MHz to /);
  await expect(sweeps.last().getByLabel("Caption")).toHaveValue(/ to 40 GHz$/);
  await saved(page);
});
