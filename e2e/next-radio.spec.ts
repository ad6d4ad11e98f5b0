import { expectAccessible } from "./support/accessibility.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { button, choose, enter, field, menuItem, openPlace, openRun, openTab, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const PAD = { name: "Pad", serial: "P7", lossDb: 20, calibratedOn: "2025-01-05" };
const MAIN = { name: "Main", transmitters: [1], parts: [PAD] };
const link = (page, name) => page.getByRole("link", { name, exact: true }).first();
const storedRun = (page) =>
  page.evaluate(async () => (await (await fetch(`/api/runs/${location.hash.split("/")[2]}`)).json()).document);

test("the next model takes the plan and paths, and only the identifiers that are confirmed", async ({
  workbench: { page },
}) => {
  const facts = { ...DEVICE, modes: ["QPSK"], dutyCycle: 0.5, antennas: [{ name: "Whip", gainDbi: 6 }] };
  const device = { ...facts, icNumber: "1234A-AP", fvin: "1.0.3", serialNumbers: ["S1"] };
  await openRun(page, runOf([{ powerDbm: -10 }], { device, paths: [MAIN], report: { number: "TR-1" } }));
  await link(page, "AP-49").click();
  await button(page, "New device from this one").click();
  await enter(page.getByRole("dialog"), { Model: "AP-50" });
  await button(page, "Same IC number: 1234A-AP").click();
  await expect(page.getByRole("table", { name: "What is carried over" })).toContainText(/Whip, 6 dBi.*50 %.*Main/);
  await expectAccessible(page, "New device from this one");
  await button(page, "Create device").click();
  await expect(page.getByRole("heading", { name: /^Test run 1, / })).toBeVisible();
  const run = await storedRun(page);
  expect(run.device).toEqual({ ...facts, model: "AP-50", icNumber: "1234A-AP" });
  expect(run.configurations).toEqual([{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{}] }]);
  expect([run.paths, run.report]).toEqual([[MAIN], undefined]);

  await link(page, "AP-50").click();
  await button(page, "New test run").click();
  await expect(page.getByRole("heading", { name: /^Test run 2, / })).toBeVisible();
});

test("a saved path brings its file to another run, which is offered a later calibration", async ({
  workbench: { page },
}) => {
  await openRun(page, runOf([{}], { paths: [MAIN] }));
  await openPlace(page, "Path loss");
  await button(page, "Add a part").click();
  await choose(menuItem(page, "From files…"), [
    { name: "cable.csv", contents: "Frequency (MHz),Loss (dB)\n4000,1.5\n6000,1.5\n" },
  ]);
  const main = page.getByRole("region", { name: "Main" });
  await expect(main).toContainText("21.50 dB");
  await button(page, "Save in the lab").click();
  await expect(page.getByText("Main is saved in the lab")).toBeVisible();

  // The library's row becomes the recalibrated pad, so the saved path must keep its own cable.
  await link(page, "Lab").click();
  await openTab(page, "Cables and attenuators");
  await enter(page, { "Part, row 1": "Pad 2026", "Serial, row 1": "P7", "Calibrated, row 1": "2026-01-05" });
  await saved(page);
  await openTab(page, "Saved paths");
  await expect(field(main, "Part, row 2")).toHaveValue("cable");
  await expectAccessible(page, "Saved paths");
  await page.reload();

  await openRun(page, runOf([{}], { name: "Second" }));
  await openPlace(page, "Path loss");
  await button(page, "Use a saved path").click();
  await menuItem(page, "Main").click();
  await expect(main).toContainText("Total at 4965 MHz: 21.50 dB");
  await expect(main.getByRole("checkbox", { name: "Tx 1" })).toBeChecked();
  await expect(main).toContainText("later calibration of Pad, as Pad 2026, from 2026-01-05: 1.50 dB");
  await button(main, "Use it").click();
  await expect(main).toContainText("Total at 4965 MHz: 3.00 dB");
  await expect(button(main, "Use it")).toBeHidden();
  await saved(page);
});

test("runs of all devices are found by date, tester, verdict and review state", async ({ workbench: { page } }) => {
  const report = { testedFrom: "2026-03-02", testedTo: "2026-03-06", testedBy: { name: "Tester A" } };
  const review = { steps: [{ id: "1", action: "ready", by: "Tester A", at: "2026-03-06T12:00:00Z" }] };
  await openRun(page, runOf([{ powerDbm: 10 }], { name: "March", report, review }));
  const tooStrong = { powerDbm: 50, taken: { powerDbm: { at: "2026-05-04T10:00", by: "Tester B" } } };
  await openRun(page, runOf([tooStrong], { name: "May", device: { ...DEVICE, model: "AP-50" } }));
  await link(page, "Maskbench").click();
  const names = page.getByRole("table", { name: "Test runs" }).getByRole("link");
  const find = page.getByRole("search", { name: "Find runs" });
  const finds = async (expected) => {
    await expect(names).toHaveText(expected);
    await button(find, "Clear").click();
    await expect(names).toHaveCount(2);
  };
  await find.getByLabel("Tester").selectOption("Tester B");
  await finds(["May"]);
  await find.getByLabel("Tested from").fill("2026-03-06");
  await find.getByLabel("Tested to").fill("2026-05-03");
  await finds(["March"]);
  await find.getByLabel("Review").selectOption("Ready for review");
  await finds(["March"]);
  await find.getByLabel("Verdict").selectOption("fail");
  await expect(find.getByRole("status")).toHaveText("1 of 2 runs");
  await expectAccessible(page, "Finding runs");
  await finds(["May"]);
});
