import { readFileSync } from "node:fs";
import { blockTable, runOf } from "./support/samples.ts";
import {
  button,
  choose,
  dropFiles,
  enter,
  field,
  openPlace,
  openRun,
  openTab,
  pdfText,
  saved,
  submitDialog,
} from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const PICTURE = { name: "bench.png", contents: readFileSync(new URL("../docs/screenshot.png", import.meta.url)) };

test("a report is previewed, issued, locked and revised", async ({ workbench }) => {
  test.slow();
  const { page } = workbench;
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await enter(page, { "Lab name": "Laboratoire Ω" });
  await choose(button(page, "Add a logo"), [PICTURE]);
  await expect(page.getByRole("img", { name: "bench.png" })).toHaveJSProperty("naturalWidth", 1366);
  await saved(page);

  await openRun(page, runOf([{ powerDbm: 18 }]));
  await openPlace(page, "Report");
  await button(page, "Take the lab's facts").click();
  await choose(button(page, "Add photographs"), [PICTURE]);
  await enter(page, { "Report number": "R-2026-7", "Caption 1": "<b>Bench</b> & radio" });
  await expect(page.locator(".pdf-pages:not([data-stale]) canvas[data-drawn]").first()).toBeVisible();
  const draft = await pdfText((await workbench.download(() => button(page, "Save PDF").click())).bytes);
  for (const words of ["DRAFT", "R-2026-7", "Laboratoire Ω", "<b>Bench</b> & radio"]) expect(draft).toContain(words);
  for (const [action, ending] of [
    ["Save Word", "docx"],
    ["Save workbook", "xlsx"],
  ]) {
    expect((await workbench.download(() => button(page, action).click())).name).toBe(`R-2026-7 DRAFT.${ending}`);
  }

  await button(page, "Issue").click();
  await expect(page.getByRole("dialog")).toContainText("The verdict on its cover will be: Incomplete.");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("No path loss is stated for: 20-mid, Tx 1 (typed levels).");
  await expect(dialog).toContainText("No duty cycle is stated for: 20-mid, Tx 1.");
  for (const name of ["need no correction", "transmitted continuously"]) {
    await expect(button(dialog, "Issue")).toBeDisabled();
    await dialog.getByRole("checkbox", { name }).check();
  }
  await button(dialog, "Issue").click();
  await expect(page.getByText("The run is locked.")).toBeVisible();
  await expect(field(page, "Report number")).not.toBeEditable();
  const first = await workbench.download(() => button(page, "Save revision 1: PDF").click());
  const issued = await pdfText(first.bytes);
  expect(issued).not.toContain("DRAFT");
  expect(issued).toContain("None stated");

  await button(page, "Open a new revision").click();
  await submitDialog(page, { Reason: "The set-up was left out." }, "Open the revision");
  await enter(page, { "Set-up": "Direct connection." });
  await saved(page);
  expect((await workbench.download(() => button(page, "Save revision 1: PDF").click())).bytes).toEqual(first.bytes);
});

test("a trace's serial number picks its instrument, and a lapsed one is flagged", async ({ workbench: { page } }) => {
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await openTab(page, "Instruments");
  await button(page, "Add an instrument").click();
  await submitDialog(page, { Model: "E4440A", "Serial number": "MY1", "Due on": "2026-03-01" }, "Add");
  await openRun(page, runOf([{}], { report: { testedFrom: "2026-03-02" } }));
  const header =
    "03/02/26 10:00:00,A:\\T.CSV\nTitle:,\nModel:,E4440A\nSerial Number:,MY1\nResolution Bandwidth:,200000,Hz\nNum Points:,801\n\n,Trace 1\nHz,dBm";
  await dropFiles(page.getByRole("region", { name: "Chosen cell" }), [
    { name: "mask.csv", contents: blockTable(-70).replace(/^.*/, () => header) },
  ]);
  await button(page, "Leave unanswered").click();
  await expect(page.getByRole("group", { name: "mask.csv" })).toBeVisible();
  await openPlace(page, "What is left");
  await expect(page.getByRole("listitem", { name: "Instrument out of calibration" })).toContainText("due 2026-03-01");
});

test("no report is written past a refused entry, and a corrected device is pointed out", async ({
  workbench: { page },
}) => {
  await openRun(page, runOf([{ powerDbm: 18 }]));
  await page.getByRole("main").getByRole("link", { name: "AP-49" }).click();
  await enter(page, { "Judged antenna gain": 20 });
  await saved(page);
  await page.getByRole("main").getByRole("link", { name: "Bench run" }).click();
  await openPlace(page, "Readings");
  await enter(page, { "Power, 20-mid, Tx 1": "45 dB" });
  await button(page, "Save PDF").click();
  await expect(page.getByText("Mend or discard it before writing the report.")).toBeVisible();
  await openPlace(page, "What is left");
  await expect(page.getByRole("region", { name: "What is left" })).toContainText(
    "differs from the device's record: Antenna gain (dBi)",
  );
  await button(page, "1 entry not accepted").click();
  await submitDialog(page, {}, "Discard them");
  await saved(page);
});
