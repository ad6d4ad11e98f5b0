import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, type Page } from "@playwright/test";
import type Axe from "axe-core";

declare const axe: typeof Axe;
const AXE_FILE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

export async function seriousFindings(page: Page): Promise<string[]> {
  if (await page.evaluate(() => typeof axe === "undefined")) await page.evaluate(readFileSync(AXE_FILE, "utf8"));
  return page.evaluate(async () => {
    // Every rule is run, but no time goes on describing the elements that pass.
    const { violations } = await axe.run(document, { resultTypes: ["violations"] });
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes[0]?.html.slice(0, 160)} ${nodes[0]?.failureSummary}`);
  });
}

export async function expectAccessible(page: Page, screen: string): Promise<void> {
  expect.soft(await seriousFindings(page), screen).toEqual([]);
}
