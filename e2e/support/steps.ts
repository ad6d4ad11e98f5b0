import type { Trace } from "@maskbench/rules";
import { keysightCsv } from "@maskbench/rules/example";
import type { Locator, Page } from "@playwright/test";
import { extractText } from "unpdf";
import { expect } from "./expect.ts";

export interface TestFile {
  name: string;
  contents: Uint8Array | string;
}

export function button(page: Page | Locator, name: string | RegExp): Locator {
  return page.getByRole("button", { name, exact: true });
}

/** A field by its label, with or without the mark of a required one. */
export function field(page: Page | Locator, label: string): Locator {
  return page.getByRole("textbox", { name: label, exact: true });
}

export async function enter(page: Page | Locator, values: Record<string, string | number>): Promise<void> {
  for (const [label, text] of Object.entries(values)) {
    await field(page, label).fill(String(text));
    await field(page, label).blur();
  }
}

export async function submitDialog(page: Page, values: Record<string, string | number>, action: string): Promise<void> {
  await enter(page.getByRole("dialog"), values);
  await button(page.getByRole("dialog"), action).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

/** Fills the open new-device form for a radio that transmits continuously. */
export async function createDevice(page: Page, values: Record<string, string | number>): Promise<void> {
  await page.getByRole("combobox", { name: "Does it transmit continuously" }).selectOption("continuous");
  await submitDialog(page, values, "Create device");
}

export function openTab(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole("tab", { name, exact: true }).click();
}

const PLACE_OF_PART: Record<string, string> = {
  Plan: "Set-up",
  "Path loss": "Set-up",
  Device: "Set-up",
  "Run details": "Set-up",
  Readings: "Measure",
  Stability: "Measure",
  Compare: "Advice",
};

/** Goes to a run's place, or to a part of one, by its label. */
export async function openPlace(page: Page, name: string): Promise<void> {
  const place = PLACE_OF_PART[name];
  await openTab(page, place ?? name);
  if (place)
    await page
      .getByRole("navigation", { name: `Parts of ${place}` })
      .getByRole("link", { name })
      .click();
}

export function verdict(page: Page): Locator {
  return page.getByRole("status", { name: "Verdict" });
}

export function saved(page: Page): Promise<void> {
  return expect(page.getByRole("status", { name: "Save state" })).toHaveText("Saved");
}

export async function openExample(page: Page): Promise<void> {
  await button(page, "Open the example").click();
  await expect(page.locator(".plot .main-svg").first()).toBeVisible({ timeout: 30_000 });
}

/** Creates a run from a run file's contents, and opens it. */
export async function openRun(page: Page, run: object): Promise<void> {
  await page.evaluate(async (body) => {
    const response = await fetch("/api/runs", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    const { id, error } = (await response.json()) as { id: string; error?: string };
    if (error) throw new Error(error);
    location.hash = `/runs/${id}`;
  }, JSON.stringify({ run }));
  await expect(verdict(page)).toBeVisible();
  await expect(page.locator(".sidebar .run[aria-current=page]")).toBeVisible();
}

export async function dropFiles(target: Locator, files: readonly TestFile[]): Promise<void> {
  const encoded = files.map(({ name, contents }) => ({ name, base64: Buffer.from(contents).toString("base64") }));
  const dataTransfer = await target.page().evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const { name, base64 } of list)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, encoded);
  await target.dispatchEvent("drop", { dataTransfer });
}

/** Answers the file chooser that `opener` brings up, with files or with a folder's path. */
export async function choose(opener: Locator, files: readonly TestFile[] | string): Promise<void> {
  const chooser = opener.page().waitForEvent("filechooser");
  await opener.click();
  const payload =
    typeof files === "string"
      ? files
      : files.map(({ name, contents }) => ({
          name,
          mimeType: "application/octet-stream",
          buffer: Buffer.from(contents),
        }));
  await (await chooser).setFiles(payload);
}

export async function pdfText(bytes: Uint8Array): Promise<string> {
  return (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, " ");
}

export async function paste(target: Locator, text: string): Promise<void> {
  await target.focus();
  await target.evaluate((element, plain) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", plain);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

export function menuItem(page: Page, name: string | RegExp): Locator {
  return page.getByRole("menuitem", { name });
}

/** Imports a run whose traces are files of the same names. */
export async function importRun(page: Page, run: object, traces: Record<string, Trace | string>): Promise<void> {
  await choose(button(page, "Choose files"), [
    { name: "run.json", contents: JSON.stringify(run) },
    ...Object.entries(traces).map(([name, trace]) => ({
      name,
      contents: typeof trace === "string" ? trace : keysightCsv(trace),
    })),
  ]);
  await expect(page.getByRole("table", { name: "Margins by configuration" })).toBeVisible({ timeout: 30_000 });
}
