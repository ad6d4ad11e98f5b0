// Takes the README's pictures from the synthetic example: the results, and the report's summary as the preview draws it.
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

await inScratchDir((dataDir) =>
  inBrowser(dataDir, async (page, address) => {
    await page.goto(address);
    await page.request.put(new URL("/api/operator", address).href, { data: { name: "Bench 1" } });
    await page.reload();
    await page.getByRole("button", { name: "Open the example" }).click();
    await takeResults(page);
    await takeReportPage(page, "Summary of results");
  }),
);
