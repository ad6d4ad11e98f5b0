import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { keysightCsv } from "@maskbench/rules/example";
import { block, sweep } from "../shared/testing/traces.ts";
import { runOf } from "./support/samples.ts";
import {
  button,
  choose,
  createDevice,
  enter,
  field,
  menuItem,
  openExample,
  openPlace,
  openRun,
  paste,
  pdfText,
  saved,
  submitDialog,
  verdict,
} from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

function writeExports(folder) {
  mkdirSync(folder);
  let levelDbm = -10;
  for (const centreMHz of [4950, 4965, 4980]) {
    for (const name of ["QPSK tx1", "QPSK tx2", "64QAM tx1", "64QAM tx2"]) {
      levelDbm -= 0.01;
      const trace = block({ centreMHz, levelDbm, fromMHz: centreMHz - 40, toMHz: centreMHz + 40, vbwHz: 1e5 });
      writeFileSync(join(folder, `${centreMHz} ${name}.csv`), keysightCsv(trace));
    }
  }
  for (const port of [1, 2]) {
    writeFileSync(
      join(folder, `spurious mid QPSK tx${port}.csv`),
      keysightCsv(sweep({ spikes: { 9930: -60 - port } })),
    );
  }
}

test("a campaign is planned, filled from a folder and a paste, cleared, and passes", async ({ workbench }) => {
  const { page, dataDir } = workbench;
  await button(page, "New device").click();
  await createDevice(page, { Model: "AP-49", "Antenna gain": 6, Transmitters: 2 });
  await enter(page, { Modes: "QPSK, 16-QAM, 64-QAM" });
  await button(page, "Add a bandwidth").click();
  await menuItem(page, "20 MHz").click();
  await button(page, "New test run").click();

  await button(page, "Plan the campaign").click();
  await page.getByRole("checkbox", { name: "16-QAM", exact: true }).uncheck();
  await expect(page.getByRole("dialog")).toContainText("6 configurations, 12 mask traces, 11 stability conditions");
  await button(page, "Add to the run").click();
  await openPlace(page, "What is left");
  await expect(page.getByRole("listitem", { name: "Mask traces missing" })).toContainText("12 places");

  await openPlace(page, "Results");
  writeExports(join(dataDir, "..", "exports"));
  await button(page, "Import").click();
  await choose(menuItem(page, "A folder"), join(dataDir, "..", "exports"));
  await expect(page.getByText("It has a VBW of 100 kHz.")).toHaveCount(12);
  await button(page, "Import 14 files").click();

  await openPlace(page, "Readings");
  await field(page, "PAPR at 0.1 %, 20-low-QPSK, Tx 1").focus();
  await page.keyboard.type("8.4\n8.6\n");
  await expect(field(page, "PAPR at 0.1 %, 20-low-QPSK, Tx 2")).toHaveValue("8.6");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(field(page, "PAPR at 0.1 %, 20-low-QPSK, Tx 2")).toHaveValue("");
  await page.keyboard.press("ControlOrMeta+Shift+z");

  await openPlace(page, "What is left");
  await button(page.getByRole("listitem", { name: "Stability readings missing" }), "Go there").click();
  await page.getByLabel("Measured as").selectOption("drift");
  await paste(field(page, "Drift, row 1"), "−3,1\n".repeat(11));
  await openPlace(page, "What is left");
  await expect(page.getByRole("region", { name: "What is left" }).getByRole("listitem")).toHaveText([
    /A mode is not tested.*16-QAM/,
    /VBW is not 30 kHz 12 places/,
  ]);
  await button(page.getByRole("listitem", { name: "A mode is not tested" }), "Record a deviation").click();
  await submitDialog(page, { Reason: "It lies between the two tested modes." }, "Record");
  await button(page, "Record a deviation").click();
  await submitDialog(page, { Reason: "The sweep time gives equal smoothing." }, "Record");
  await expect(page.getByText("Nothing is left")).toBeVisible();
  await expect(verdict(page)).toHaveText("Pass with deviations");
  await saved(page);
});

test("a cell shows its analyzer settings, and the bench sheet prints them", async ({ workbench }) => {
  const { page } = workbench;
  await openRun(page, runOf([{ obwMHz: 16.6 }]));
  await page.getByText("Analyzer", { exact: true }).click();
  await expect(page.getByRole("table", { name: "Mask trace settings" })).toContainText("200 kHz30 kHzRMS");
  const { bytes } = await workbench.download(() => button(page, "Bench sheet for the whole run").click());
  expect(await pdfText(bytes)).toContain("20-mid");
});

