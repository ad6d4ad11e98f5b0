import type { Radio } from "../shared/testing/bench/radio.ts";
import { recordingOf } from "../shared/testing/bench/styles.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { button, enter, field, menuItem, openRun, pdfText, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("a bursting radio with two antennas is described once, planned and reported", async ({ workbench }) => {
  const { page } = workbench;
  await button(page, "New device").click();
  await enter(page, { Model: "TDD-49", Transmitters: 2, "Rated voltage": "48 V" });
  await page.getByRole("combobox", { name: "Operation" }).selectOption("fixed-point-to-multipoint");
  await button(page, "Create device").click();
  const question = page.getByRole("combobox", { name: "Does it transmit continuously" });
  await expect(question).toHaveAccessibleDescription(/Is required/);
  await question.selectOption("bursts");
  await enter(page, { "Duty cycle": "50 %" });
  await button(page, "List several antennas").click();
  await enter(page.getByRole("group", { name: "Antenna 1" }), { Antenna: "Sector", Gain: 16, "Power setting": 23 });
  await enter(page.getByRole("group", { name: "Antenna 2" }), { Antenna: "Dish", Gain: 29, "Power setting": 19 });
  await expectAccessible(page);
  await button(page, "Create device").click();
  await expect(page.getByText("the worst of these, 29 dBi")).toBeVisible();
  await enter(page, { Modes: "QPSK, 256-QAM", "Duty cycle of 256-QAM": 0.25 });
  await button(page, "Add a bandwidth").click();
  await menuItem(page, "20 MHz").click();
  await button(page, "New test run").click();
  await button(page, "Plan the campaign").click();
  await expect(page.getByRole("dialog")).toContainText("12 configurations");
  await button(page, "Add to the run").click();

  // Two ports of 20 dBm at a duty cycle of a quarter are 29.03 dBm; 29 dBi takes 3 dB off 33 dBm.
  const results = page.url().replace(/(runs\/[^/?]+).*/, "$1");
  await page.goto(`${results}/readings`);
  await enter(page, { "Power, 20-low-256-QAM-Dish, Tx 1": 20, "Power, 20-low-256-QAM-Dish, Tx 2": 20 });
  await page.goto(`${results}/results`);
  await button(page, /^Transmit power, 20-low-256-QAM-Dish: .*margin 0.97 dB/).click();
  await expect(page.getByRole("note", { name: "Duty cycle in force" })).toContainText(
    "0.25 (+6.02 dB), as stated for the mode 256-QAM",
  );

  await page.goto(`${results}/device`);
  await enter(page, { "Antenna, row 2": "Sector" });
  await expect(field(page, "Antenna, row 2")).toHaveAccessibleDescription(/already named/);
  await enter(page, { "Antenna, row 2": "Dish 0.6 m" });
  await saved(page);
  const { bytes } = await workbench.download(() => button(page, "Save PDF").click());
  const text = await pdfText(bytes);
  expect(text).toContain("Dish 0.6 m 29 19 29.03 30.00 58.03");
  expect(text).toContain("Not measured at this setting");

  await button(page, "Update this run from the record").click();
  await expect(page.getByText("Its 29 dBi and setting 19 stay with 6 configurations.")).toBeVisible();
});

test("an unstated duty cycle is shown, and a recording's is applied only on a click", async ({
  workbench: { page },
}) => {
  const analysis = recordingOf({ bandwidthMHz: 20, centreMHz: 4965, dutyCycle: 0.5, paprDb: 8 } as Radio, 1);
  await openRun(page, runOf([{ powerDbm: 10, iq: { file: "burst.sigmf-data", analysis } }]));
  await expect(page.getByRole("note", { name: "Duty cycle not stated" })).toBeVisible();
  await button(page, /^Transmit power, .*margin 10.00 dB/).click();
  await button(page, "Use it for the device").click();
  await expect(button(page, /^Transmit power, .*margin 6.99 dB/)).toBeVisible();
  await expect(page.getByRole("note", { name: "Duty cycle not stated" })).toBeHidden();
});
