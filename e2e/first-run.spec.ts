import { blockTable, runOf } from "./support/samples.ts";
import {
  button,
  choose,
  createDevice,
  dropFiles,
  enter,
  field,
  openExample,
  openPlace,
  openRun,
  pdfText,
  saved,
  submitDialog,
  verdict,
} from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("from an empty workbench to a verdict, a restart and a PDF", async ({ workbench }) => {
  let { page } = workbench;
  // The other tests ask for reduced motion, which spares their frames.
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await button(page, "New device").click();
  await createDevice(page, { Model: "AP-49", Applicant: "Société Radio & Fils", "Antenna gain": "12 dBi" });
  await button(page, "New test run").click();
  await button(page, "Add a configuration").click();
  await submitDialog(page, { "Channel bandwidth": 20, "Centre frequency": "4,965 GHz" }, "Add");
  await expect(verdict(page)).toHaveText("Incomplete");

  // Table 1 gives 20 dBm, less 3 dB for 12 dBi; 10 mW through 6 dB of loss is 16 dBm.
  await enter(page, { Power: "10 mW", "Path loss": 6 });
  await expect(button(page, "Transmit power, 20-4965: Pass, margin 1.00 dB")).toBeVisible();

  // The low-power mask asks for 40 dB beyond 150 %, and the spike is 38.5 dB down.
  await dropFiles(page.getByRole("region", { name: "Chosen cell" }), [
    { name: "mid.csv", contents: blockTable(-48.5) },
  ]);
  await button(page, "Leave unanswered").click();
  await expect(page.getByText("The file does not state its RBW, VBW and detector.")).toBeVisible();
  await enter(page, { RBW: "200k", VBW: "30 kHz" });
  await page.getByRole("combobox", { name: "Detector" }).selectOption("rms");
  await expect(verdict(page)).toHaveText("Fail");
  await saved(page);

  page = await workbench.restart();
  await page
    .getByRole("main")
    .getByRole("link", { name: /^Test run/ })
    .click();
  await expect(verdict(page)).toHaveText("Fail");
  await expect(button(page, "Emission mask, 20-4965, Tx 1: Fail, margin −1.50 dB")).toBeVisible();
  await expect(page.locator(".plot").getByText("Margin −1.50 dB")).toBeVisible();

  const { name, bytes } = await workbench.download(() => button(page, "Save PDF").click());
  expect(name).toMatch(/^AP-49 .*\.pdf$/);
  const text = await pdfText(bytes);
  for (const words of ["Société Radio & Fils", "Fail", "16.00", "17.00", "−1.50", "5000.000", "mid.csv"])
    expect(text).toContain(words);
});

test("the example opens on its one failure, labelled as synthetic", async ({ workbench: { page } }) => {
  await openExample(page);
  await expect(verdict(page)).toHaveText("Fail");
  await expect(
    page.getByRole("table", { name: "Margins by configuration" }).getByRole("button", { name: /: Fail/ }),
  ).toHaveCount(1);
  await expect(page.locator(".plot").getByText("Synthetic data")).toBeVisible();
  await button(page, "Zoom in").click();
  await expect(button(page, "Show the whole plot")).toBeEnabled();
});

test("a bad value gets a message at its field, and stays there until it is mended", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: 10 }]));
  await openPlace(page, "Readings");
  const duty = field(page, "Duty cycle, 20-mid, Tx 1");
  await enter(page, { "Duty cycle, 20-mid, Tx 1": 50 });
  await expect(duty).toHaveAccessibleDescription("Must be above 0 and at most 1. Use 50 %");
  await openPlace(page, "Results");
  await expect(page.getByRole("status", { name: "Save state" })).toHaveText("1 entry not accepted");
  await openPlace(page, "Readings");
  await expect(duty).toHaveValue("50");

  await enter(page, { "Duty cycle, 20-mid, Tx 1": "50 %" });
  await expect(button(page, "Power 6.99 dB: Pass, worst case")).toBeVisible();
  await saved(page);
});

test("a deviation lifts its finding", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: -25 }]));
  await button(page, /^Transmit power, 20-mid: Incomplete/).click();
  await button(page, "Record a deviation").click();
  await submitDialog(page, { Reason: "Lowest power setting." }, "Record");
  await expect(button(page, /^Transmit power, 20-mid: Pass/)).toBeVisible();
});

test("a device is edited, found and deleted", async ({ workbench: { page } }) => {
  await button(page, "New device").click();
  await button(page, "Create device").click();
  await expect(field(page, "Model")).toHaveAccessibleDescription("Is required.");
  await createDevice(page, { Model: "Relais-5", "Antenna gain": 3 });
  await enter(page, { "Serial numbers": "SN-001, SN-002" });
  await saved(page);

  const list = page.getByRole("navigation", { name: "Devices and runs" });
  await list.getByRole("searchbox").fill("sn-003");
  await expect(list.getByText("Nothing matches.")).toBeVisible();
  await list.getByRole("searchbox").fill("sn-002");
  await expect(list.getByRole("link", { name: "Relais-5" })).toBeVisible();

  await button(page, "Delete device").click();
  await submitDialog(page, {}, "Delete");
  await expect(list.getByRole("link", { name: "Relais-5" })).toBeHidden();
});

test("a run file is imported with the files chosen beside it, and no others", async ({ workbench: { page } }) => {
  const traces = [{ role: "mask", file: "traces/mid.csv", rbwHz: 2e5, vbwHz: 3e4, detector: "rms" }];
  const runFile = { name: "run.json", contents: JSON.stringify(runOf([{ traces }])) };
  await choose(button(page, "Choose files"), [runFile]);
  await expect(page.getByText("names traces/mid.csv, which is not among the chosen files")).toBeVisible();
  await choose(button(page, "Choose files"), [runFile, { name: "mid.csv", contents: blockTable(-53) }]);
  await expect(button(page, "Emission mask, 20-mid, Tx 1: Pass, margin 3.00 dB")).toBeVisible();
});
