import { keysightCsv } from "@maskbench/rules/example";
import { block, sweep } from "../shared/testing/traces.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { blockTable, DEVICE, runOf } from "./support/samples.ts";
import { button, dropFiles, enter, field, importRun, openPlace, openRun, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const CHANNEL = { bandwidthMHz: 20, centreMHz: 4965 };
const MASK = { role: "mask", file: "mask.csv" };

test("the plan plots the worst mode, and asks the others only for their power", async ({ workbench: { page } }) => {
  const channels = [{ bandwidthMHz: 20, lowestMHz: 4965, highestMHz: 4965 }];
  const device = { ...DEVICE, channels, modes: ["BPSK", "QPSK", "QAM"], dutyCycle: 1 };
  await openRun(page, runOf([], { device, configurations: [] }));
  await button(page, "Plan the campaign").click();
  await page.getByLabel("Worst mode").selectOption("QPSK");
  await button(page, "Plot only this case").click();
  await expect(page.getByRole("dialog")).toContainText("3 configurations (2 power only), 1 mask trace");
  await expectAccessible(page, "Plan with power only");
  await submitDialog(page, { "Reason for power only": "QPSK was the worst in a pretest." }, "Add to the run");

  await openPlace(page, "What is left");
  await expect(field(page.getByRole("group", { name: "Deviation 1" }), "Reason")).toHaveValue(/^QPSK was the worst/);
  await expect(page.getByRole("listitem", { name: "Power readings missing" })).toContainText("2 places");
  await expect(page.getByRole("listitem", { name: /^(PSD|Occupied).* missing/ })).toHaveCount(0);
  const masks = page.getByRole("listitem", { name: "Mask traces missing" });
  await expect(masks).toContainText("1 place");
  await button(masks, "Go there").click();
  await dropFiles(page.getByRole("region", { name: "Chosen cell" }), [
    { name: "mask.csv", contents: keysightCsv(block()) },
  ]);
  await expect(button(page, /^Emission mask, .*QPSK, Tx 1: Pass/)).toBeVisible();

  // The mask trace holds 9.06 dBm, so it stands for 9 dBm and not for 12.
  await openPlace(page, "Readings");
  await enter(page, { "Power, 20-4965-BPSK, Tx 1": 9, "Power, 20-4965-QAM, Tx 1": 12 });
  await openPlace(page, "Results");
  const covered = button(page, /^Emission mask, .*BPSK, Tx 1: Not tested, deviation 1, 20-4965-QPSK stands for it/);
  await expect(covered).toHaveText("Not tested");
  await covered.click();
  await openPlace(page, "What is left");
  await expect(page.getByRole("listitem", { name: /^Power only, but/ })).toContainText("20-4965-QAM");
});

test("one configuration is marked later, and one without a mark is not excused", async ({ workbench: { page } }) => {
  const configurations = [
    { id: "a", ...CHANNEL, transmitters: [{ traces: [MASK] }] },
    ...["b", "c"].map((id) => ({ id, ...CHANNEL, transmitters: [{ powerDbm: 9 }] })),
  ];
  await importRun(page, runOf([], { configurations }), { "mask.csv": block() });
  await button(page, /^Emission mask, b, Tx 1: Incomplete, not tested, a stands for it/).click();
  await page.getByText("Inputs", { exact: true }).click();
  await page.getByRole("checkbox", { name: "Power only" }).click();
  await submitDialog(page, {}, "Mark as power only");
  await expect(button(page, /^Emission mask, b, Tx 1: Incomplete/)).toBeHidden();
  await expect(button(page, /^Emission mask, c, Tx 1: Incomplete/)).toBeVisible();
  await openPlace(page, "What is left");
  await expect(page.getByRole("group", { name: /^Deviation/ })).toHaveCount(1);
});

test("What is left gives the final's settings, and a result its least margin", async ({ workbench: { page } }) => {
  const settings = { rbwHz: 2e5, vbwHz: 3e4, detector: "rms", traceMode: "average" };
  const traces = [
    { ...MASK, ...settings },
    { role: "spurious", file: "sweep.csv" },
  ];
  await importRun(page, runOf([{ traces }]), {
    "mask.csv": blockTable(-70),
    "sweep.csv": sweep({ spikes: { 9930: -45 } }),
  });
  // 20 dBm less 9.06, and 2.51 dB that log averaging could hide.
  await button(page, /^Transmit power, 20-mid: Pass, margin 10.94 dB, at least 8.43 dB/).click();
  const cell = page.getByRole("region", { name: "Chosen cell" });
  await expect(cell).toContainText("could hide 2.51 dB for unstated averaging. Antenna that sets the limit: 6 dBi.");

  await openPlace(page, "What is left");
  await expect(page.getByText("What fails")).toBeHidden();
  const line = page.getByRole("listitem", { name: "A final measurement is needed" });
  await expect(line).toContainText("Final sweep of 20-mid, Tx 1.");
  await expect(line.getByRole("row").last()).toContainText(/9\.93 GHz.*200 kHz30 kHzRMS/);
  await expectAccessible(page, "What is left, with settings");
  await button(line, "Go there").click();
  await expect(cell).toContainText("IncompleteMeasured−45.00 dBm");
  await expect(cell).toContainText("A final measurement will decide it.");
});