test("a power failure says how far to back off", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: 34.5, psdDbm: 22 }]));
  await openPlace(page, "Advice");
  await expect(page.getByRole("table", { name: "Back-off" })).toContainText("1.50");
  await field(page, "Gain of each antenna, in dBi").fill("1.41, 1.41 1,41; 0.86");
  await page.getByText("Correlated", { exact: true }).click();
  await expect(page.getByRole("status", { name: "Directional gain" })).toHaveText("7.30 dBi");
});

test("the grid filters, moves by keyboard, overlays and saves its plots", async ({ workbench }) => {
  const { page } = workbench;
  await openExample(page);
  const grid = page.getByRole("table", { name: "Margins by configuration" });
  await page.getByLabel("Configurations to show").selectOption("Failing");
  await expect(grid.getByRole("button", { name: /^Emission mask/ })).toHaveCount(2);
  await button(grid, /^Emission mask, 20-high, Tx 2/).focus();
  await page.keyboard.press("ArrowUp");
  await expect(button(grid, /^Emission mask, 20-high, Tx 1/)).toBeFocused();
  await page.getByLabel("Overlay").selectOption("ports");
  await expect(page.locator(".plot .legend")).toContainText("Tx 1Tx 2");

  await button(page, "Save the plot").click();
  const svg = await workbench.download(() => menuItem(page, "SVG").click());
  expect(Buffer.from(svg.bytes).toString()).toMatch(/<svg[\s\S]*Synthetic data/i);
  await button(page, "Save the plot").click();
  const png = await workbench.download(() => menuItem(page, "PNG").click());
  expect(Buffer.from(png.bytes).toString("latin1", 1, 4)).toBe("PNG");
});

test("a retest keeps the plan, drops the readings, and is compared with the first run", async ({
  workbench: { page },
}) => {
  await openRun(page, runOf([{ powerDbm: 18 }]));
  await button(page, "More actions on this run").click();
  await menuItem(page, "Start a retest").click();
  await expect(page.getByRole("heading", { name: /^Retest/ })).toBeVisible();
  await openPlace(page, "Readings");
  await expect(field(page, "Power, 20-mid, Tx 1")).toHaveValue("");
  await enter(page, { "Power, 20-mid, Tx 1": 16.5 });
  await openPlace(page, "Compare");
  await page.getByLabel("Check", { exact: true }).selectOption("power");
  await expect(page.getByRole("row", { name: /^Power, 20-mid/ }).getByRole("cell")).toHaveText([
    "3.50 dB",
    "2.00 dB",
    "1.50 dB",
  ]);
});

test("typing down a filtered column keeps each value in its own row", async ({ workbench: { page } }) => {
  const configurations = [4950, 4960, 4970, 4980].map((centreMHz) => ({
    id: `c${centreMHz}`,
    bandwidthMHz: 20,
    centreMHz,
    transmitters: [{ powerDbm: 34 }],
  }));
  await openRun(page, runOf([], { configurations }));
  await openPlace(page, "Readings");
  await page.getByLabel("Configurations to show").selectOption("Failing");
  await field(page, "Power, c4950, Tx 1").focus();
  await page.keyboard.type("21\n22\n23\n");
  await page.getByLabel("Configurations to show").selectOption("All");
  for (const [id, value] of [
    ["c4950", "21"],
    ["c4960", "22"],
    ["c4970", "23"],
    ["c4980", "34"],
  ])
    await expect(field(page, `Power, ${id}, Tx 1`)).toHaveValue(value);
});

test("a plot that cannot be drawn leaves the rest working", async ({ workbench: { page } }) => {
  await openExample(page);
  await page.evaluate(() => {
    const create = document.createElementNS.bind(document);
    document.createElementNS = (space, name) => {
      if (name === "clipPath") throw new Error("No drawing today.");
      return create(space, name);
    };
  });
  await openPlace(page, "Stability");
  await expect(page.getByText("This panel could not be shown: No drawing today.").first()).toBeVisible();
  await enter(page, { "Drift, row 1": -500 });
  await expect(page.getByRole("region", { name: "Stability result" })).toContainText("Fail");
});
