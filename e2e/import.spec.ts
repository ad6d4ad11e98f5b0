import { keysightCsv } from "@maskbench/rules/example";
import { block } from "../shared/testing/traces.ts";
import { blockTable, runOf } from "./support/samples.ts";
import {
  button,
  choose,
  dropFiles,
  enter,
  field,
  menuItem,
  openPlace,
  openRun,
  openTab,
  paste,
  saved,
} from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const exportAt = (name, centreMHz, levelDbm) => ({
  name,
  contents: keysightCsv(block({ centreMHz, levelDbm, fromMHz: centreMHz - 40, toMHz: centreMHz + 40 })),
});

test("many files are proposed, corrected and imported at once", async ({ workbench: { page } }) => {
  const configurations = [4950, 4980].map((centreMHz) => ({
    id: `20-${centreMHz}`,
    bandwidthMHz: 20,
    centreMHz,
    transmitters: [{}, {}],
  }));
  await openRun(page, runOf([], { configurations }));
  const files = [
    exportAt("a_tx1.csv", 4950, -10),
    exportAt("a_tx2.csv", 4950, -11),
    exportAt("copy of a_tx2.csv", 4950, -11),
    exportAt("Trace_0001.csv", 4980, -12),
    exportAt("stray.csv", 4965, -10),
    { name: "broken.csv", contents: blockTable(Number.NaN) },
  ];
  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), files);
  const row = (name) => page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });
  await expect(page.getByRole("region", { name: "Files that were not read" })).toContainText("broken.csv, line 752");
  await expect(row("a_tx2.csv")).toContainText("Ready");
  await expect(row("copy of a_tx2.csv")).toContainText("The same file as a_tx2.csv");
  await expect(row("Trace_0001.csv")).toContainText("The port is a guess");
  await expect(row("a_tx2.csv")).toContainText("−11.0 dBm");
  await expect(page.getByRole("dialog").getByRole("rowheader")).toHaveText([
    "stray.csv",
    "Trace_0001.csv",
    "a_tx1.csv",
    "a_tx2.csv",
    "copy of a_tx2.csv",
  ]);
  await page.getByLabel("Import all whose place is sure").uncheck();
  await page.getByLabel("Import all whose place is sure").check();
  await expect(page.getByLabel("Import Trace_0001.csv")).not.toBeChecked();
  await row("stray.csv").getByLabel("Configuration of").selectOption("20-4950");
  await expect(row("stray.csv")).toContainText("Its signal is at 4965.0 MHz, not on the channel at 4950 MHz");
  await expect(button(page, "Import 3 files")).toBeDisabled();
  await row("stray.csv").getByRole("checkbox").uncheck();
  await row("Trace_0001.csv").getByLabel("Port of").selectOption("Tx 2");
  await button(page, "Import 3 files").click();

  await expect(button(page, /^Emission mask, .*: Pass/)).toHaveCount(3);
  await expect(button(page, /^Emission mask, 20-4980, Tx 1: Incomplete/)).toBeVisible();
  await saved(page);

  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), files.slice(0, 1));
  await expect(row("a_tx1.csv")).toContainText("Already in this run");
  await button(page, "Cancel").click();
  await button(page, "Undo").click();
  await expect(button(page, /^Emission mask, .*: Pass/)).toHaveCount(0);
});

test("an ambiguous file is asked about, with a preview", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}]));
  const contents = blockTable(-70)
    .replace("Frequency (Hz),Level (dBm)\n", "")
    .replace(/,(-\d+)/g, (_, dbm) => `,${Number(dbm) + 107}`);
  await dropFiles(page.getByRole("region", { name: "Chosen cell" }), [{ name: "bare.txt", contents }]);
  await expect(page.getByRole("dialog")).toContainText("4925000000,37");
  await page.getByRole("dialog").getByRole("button", { name: /dB.V/ }).first().click();
  await button(page, "Leave unanswered").click();
  await expect(page.getByRole("group", { name: "bare.txt" })).toBeVisible();
});

