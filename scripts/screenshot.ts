// Takes the README's picture from the example run.
import { join } from "node:path";
import { inBrowser, inScratchDir } from "./browser.ts";

await inScratchDir((dataDir) =>
  inBrowser(dataDir, async (page, address) => {
    await page.goto(address);
    await page.request.put(new URL("/api/operator", address).href, { data: { name: "Bench 1" } });
    await page.reload();
    await page.getByRole("button", { name: "Open the example" }).click();
    await page.locator(".plot .annotation").first().waitFor();
    await page.mouse.move(0, 0);
    await page.screenshot({ path: join(import.meta.dirname, "../docs/screenshot.png") });
  }),
);
