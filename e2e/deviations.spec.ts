import { keysightCsv } from "@maskbench/rules/example";
import { block, sweep } from "../shared/testing/traces.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { button, dropFiles, importRun, openPlace, openRun, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const MASK_SETTINGS = { rbwHz: 2e5, vbwHz: 3e4, detector: "rms" } as const;

test("a pad forgotten on one port is one line, and one narrow deviation", async ({ workbench: { page } }) => {
  const traces = {};
  const configurations = Array.from({ length: 20 }, (_, index) => ({
    id: `c${index + 1}`,
    bandwidthMHz: 20,
    centreMHz: 4965,
    mode: `MCS${index}`,
    transmitters: [1, 2].map((port) => {
      const file = `c${index + 1}-tx${port}.csv`;
      traces[file] = block({ levelDbm: -20 - index / 100 - port / 2, traceMode: "write" });
      return { ...(port === 1 && { lossDb: 10 }), traces: [{ role: "mask", file }] };
    }),
  }));
  await importRun(page, runOf([], { configurations }), traces);
  await openPlace(page, "What is left");
  const line = page.getByRole("listitem", { name: /loss/i });
  await expect(line).toHaveCount(1);
  await button(line, "All 20").click();
  await expect(button(line, /^c\d+, Tx 2$/)).toHaveCount(20);

  await button(line, "Record a deviation").click();
  const preview = page.getByRole("region", { name: "What it will lift" });
  // The power, PSD and mask of each of 20 configurations.
  await expect(preview).toContainText("Deviation 1: Any check, 20 MHz, Tx 2.It will lift 60 findings.");
  await expectAccessible(page, "Record a deviation");
  await submitDialog(page, { Reason: "Port 2 was cabled straight to the analyzer." }, "Record");
  await expect(line).toHaveCount(0);
  await button(page.getByRole("group", { name: "Deviation 1" }), "Lifts 60 findings").click();
  await button(page, "Emission mask, c7, Tx 2").click();
  await expect(button(page, /^Emission mask, c7, Tx 2: Pass with deviation 1/)).toHaveAttribute("aria-current", "true");
  await expect(button(page, /^Emission mask, c7, Tx 1: Pass,/)).toBeVisible();
  await expect(button(page, /^Mask .*: Pass with deviation 1/)).toBeVisible();
  await expect(page.getByRole("region", { name: "Chosen cell" })).toContainText("Pass with deviation 1");
});

test("a deviation is widened only on purpose, follows a new name, and goes with its port", async ({
  workbench: { page },
}) => {
  const transmitters = [
    { powerDbm: 10, lossDb: 0 },
    { powerDbm: 10, lossDb: -3 },
  ];
  const configurations = ["a", "b"].map((id) => ({ id, bandwidthMHz: 20, centreMHz: 4965, transmitters }));
  await openRun(page, runOf([], { configurations }));
  await button(page, /^Transmit power, a: Incomplete/).click();
  await button(page, "Record a deviation").click();
  const preview = page.getByRole("region", { name: "What it will lift" });
  await expect(preview).toContainText("Transmit power, a, Tx 2.It will lift 1 finding.");
  await page.getByLabel("Widen it to").selectOption("The whole run");
  await expect(preview).toContainText("Transmit power, the whole run, Tx 2.It will lift 2 findings.");
  await page.getByLabel("Widen it to").selectOption("Do not widen");
  await submitDialog(page, { Reason: "A preamplifier." }, "Record");
  await expect(button(page, /^Transmit power, b: Incomplete/)).toBeVisible();

  await button(page, /^Emission mask, a, Tx 2/).click();
  await page.getByText("Inputs", { exact: true }).click();
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("renamed");
  await page.keyboard.press("Enter");
  await expect(button(page, /^Transmit power, renamed: Pass with deviation 1/)).toBeVisible();
  await button(page, "Remove Tx 2").click();
  await openPlace(page, "What is left");
  await expect(page.getByRole("group", { name: "Deviation 1" })).toHaveCount(0);
});

