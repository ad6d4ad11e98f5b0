import { stabilityRows } from "../shared/testing/runs.ts";
import { blockTable, DEVICE, runOf } from "./support/samples.ts";
import { button, dropFiles, enter, importRun, openPlace, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const MASK = { role: "mask", file: "old.csv", rbwHz: 2e5, vbwHz: 3e4, detector: "rms" };
const failingRun = runOf([{ powerDbm: 18, traces: [MASK] }], { report: { number: "R-1" } });

test("a trace that replaces another offers to take the typed power along", async ({ workbench: { page } }) => {
  const dialog = page.getByRole("dialog");
  await importRun(page, failingRun, { "old.csv": blockTable(-20) });
  await dropFiles(page.getByLabel("Chosen cell"), [{ name: "new mask.csv", contents: blockTable(-70) }]);
  await button(dialog, "Replace").click();
  await button(dialog, "Leave unanswered").click();
  await expect(dialog.getByRole("checkbox", { name: "Supersede 18 dBm" })).toBeChecked();
  await button(dialog, "Supersede 1 reading").click();
  await button(page, "Retest").click();
  await expect(dialog.getByRole("row")).toHaveText([/Where/, /new mask\.csv/]);
});

test("stability on old firmware is planned again, and an old file keeps the old firmware", async ({
  workbench: { page },
}) => {
  const dialog = page.getByRole("dialog");
  const stability = stabilityRows({ driftPpm: 2, taken: { firmware: "1.0.3" } });
  await openRun(page, runOf([{}], { device: { ...DEVICE, dutyCycle: 1, fvin: "1.0.3" }, stability }));
  await openPlace(page, "Set-up");
  await enter(page, { FVIN: "1.0.4" });
  await openPlace(page, "Results");
  await button(page, "Retest").click();
  await dialog.getByLabel("Cells", { exact: true }).selectOption("All on other firmware than 1.0.4");
  await button(dialog, "Supersede 5 readings").click();

  const head = [
    "FILETYPE CSV",
    "TIMESTAMP 2020-03-01 10:00:00",
    "NAME Keysight Technologies",
    "MODEL N9918A",
    "DATA Freq,SA Clear-Write",
    "FREQ UNIT Hz",
    "DATA UNIT dBm",
  ];
  const contents = `! ${head.join("\n! ")}\n${blockTable(-70).replace(/.*/, "BEGIN")}END\n`;
  await dropFiles(button(page, /^Emission mask, 20-mid/), [{ name: "mask.csv", contents }]);
  await button(dialog, "Import 1 file").click();
  const notice = page.getByText("1 trace dated before the FVIN became 1.0.4, and so stamped 1.0.3.");
  await expect(notice).toBeVisible();
  await button(page, "Stamp 1.0.4 instead").click();
  await expect(notice).toBeHidden();

  await openPlace(page, "Stability");
  await expect(page.getByText("There is no frequency stability reading.")).toBeVisible();
});