test("a path chains library parts, and the run keeps its copies", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: 5 }]));
  await openPlace(page, "Path loss");
  await button(page, "Add a path").click();
  await button(page, "Add a part").click();
  await choose(menuItem(page, "From files…"), [
    { name: "pad.csv", contents: "Frequency (GHz),Loss (dB)\n1,10\n9,10\n" },
  ]);
  await expect(page.getByText("10.00 dB")).toBeVisible();
  await button(page, "Add a part").click();
  await menuItem(page, "Type a table…").click();
  await enter(page.getByRole("dialog"), { Name: "Cable" });
  await paste(field(page, "Frequency, row 1"), "4,865 GHz\t1\n5065\t2\n");
  await button(page, "Paste").click();
  await button(page.getByRole("dialog"), "Add").click();
  await expect(page.getByText("11.50 dB")).toBeVisible();

  await page.getByRole("link", { name: "Lab" }).click();
  await openTab(page, "Cables and attenuators");
  await button(page, "Remove row 1 of Library").click();
  await saved(page);
  await page.goBack();
  await page.goBack();
  await openPlace(page, "Results");
  await expect(button(page, "Transmit power, 20-mid: Pass, margin 3.50 dB")).toBeVisible();
});

test("readings are pasted from a spreadsheet and copied back", async ({ workbench: { page } }) => {
  await openRun(
    page,
    runOf([{}, {}], { configurations: [{ id: "=1+1", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{}, {}] }] }),
  );
  await openPlace(page, "Readings");
  await paste(field(page, "Power, =1+1, Tx 1"), "10 mW\t−1,5\r\n10\t-2\r\n");
  await page.getByLabel("Column 1 holds").selectOption("Power");
  await page.getByLabel("Column 2 holds").selectOption("PSD");
  await button(page, "Paste").click();
  await expect(button(page, "Power 6.99 dB: Pass, worst case")).toBeVisible();

  await page.evaluate(() => {
    navigator.clipboard.writeText = async (text) => void Object.assign(window, { copied: text });
  });
  await button(page, "Copy the table").click();
  const lines = (await page.evaluate(() => window.copied)).split("\r\n").map((line) => line.split("\t").slice(0, 4));
  expect(lines.slice(0, 2)).toEqual([
    ["Configuration", "Tx", "Power (dBm)", "PSD (dBm/MHz)"],
    [`"'=1+1"`, "1", "10", "-1.5"],
  ]);
});

test("a large plan's configurations can all be picked, and the header says that the import is being saved", async ({
  workbench: { page },
}) => {
  const configurations = Array.from({ length: 40 }, (_, index) => ({
    id: `mode-${index}`,
    bandwidthMHz: 20,
    centreMHz: 4950,
    transmitters: [{}],
  }));
  await openRun(page, runOf([], { configurations }));
  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), [exportAt("mode-7.csv", 4950, -10)]);
  const pick = page.getByLabel("Configuration of mode-7.csv");
  await pick.focus();
  await page.keyboard.press("ArrowDown");
  await expect(pick.locator("option:checked")).toHaveText("mode-8");
  await pick.selectOption({ label: "mode-39" });

  const held = Promise.withResolvers();
  await page.exposeFunction("mayBeSaved", () => held.promise);
  await page.evaluate(() => {
    const send = window.fetch;
    window.fetch = async (input, init) => {
      if (init?.method === "PUT") await window.mayBeSaved();
      return send(input, init);
    };
  });
  await button(page, "Import 1 file").click();
  await expect(page.getByRole("status", { name: "Save state" })).toHaveText("Saving…");
  await expect(page.getByRole("dialog")).toBeHidden();
  held.resolve();
  await saved(page);
  await expect(button(page, /^Emission mask, mode-39, Tx 1: Pass/)).toBeVisible();
});
