import { block } from "../shared/testing/traces.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { button, enter, importRun, openPlace, pdfText, saved, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("readings remember their firmware, and a reason covers one change of it", async ({ workbench: { page } }) => {
  const taken = { at: "2026-03-01", by: "Bench 1", sample: "SYN-1", firmware: "1.0.3" };
  const traces = {};
  const configurations = ["a", "b", "c"].map((id, index) => {
    traces[`${id}.csv`] = block({ levelDbm: -20 - index, traceMode: "write" });
    const transmitters = [{ traces: [{ role: "mask", file: `${id}.csv`, ...(id !== "c" && { taken }) }] }];
    return { id, bandwidthMHz: 20, centreMHz: 4965, mode: `MCS${index}`, transmitters };
  });
  const device = { ...DEVICE, dutyCycle: 1, fvin: "1.0.3", serialNumbers: ["SYN-1", "SYN-2"] };
  await importRun(page, runOf([], { device, configurations }), traces);
  const declare = async (FVIN) => {
    await openPlace(page, "Set-up");
    await enter(page, { FVIN });
  };
  await declare("1.0.4");
  await openPlace(page, "What is left");
  const unstamped = page.getByText("from 1.0.3 to 1.0.4, but no firmware is recorded for 1 reading,");
  await expect(unstamped).toBeVisible();

  await openPlace(page, "Measure");
  await expect(page.getByRole("region", { name: "New readings" })).toContainText("firmware 1.0.4");
  await page.getByRole("combobox", { name: "Sample on the bench" }).selectOption("SYN-2");
  const power = page.getByRole("textbox", { name: /^Power.*\bb\b/ });
  await power.fill("-1.5");
  await power.press("Enter");
  await button(page, "Stamps…").click();
  await expect(page.getByRole("row", { name: /Typed power/ })).toContainText("SYN-21.0.4");
  await expect(page.getByRole("row", { name: /c\.csv/ })).toContainText("not recorded");
  await expectAccessible(page, "Stamps");
  await enter(page, { "Filter the readings": "not recorded" });
  await page.getByRole("checkbox", { name: "All that match" }).check();
  await submitDialog(page, { Firmware: "1.0.3" }, "Correct the ticked readings");

  await openPlace(page, "What is left");
  const line = page.getByRole("listitem", { name: /other firmware/ });
  await expect(line).toHaveCount(1);
  await expect(unstamped).toHaveCount(0);
  await button(line, "Record a deviation").click();
  await expect(page.getByRole("dialog")).toContainText("taken on firmware 1.0.3, only while the device declares 1.0.4");
  await submitDialog(page, { Reason: "Only the web pages changed." }, "Record");
  await expect(line).toHaveCount(0);
  await saved(page);

  const id = /runs\/([^/]+)/.exec(page.url())[1];
  const pdf = await page.evaluate(async (id) => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`/api/runs/${id}/report`, { method: "POST", headers, body: '{"format":"pdf"}' });
    return [...new Uint8Array(await response.arrayBuffer())];
  }, id);
  // Each of three traces gives power, PSD, OBW, band edges and mask; one power was typed on the new firmware.
  expect(await pdfText(new Uint8Array(pdf))).toContain("Firmware tested 1.0.3 (14 results); 1.0.4 (1 result)");

  await declare("1.0.5");
  await openPlace(page, "What is left");
  await expect(line.first()).toBeVisible();
});
