import { runOf } from "./support/samples.ts";
import { button, enter, field, menuItem, openPlace, openRun, saved, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const POWER = "Power, 20-mid, Tx 1";

/** Saves a change to the open run's transmitter as a second window would. */
function editElsewhere(page, changes) {
  return page.evaluate(async (values) => {
    const address = `/api/runs/${location.hash.split("/")[2]}`;
    const { version, document } = await (await fetch(address)).json();
    Object.assign(document.configurations[0].transmitters[0], values);
    await fetch(address, {
      method: "PUT",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ version, document }),
    });
  }, changes);
}

test("the history says who changed a number, and a deleted run comes back from the bin", async ({
  workbench: { page },
}) => {
  await openRun(page, runOf([{ powerDbm: 10 }]));
  await button(page, /^Operator:/).click();
  await submitDialog(page, { "Operator's name": "Bench 2" }, "Save");
  await openPlace(page, "Readings");
  await enter(page, { [POWER]: 12.5 });
  await button(page, "More actions on this run").click();
  await menuItem(page, "Delete the run").click();
  await submitDialog(page, {}, "Delete");

  await page.getByRole("link", { name: "Bin" }).click();
  await button(page, "Restore Bench run").click();
  await openPlace(page, "History");
  await expect(page.getByRole("row", { name: /Changed/ }).getByRole("cell")).toHaveText([
    /^20/,
    "Bench 2",
    "Changed",
    "20-mid › Tx 1 › Power (dBm)",
    "10",
    "12.5",
  ]);
});

test("two windows' edits are joined, and a collision is put to the user", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: 10 }]));
  await openPlace(page, "Readings");
  await editElsewhere(page, { paprDb: 8 });
  await enter(page, { [POWER]: 11 });
  await expect(field(page, "PAPR at 0.1 %, 20-mid, Tx 1")).toHaveValue("8");
  await saved(page);

  await editElsewhere(page, { powerDbm: 12, paprDb: 9 });
  await enter(page, { [POWER]: 13 });
  await expect(page.getByText("Power (dBm): theirs “12”, mine “13”")).toBeVisible();
  await button(page, "Keep mine").click();
  await saved(page);
  await page.reload();
  await expect(field(page, POWER)).toHaveValue("13");
  await expect(field(page, "PAPR at 0.1 %, 20-mid, Tx 1")).toHaveValue("9");
});

test("leaving the page with text still in a field does not lose it", async ({ workbench }) => {
  const { page } = workbench;
  await openRun(page, runOf([{ powerDbm: 10 }]));
  await openPlace(page, "Readings");
  await field(page, POWER).click();
  await page.keyboard.type("14");
  const objected = await page.evaluate(() => !window.dispatchEvent(new Event("beforeunload", { cancelable: true })));
  expect(objected).toBe(true);
  await saved(page);

  const next = await workbench.restart();
  await next.getByRole("main").getByRole("link", { name: "Bench run" }).click();
  await expect(button(next, "Transmit power, 20-mid: Pass, margin 6.00 dB")).toBeVisible();
});
