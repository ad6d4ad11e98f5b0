// Takes the pictures of the README and the manual from the synthetic example.
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { extractText } from "unpdf";
import { inBrowser, inScratchDir } from "./browser.ts";

const inDocs = (name: string): string => join(import.meta.dirname, "../docs", name);

async function takeResults(page: Page): Promise<void> {
  await page.locator(".plot .annotation").first().waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: inDocs("screenshot.png") });
}

async function takeReportPage(page: Page, heading: string): Promise<void> {
  // Tall enough for a whole page.
  await page.setViewportSize({ width: 1600, height: 1200 });
  const preview = page.waitForRequest((request) => request.method() === "POST" && request.url().endsWith("/report"));
  await page.getByRole("tab", { name: "Report", exact: true }).click();
  const url = (await preview).url();
  await page.locator(".pdf-page canvas[data-drawn]").first().waitFor();

  const pdf = await page.request.post(url, { data: { format: "pdf" } });
  const { text } = await extractText(new Uint8Array(await pdf.body()));
  // The contents name it first.
  const index = text.findLastIndex((words) => words.includes(heading));
  if (index < 0) throw new Error(`The report has no page headed "${heading}".`);
  const sheet = page.locator(".pdf-page").nth(index);
  await sheet.scrollIntoViewIfNeeded();
  await sheet.locator("canvas[data-drawn]").waitFor();
  await sheet.screenshot({ path: inDocs("report-page.png") });
}

async function takeEmissions(page: Page): Promise<void> {
  // Tall enough for the list under the plot.
  await page.setViewportSize({ width: 1366, height: 900 });
  await page.getByRole("button", { name: /^Spurious emissions, 20-mid, Tx 1/ }).click();
  const panel = page.getByRole("region", { name: "Chosen cell" });
  await panel.getByRole("table", { name: "Emissions" }).waitFor();
  await panel.locator(".plot .annotation").first().waitFor();
  await panel.screenshot({ path: inDocs("pictures/emissions.png") });
}

async function takePastePreview(page: Page): Promise<void> {
  const sheet = ["BW\tFreq\tChain 0 power (dBm)\tChain 1 power (dBm)", "20\t4950\t24.2\t24.5", "20\t4965\t24.6\t24.4"];
  await page.getByRole("tab", { name: "Measure", exact: true }).click();
  await page.getByRole("textbox", { name: "Power, 20-low, Tx 1", exact: true }).focus();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(sheet.join("\n"))})`);
  await page.keyboard.press("ControlOrMeta+v");
  const dialog = page.getByRole("dialog");
  await dialog
    .getByRole("radio", { name: /^Corrected for path loss/ })
    .first()
    .check();
  await dialog.screenshot({ path: inDocs("pictures/paste.png"), animations: "disabled" });
  await dialog.getByRole("button", { name: "Cancel" }).click();
}

await inScratchDir((dataDir) =>
  inBrowser(dataDir, async (page, address) => {
    await page.goto(address);
    await page.request.put(new URL("/api/operator", address).href, { data: { name: "Bench 1" } });
    await page.reload();
    await page.getByRole("button", { name: "Open the example" }).click();
    await takeResults(page);
    await takeEmissions(page);
    await takePastePreview(page);
    await takeReportPage(page, "Summary of results");
  }),
);
