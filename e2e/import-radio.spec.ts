import { keysightCsv } from "@maskbench/rules/example";
import { block } from "../shared/testing/traces.ts";
import { blockTable, DEVICE, runOf } from "./support/samples.ts";
import { button, dropFiles, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const exported = (name, shape) => ({ name, contents: keysightCsv(block(shape)) });
const PEAKS = { rbwHz: 1e6, vbwHz: 3e6, detector: "peak", traceMode: "max-hold", fromMHz: 4945, toMHz: 4985 };

test("a bursting radio's files find their antenna, port, role and path", async ({ workbench: { page } }) => {
  const antennas = [
    { name: "Sector", gainDbi: 6, powerSetting: "19" },
    { name: "Dish", gainDbi: 9, powerSetting: "14" },
  ];
  const parts = [{ name: "Cable", lossDb: 1 }];
  await openRun(
    page,
    runOf([], {
      device: { ...DEVICE, antennas, dutyCycle: 0.5 },
      paths: [
        { name: "Main", transmitters: [1, 2], toMHz: 7000, parts },
        { name: "High-pass", transmitters: [1, 2], fromMHz: 7000, toMHz: 40_000, parts },
      ],
      configurations: antennas.map(({ name }) => ({
        id: `20-mid-${name}`,
        bandwidthMHz: 20,
        centreMHz: 4965,
        antenna: name,
        transmitters: [{}, {}],
      })),
    }),
  );
  const search = { rbwHz: 1e6, vbwHz: 3e6, stepHz: 1e6, toMHz: 9000 };
  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), [
    exported("pwr19_ch0 - Copy.csv", { levelDbm: -10 }),
    exported("pwr19_ch0.csv", { levelDbm: -10 }),
    exported("pwr19_ch1.csv", { levelDbm: -11, vbwHz: 1e5 }),
    exported("dish_ch1.csv", { levelDbm: -15 }),
    exported("sector_ch0_pk.csv", { levelDbm: 5, ...PEAKS }),
    exported("sector_ch0_harmonics.csv", { ...search, fromMHz: 7000 }),
    exported("sector_ch1_harmonics.csv", { ...search, fromMHz: 6000 }),
  ]);
  const row = (name) => page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });
  const chosen = (name) => row(name).locator("option:checked");
  await expect(chosen("pwr19_ch0.csv")).toHaveText(["20-mid-Sector", "Tx 1", "Mask", "Main"]);
  await expect(chosen("dish_ch1.csv")).toHaveText(["20-mid-Dish", "Tx 2", "Mask", "Main"]);
  await expect(chosen("sector_ch0_pk.csv").nth(2)).toHaveText("Peak excursion");
  await expect(chosen("sector_ch0_harmonics.csv").last()).toHaveText("High-pass");
  await expect(chosen("sector_ch1_harmonics.csv").last()).toHaveText("None fits");
  await expect(row("pwr19_ch0.csv")).toContainText("Ready");
  await expect(row("pwr19_ch1.csv")).toContainText("It has a VBW of 100 kHz");
  await expect(row("pwr19_ch0 - Copy.csv")).toContainText("The same file as pwr19_ch0.csv");
  await expect(button(page, "Import 6 files")).toBeDisabled();
  await page.getByLabel("Gating").selectOption("Gated, except the spurious sweeps");
  await button(page, "Import 6 files").click();

  // −10 dBm in 200 kHz is −3.01 dBm/MHz, so peaks of 5 dBm are 8.01 dB over it; ungated, 3.01 dB less.
  const papr = (margin) => button(page, new RegExp(`20-mid-Sector, Tx 1: Pass, margin ${margin} dB`));
  await papr("4.99").click();
  await expect(page.getByText(/Peak: PSD \+ ?8\.01 dB/).first()).toBeVisible();
  const cell = page.getByRole("region", { name: "Chosen cell" });
  await cell.getByText("Analyzer", { exact: true }).click();
  await expect(page.getByRole("table", { name: "Peak excursion trace settings" })).toContainText("Max hold");
  await cell.getByText("Inputs", { exact: true }).click();
  await page.getByRole("group", { name: "pwr19_ch0.csv" }).getByLabel("Gated").uncheck();
  await expect(papr("8.00")).toBeVisible();

  await button(page, "PAPR, 20-mid-Sector, Tx 2: not measured here").click();
  await cell.getByText("Result", { exact: true }).click();
  await dropFiles(cell, [exported("Trace_0009.csv", { levelDbm: 12, ...PEAKS })]);
  await expect(button(page, /^Peak-to-average.*Tx 2: Fail, margin −3.01 dB/)).toBeVisible();
});

test("a field strength is refused on a conducted port", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}]));
  const contents = blockTable(-70)
    .replace("(dBm)", "(dBµV/m)")
    .replace(/,(-\d+)/g, (_, dbm) => `,${Number(dbm) + 110}`);
  const files = [{ name: "chamber.csv", contents }];
  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), files);
  await expect(page.getByRole("table", { name: "Files to import" })).toContainText("needs a radiated path");
  await expect(page.getByLabel("Import chamber.csv")).toBeDisabled();
  await button(page, "Cancel").click();
  await dropFiles(page.getByRole("region", { name: "Chosen cell" }), files);
  await expect(page.getByText("chamber.csv was not added. It holds a field strength")).toBeVisible();
});
