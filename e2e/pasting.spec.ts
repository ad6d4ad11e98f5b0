import { keysightCsv } from "@maskbench/rules/example";
import { block } from "../shared/testing/traces.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { button, choose, field, openPlace, openRun, paste, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const RUN = runOf([], {
  device: { ...DEVICE, ratedVoltageV: 48 },
  configurations: ["QPSK", "16-QAM"].map((mode) => ({
    id: mode,
    bandwidthMHz: 20,
    centreMHz: 4965,
    mode,
    transmitters: [{ lossDb: 30 }, { lossDb: 31, powerDbm: -9 }],
  })),
});
const SHEET = [
  "Bench 2",
  "BW\tFreq\tMod\tChain 0\tChain 1\tTotal",
  "20\t4965\t16QAM\t17,5\t18\t20,8",
  "\t\tQPSK\t19\tn/a\t",
  "40\t4965\tQPSK\t19\t19\t22",
].join("\n");

test("an engineer's sheet is previewed, pasted as one edit, and known after a restart", async ({ workbench }) => {
  let { page } = workbench;
  await openRun(page, RUN);
  await openPlace(page, "Readings");
  await paste(field(page, "Power, QPSK, Tx 1"), SHEET);
  const dialog = page.getByRole("dialog");
  await expect(button(dialog, "Paste")).toBeDisabled();
  await button(dialog, "Power").click();
  await expect(dialog.getByRole("status")).toHaveText("Say what the levels already include.");
  await dialog.getByRole("radio", { name: "Corrected for path loss", exact: true }).check();
  await expect(dialog.getByRole("status")).toHaveText(
    "3 values to paste, 1 value overwritten, 1 row left out, 1 column left out, 1 value left out.",
  );
  await expectAccessible(page);
  await button(dialog, "Paste").click();
  await expect(field(page, "Power, 16-QAM, Tx 1")).toHaveValue("-12.5");
  await expect(field(page, "Power, 16-QAM, Tx 2")).toHaveValue("-13");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(field(page, "Power, 16-QAM, Tx 2")).toHaveValue("-9");
  await expect(field(page, "Power, QPSK, Tx 1")).toHaveValue("");
  await saved(page);

  page = await workbench.restart();
  await openRun(page, RUN);
  await openPlace(page, "Readings");
  await paste(field(page, "PSD, QPSK, Tx 2"), SHEET.replace("17,5", "16"));
  await button(page.getByRole("dialog"), "Paste").click();
  await expect(field(page, "Power, 16-QAM, Tx 1")).toHaveValue("-14");
});

test("a chamber log finds its conditions, and adds the others", async ({ workbench: { page } }) => {
  await openRun(page, RUN);
  await openPlace(page, "Stability");
  await button(page, "Add the needed conditions").click();
  const rows = page.getByRole("table", { name: "Stability readings" }).locator("tbody tr");
  await expect(rows.first()).toBeVisible();
  const planned = await rows.count();
  await paste(field(page, "Temperature, row 1"), "Temp (C), Volts, Freq (MHz)\n20, 40.8, 4965.0121\n65, 48, 4964.99");
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText("6 values to paste, 1 row added.");
  await button(page.getByRole("dialog"), "Paste").click();
  await expect(field(page, "Frequency, row 4")).toHaveValue("4965.0121");
  await expect(field(page, "Voltage, row 4")).toHaveValue("40.8");
  await expect(field(page, `Temperature, row ${planned + 1}`)).toHaveValue("65");
  await expect(field(page, `Frequency, row ${planned + 1}`)).toHaveValue("4964.99");
});

test("a value is filled down by key and by button", async ({ workbench: { page } }) => {
  await openRun(page, RUN);
  await openPlace(page, "Readings");
  await field(page, "Occupied bandwidth, QPSK, Tx 1").fill("17.8");
  await page.keyboard.press("ControlOrMeta+d");
  await expect(field(page, "Occupied bandwidth, 16-QAM, Tx 2")).toHaveValue("17.8");
  await field(page, "PAPR at 0.1 %, QPSK, Tx 2").fill("9");
  await button(page, "Fill down").click();
  await expect(field(page, "PAPR at 0.1 %, 16-QAM, Tx 2")).toHaveValue("9");
  await expect(field(page, "PAPR at 0.1 %, QPSK, Tx 1")).toHaveValue("");
});

test("a trace's level stands as read beside typed ones", async ({ workbench: { page } }) => {
  const traces = (file: string) => [{ role: "mask", file }];
  const run = runOf([{ traces: traces("a.csv") }, { lossDb: 31, dutyCycle: 0.5, traces: traces("a.csv") }]);
  await choose(button(page, "Choose files"), [
    { name: "run.json", contents: JSON.stringify(run) },
    { name: "a.csv", contents: keysightCsv(block({ levelDbm: -20 })) },
  ]);
  await openPlace(page, "Readings");
  for (const level of ["Power", "PSD"]) {
    const uncorrected = await field(page, `${level}, 20-mid, Tx 1`).getAttribute("placeholder");
    expect(uncorrected).toMatch(/^\(.*\d\)$/);
    await expect(field(page, `${level}, 20-mid, Tx 2`)).toHaveAttribute("placeholder", uncorrected ?? "");
  }
});

test("empty lists take a paste, and a date that reads two ways is asked about", async ({ workbench: { page } }) => {
  await openRun(page, RUN);
  await openPlace(page, "Device");
  const dialog = page.getByRole("dialog");
  for (const [list, text, label, value] of [
    ["Antennas", "P/N\tPeak gain (dBd)\tPattern\nW-1\t3\tOmni", "Gain, row 1", "5.15"],
    ["Channel ranges", "BW\tLow\tMid\tHigh\nHT20\t4950\t4965\t4980", "Highest centre, row 1", "4980"],
    ["Modes and duty cycles", "Mod\tDuty (%)\nQPSK\t63\n16-QAM\t50", "Duty cycle of QPSK", "0.63"],
  ] as const) {
    await button(page, `Paste a list: ${list}`).click();
    await paste(dialog.getByRole("textbox"), text);
    await button(dialog, "Paste").click();
    await expect(field(page, label)).toHaveValue(value);
  }
  await openPlace(page, "Report");
  await paste(button(page, "Add an instrument"), "Model\tSerial No.\tLast cal\nSA-40\t100234\t03/04/2026");
  await expect(button(dialog, "Paste")).toBeDisabled();
  await dialog.getByRole("radio", { name: /^Day first/ }).check();
  await expectAccessible(page);
  await button(dialog, "Paste").click();
  await expect(field(page, "Calibrated, row 1")).toHaveValue("2026-04-03");
});