test("an unswept bandwidth reads Not tested, and an idle deviation is flagged", async ({ workbench: { page } }) => {
  const mask = (file) => ({ role: "mask", file });
  const configurations = [
    {
      id: "20",
      bandwidthMHz: 20,
      centreMHz: 4965,
      transmitters: [{ traces: [mask("20.csv"), { role: "spurious", file: "sweep.csv" }] }],
    },
    { id: "10", bandwidthMHz: 10, centreMHz: 4965, transmitters: [{ traces: [mask("10.csv")] }] },
  ];
  const deviations = [{ code: "clipping", reason: "Left over." }];
  await importRun(page, runOf([], { configurations, deviations }), {
    "20.csv": block(),
    "10.csv": block({ halfWidthMHz: 4, rbwHz: 1e5 }),
    "sweep.csv": sweep({ spikes: { 4960: -10, 4970: -10 } }),
  });
  await openPlace(page, "What is left");
  await expect(page.getByRole("group", { name: "Deviation 1" })).toContainText("It lifts nothing");
  await button(page.getByRole("listitem", { name: "A bandwidth is not swept" }), "Record a deviation").click();
  await expect(page.getByRole("dialog")).toContainText(
    "Spurious emissions, 10 MHz, any transmitter, only while not tested",
  );
  await submitDialog(page, { Reason: "Only the worst case was swept." }, "Record");
  await openPlace(page, "Results");
  await button(page, "spurious: Not tested, deviation 2").click();
  await expect(page.getByRole("region", { name: "Chosen cell" })).toContainText("Not tested, deviation 2");
});

test("a declared 40 MHz with no configuration is seen to fail", async ({ workbench: { page } }) => {
  const channels = [20, 40].map((bandwidthMHz) => ({ bandwidthMHz, lowestMHz: 4965, highestMHz: 4965 }));
  await openRun(page, runOf([{ powerDbm: 10 }], { device: { ...DEVICE, channels } }));
  await button(page, "bandwidth: Fail").click();
  await expect(page.getByRole("region", { name: "Chosen cell" })).toContainText(/Channel bandwidth.*40 MHz.*Fail/);
});

test("a declared 40 MHz is seen to fail before anything is planned", async ({ workbench: { page } }) => {
  const channels = [{ bandwidthMHz: 40, lowestMHz: 4965, highestMHz: 4965 }];
  await openRun(page, runOf([], { device: { ...DEVICE, channels }, configurations: [] }));
  await expect(page.getByText(/^Channel bandwidth, 40 MHz: Fail/)).toBeVisible();
});

test("a hidden trace mode is asked once for a batch, and can be changed on a card", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}, {}]));
  const hidden = (name, levelDbm) => ({
    name,
    contents: keysightCsv(block({ ...MASK_SETTINGS, levelDbm, traceMode: undefined })),
  });
  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), [
    hidden("tx1.csv", -14),
    hidden("tx2.csv", -15),
  ]);
  const mode = page.getByRole("combobox", { name: "Trace mode" });
  await expect(mode).toHaveValue("");
  await expect(button(page, "Import 2 files")).toBeEnabled();
  await mode.selectOption("max-hold");
  await button(page, "Import 2 files").click();
  await expect(button(page, /^Emission mask, .*: Incomplete/)).toHaveCount(2);

  await button(page, /^Emission mask, 20-mid, Tx 1/).click();
  await page.getByText("Inputs", { exact: true }).click();
  await mode.selectOption("write");
  await expect(button(page, /^Emission mask, 20-mid, Tx 1: Pass/)).toBeVisible();

  await dropFiles(page.getByRole("region", { name: "Chosen cell" }), [
    hidden("psd.csv", -14.1),
    hidden("power.csv", -14.2),
  ]);
  await expect(page.getByRole("dialog")).toContainText("For 2 files");
  await page.getByRole("dialog").getByRole("combobox", { name: "Trace mode" }).selectOption("average");
  await submitDialog(page, {}, "Apply");
  await expect(page.getByRole("group", { name: "psd.csv" }).getByLabel("Trace mode")).toHaveValue("average");
  await page.getByRole("group", { name: "psd.csv" }).scrollIntoViewIfNeeded();
});
