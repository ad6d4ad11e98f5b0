import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { agreeUntil } from "./support/search.ts";
import { button, enter, menuItem, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const path = (name, lossDb, range) => ({ name, transmitters: [1], parts: [{ name: "Pad", lossDb }], ...range });
const MAIN = path("Main", 20, { fromMHz: 30, toMHz: 7000 });
const HIGH_PASS = path("High-pass", 3, { fromMHz: 7000, toMHz: 40_000 });
const dialog = (page, name) => page.getByRole("dialog", { name });
const spuriousCell = (page, status) => button(page, new RegExp(`^Spurious emissions, 20-mid, Tx 1: ${status}`));

/** Takes the mask trace in a guided pass, and starts the search, agreeing to whatever it asks. */
async function search(page, choices, dutyCycle, paths, end?) {
  await openRun(page, runOf([{ dutyCycle, paprDb: 8.4 }], { paths }));
  await button(page, "Import").click();
  await menuItem(page, "guided pass").click();
  for (const [label, choice] of Object.entries(choices)) await page.getByLabel(label).selectOption(choice);
  await button(page, "Simulated Keysight").click();
  const pass = dialog(page, "Guided pass");
  const sayPeriod = async () => {
    if (dutyCycle === 1) return;
    await enter(dialog(page, "burst"), { "Start of one burst to the next (ms)": 2 });
    await button(page, "Continue").click();
  };
  await button(pass, "Capture (Enter)").click();
  await button(dialog(page, "Before the first sweep"), "Sweep").click();
  await sayPeriod();
  await expect(pass.getByRole("heading", { name: /^Spurious/ })).toBeVisible();
  await button(pass, "Capture (Enter)").click();
  return agreeUntil(page, end ?? button(pass, "Done").or(dialog(page, "not swept")));
}

test("a clean bursting radio passes", async ({ workbench: { page } }) => {
  const asked = await search(page, {}, 0.25, [MAIN, HIGH_PASS]);
  expect(asked.filter((title) => title.startsWith("Connect"))).toEqual(["Connect Main", "Connect High-pass"]);
  expect(asked).toContain("Lower the attenuation?");
  await button(page, "Done").click();
  await expect(spuriousCell(page, "Pass")).toBeVisible();
});

test("a bad harmonic fails at that harmonic, in a final", async ({ workbench: { page } }) => {
  // Continuous, since against an ungated mask trace a final can overstate by the duty correction.
  await search(page, { "Simulated radio": "Failing second harmonic" }, 1, [MAIN, HIGH_PASS]);
  await button(page, "Done").click();
  await spuriousCell(page, "Fail").click();
  // Twice 4965 MHz, and 40 MHz wide
  await expect(page.getByRole("row").filter({ hasText: "Final" }).first()).toContainText(/99[1-4]\d\.\d/);
});

test("an 8.4 GHz model says what is left unswept, and offers the deviation", async ({ workbench: { page } }) => {
  const whole = { ...MAIN, toMHz: 40_000 };
  await search(page, { "Simulated model": "To 8.4 GHz, moves the centre" }, 1, [whole]);
  await expect(dialog(page, "not swept")).toContainText("8400–40000 MHz");
  await expectAccessible(page, "Range not swept");
  await button(page, "Record a deviation…").click();
  await enter(dialog(page, "Record a deviation"), { Reason: "The analyzer stops at 8.4 GHz." });
  await button(page, /^Record$/).click();
  await button(page, "Done").click();
  await expect(spuriousCell(page, "Pass")).toBeVisible();
});

test("a cable that was not moved stops the search, and leaving meanwhile asks first", async ({
  workbench: { page },
}) => {
  const objects = () => page.evaluate(() => !window.dispatchEvent(new Event("beforeunload", { cancelable: true })));
  let first: string | null;
  // The simulated radio stays on the path that it was first given.
  await page.route("**/simulator/radio", (route) => {
    first ??= route.request().postData();
    return route.continue({ postData: first });
  });
  const objected: boolean[] = [];
  await page.route("**/analyzer/carrier", async (route) => {
    objected.push(await objects());
    await route.continue();
  });
  const stop = dialog(page, "Guided pass").getByText(/as it did through Main/);
  await search(page, {}, 1, [MAIN, HIGH_PASS], stop);
  await expect(stop).toContainText("17.0 dB low");
  expect(objected.slice(-2)).toEqual([true, true]);
  await expect.poll(objects).toBe(false);
});
