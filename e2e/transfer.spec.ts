import { readFileSync } from "node:fs";
import { button, choose, dropFiles, menuItem, verdict } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const contents = readFileSync(new URL("../main/archive/testing/format-1.zip", import.meta.url));

test("an archive is imported once, and its device and run are exported again", async ({ workbench }) => {
  const { page } = workbench;
  const drop = async (name: string, bytes: Uint8Array): Promise<void> => {
    await page.evaluate(() => {
      location.hash = "/";
    });
    await dropFiles(page.getByRole("heading", { name: "Import a run" }), [{ name, contents: bytes }]);
  };

  await choose(button(page, "Choose files"), [{ name: "radio.zip", contents }]);
  await expect(page.getByText("Imported the device “Synthetic AP-49”. Imported 2 runs.")).toBeVisible();
  const device = await workbench.download(() => button(page, "Export").click());
  expect(device.name).toBe("Synthetic AP-49.zip");

  await drop(device.name, device.bytes);
  await expect(page.getByText("You already have 2 runs, so no duplicates were made.")).toBeVisible();

  await page
    .getByRole("link", { name: /Issued/ })
    .first()
    .click();
  await expect(verdict(page)).toContainText(/fail/i);
  await button(page, "More actions on this run").click();
  const run = await workbench.download(() => menuItem(page, /^Export/).click());
  await drop(run.name, run.bytes);
  await expect(page.getByText("You already have the run “Issued”, so no duplicate was made.")).toBeVisible();

  await drop("cut.zip", contents.subarray(0, 1000));
  await expect(page.getByText("cut.zip: the archive is damaged or not whole.")).toBeVisible();
});
