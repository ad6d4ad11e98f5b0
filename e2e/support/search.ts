import type { Locator, Page } from "@playwright/test";
import { expect } from "./expect.ts";
import { button } from "./steps.ts";

/** Agrees to whatever the spurious search asks, until `end` shows. Returns the questions' titles. */
export async function agreeUntil(page: Page, end: Locator): Promise<string[]> {
  const asked: string[] = [];
  const question = page.getByRole("dialog", {
    name: /^(Connect|Lower|A long|Measure the finals|The noise is|Is the radio)/,
  });
  for (;;) {
    await expect(question.or(end).first()).toBeVisible();
    if (await end.isVisible()) return asked;
    const dialog = await question.elementHandle();
    asked.push(await question.getByRole("heading").innerText());
    await button(question, /^(Sweep|Lower to|It transmitted)/).click();
    await dialog?.waitForElementState("hidden");
  }
}
