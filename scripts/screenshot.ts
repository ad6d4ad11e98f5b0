// Takes the README's picture from the example run.
import { inBrowser, inScratchDir } from "./browser.ts";

await inScratchDir((dataDir) =>
  inBrowser(dataDir, async (page, address) => {
    await page.goto(address);
    await page.getByRole("button", { name: "Open the example" }).click();
    await page.locator(".plot .annotation").first().waitFor();
    await page.mouse.move(0, 0);
    await page.screenshot({ path: new URL("../docs/screenshot.png", import.meta.url).pathname });
  }),
);
