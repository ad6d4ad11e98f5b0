import { keysightCsv } from "@maskbench/rules/example";
import { readImageFile } from "@maskbench/rules/formats";
import type { Locator, Page } from "@playwright/test";
import { analyzerScreen } from "../shared/testing/bmp.ts";
import { block } from "../shared/testing/traces.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { button, dropFiles, enter, field, openPlace, openRun, saved, type TestFile } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const screen = (name: string, seed: number): TestFile => ({
  name,
  contents: /\.bmp$/i.test(name) ? analyzerScreen(seed) : readImageFile(analyzerScreen(seed), name).bytes,
});
const panel = (page: Page): Locator => page.getByRole("region", { name: "Chosen cell" });
const card = (page: Page, name: string): Locator => panel(page).getByRole("group", { name });

test("a screenshot is dropped or pasted on a cell, captioned, enlarged and removed", async ({
  workbench: { page },
}) => {
  await openRun(page, runOf([{ powerDbm: 10 }, { powerDbm: 11 }]));
  await dropFiles(button(page, /^Transmit power, 20-mid/), [screen("SCREEN01.BMP", 0)]);
  await button(page.getByRole("dialog"), "Tx 2").click();
  const shot = card(page, "SCREEN01.BMP");
  await expect(shot).toContainText("20-mid, Tx 2");
  await enter(shot, { Caption: "Channel power" });
  await expectAccessible(page, "A cell with a screenshot");
  await button(shot, "Enlarge SCREEN01.BMP").click();
  await expect(page.getByRole("dialog").getByRole("img", { name: "SCREEN01.BMP" })).toHaveJSProperty(
    "naturalWidth",
    640,
  );
  await page.keyboard.press("Escape");

  await openPlace(page, "Readings");
  const typed = page
    .getByRole("table", { name: "Typed readings" })
    .getByRole("textbox", { name: /^Power, 20-mid, Tx 1/ });
  await typed.focus();
  await typed.evaluate(
    (element, bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([Uint8Array.from(bytes)], "image.png", { type: "image/png" }));
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    [...(screen("image.png", 1).contents as Uint8Array)],
  );
  await expect(card(page, "image.png")).toContainText("20-mid, Tx 1");
  await dropFiles(typed, [{ name: "cut.bmp", contents: analyzerScreen().subarray(0, 900) }]);
  await expect(page.getByText(/cut\.bmp: this BMP picture is damaged/)).toBeVisible();
  await button(panel(page), "Remove image.png").click();
  await saved(page);

  await page.reload();
  await typed.focus();
  await expect(field(shot, "Caption")).toHaveValue("Channel power");
  await expect(card(page, "image.png")).toBeHidden();
});

test("an import pairs pictures with their traces, and lets the others be placed", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}, {}]));
  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), [
    { name: "mask tx2.csv", contents: keysightCsv(block()) },
    screen("MASK TX2.PNG", 0),
    screen("meter.bmp", 1),
    { name: "old.gif", contents: "GIF89a\0\0\0\0" },
  ]);
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Goes with mask tx2.csv");
  await expect(dialog).toContainText("No trace has its name");
  await expect(dialog).toContainText("old.gif: this is not a PNG or JPEG picture");
  await dialog.getByLabel("Configuration of meter.bmp").selectOption({ label: "20-mid" });
  await dialog.getByLabel("Result of meter.bmp").selectOption({ label: "Occupied bandwidth" });
  await button(dialog, "Import 3 files").click();
  await button(page, /^Emission mask, 20-mid, Tx 2/).click();
  await expect(card(page, "MASK TX2.PNG")).toBeVisible();
  await button(page, /^Occupied bandwidth, 20-mid, Tx 1/).click();
  await expect(card(page, "meter.bmp")).toBeVisible();

  await dropFiles(panel(page), [
    screen("mask tx1.png", 2),
    { name: "mask tx1.csv", contents: Uint8Array.of(...keysightCsv(block()), 10) },
  ]);
  await expect(page.getByText("mask tx1.png is now a screenshot of Emission mask, 20-mid, Tx 1.")).toBeVisible();
});
