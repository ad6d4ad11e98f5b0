import { join } from "node:path";
import { ANTENNAS, chamberLog, LOSS_DB, portDbm, powerSheet, writeExports } from "./support/real-radio.ts";
import {
  button,
  choose,
  enter,
  field,
  menuItem,
  openPlace,
  openTab,
  paste,
  pdfText,
  saved,
  submitDialog,
  verdict,
} from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("a 2×2 TDD radio with two antennas goes from an empty workbench to an issued report", async ({ workbench }) => {
  test.slow();
  const { page, dataDir } = workbench;
  const dialog = page.getByRole("dialog");

  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await enter(page, { "Lab name": "Synthetic lab" });
  await openTab(page, "Instruments");
  const instruments = { "Spectrum analyzer": "SA-40", "Power meter": "PM-2", "Temperature chamber": "TC-80" };
  for (const [kind, model] of Object.entries(instruments)) {
    await button(page, "Add an instrument").click();
    await dialog.getByLabel("Kind").fill(kind);
    await submitDialog(
      page,
      { Model: model, "Serial number": `SYN-${model}`, "Calibrated on": "2026-01-12", "Due on": "2099-01-12" },
      "Add",
    );
  }
  await saved(page);

  await button(page, "Add a device").click();
  await enter(dialog, { Model: "TDD-49", Transmitters: 2, "Rated voltage": 48 });
  await dialog.getByRole("combobox", { name: "Operation" }).selectOption("fixed-point-to-multipoint");
  await dialog.getByRole("combobox", { name: "Does it transmit continuously" }).selectOption("bursts");
  await enter(dialog, { "Duty cycle": "50 %" });
  await button(dialog, "List several antennas").click();
  for (const [index, { name, gainDbi, setting }] of ANTENNAS.entries()) {
    const antenna = dialog.getByRole("group", { name: `Antenna ${index + 1}` });
    await enter(antenna, { Antenna: name, Gain: gainDbi, "Power setting": setting });
  }
  await submitDialog(page, {}, "Create device");
  await enter(page, { Modes: "QPSK" });
  await button(page, "Add a bandwidth").click();
  await menuItem(page, "20 MHz").click();
  await button(page, "New test run").click();
  await button(page, "Plan the campaign").click();
  await expect(dialog).toContainText("6 configurations, 12 mask traces, 11 stability conditions");
  await submitDialog(page, {}, "Add to the run");

  await openPlace(page, "Path loss");
  const addPath = async (range, parts) => {
    await button(page, "Add a path").click();
    const path = page.locator(".path-card").last();
    await enter(path, range);
    for (const name of ["Tx 1", "Tx 2"]) await path.getByRole("checkbox", { name }).check();
    for (const [kind, values] of parts) {
      await button(path, "Add a part").click();
      await menuItem(page, kind).click();
      await submitDialog(page, { ...values, "Due on": "2099-11-30" }, "Add");
    }
  };
  await addPath({ "Path name": "Main", From: 30, To: "7 GHz" }, [["One figure…", { Name: "Pad", Loss: LOSS_DB.pad }]]);
  await addPath({ "Path name": "High-pass", From: "7 GHz", To: "40 GHz" }, [
    ["One figure…", { Name: "Filter", Loss: LOSS_DB.filter }],
    ["An amplifier's gain…", { Name: "Preamplifier", Gain: -LOSS_DB.preamplifier }],
  ]);

  await openPlace(page, "Results");
  const folder = join(dataDir, "..", "exports");
  writeExports(folder);
  await button(page, "Import").click();
  await choose(menuItem(page, "A folder"), folder);
  await page.getByLabel("Gating").selectOption("Not gated: on and off time together");
  await button(page, "Import 28 files").click();
  await expect(dialog).toBeHidden();

  await openPlace(page, "Readings");
  for (const { name, setting } of ANTENNAS) {
    await paste(page.getByRole("textbox", { name: new RegExp(`^Power, 20-low.*${name}, Tx 1`) }), powerSheet(setting));
    if (name === "Sector") {
      await button(dialog, "Power").click();
      await dialog.getByRole("radio", { name: /^As read/ }).check();
    }
    await dialog.getByRole("radio", { name }).check();
    await submitDialog(page, {}, "Paste");
  }
  await expect(field(page, "Peak excursion, 20-mid-QPSK-Dish, Tx 2")).toHaveAttribute("placeholder", /^\(9\.\d\d\)$/);
  await openPlace(page, "Stability");
  await paste(field(page, "Temperature, row 1"), chamberLog());
  await submitDialog(page, {}, "Paste");

  await openPlace(page, "Report");
  await enter(page, { "Report number": "R-49", "Tested from": "2026-03-03", "Tested to": "2026-03-05" });
  for (const model of Object.values(instruments)) {
    await button(page, "Add an instrument").click();
    await menuItem(page, model).click();
  }
  await expect(verdict(page)).toHaveText("Pass");
  await button(page, "Issue").click();
  await button(dialog, "Issue").click();
  await expect(page.getByText("The run is locked.")).toBeVisible();
  const { bytes } = await workbench.download(() => button(page, "Save revision 1: PDF").click());
  const text = await pdfText(bytes);

  expect(text).not.toContain("DRAFT");
  for (const { name, gainDbi, setting } of ANTENNAS) {
    const totalDbm = 10 * Math.log10(10 ** (portDbm(setting, 4980, 0) / 10) + 10 ** (portDbm(setting, 4980, 1) / 10));
    // Table 1's 33 dBm, less the gain over the 26 dBi of a fixed link.
    const limitDbm = 33 - Math.max(0, gainDbi - 26);
    const figures = [totalDbm, limitDbm, totalDbm + gainDbi].map((dbm) => dbm.toFixed(2));
    expect(text).toContain([name, gainDbi, setting, ...figures].join(" "));
  }
  expect(text).toContain("Main; High-pass 0.5 (+3.01 dB)");
  expect(text).toMatch(/Preamplifier Gain of 25 dB.{0,80}2099-11-30/);
  // 4.1 kHz in 4965 MHz.
  expect(text).toContain("20 40.8 85.0 4965.0041 0.83");
});
