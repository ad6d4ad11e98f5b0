import { runOf } from "./support/samples.ts";
import { button, createDevice, enter, field, openPlace, openRun, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const openTabOf = (page) => page.getByRole("tab", { selected: true });

test("a new run opens at its set-up, and each place leads to the next", async ({ workbench: { page } }) => {
  await button(page, "New device").click();
  await createDevice(page, { Model: "AP-49", "Antenna gain": 6 });
  await button(page, "New test run").click();
  await expect(openTabOf(page)).toHaveText("Set-up");
  await expect(page.getByRole("tab")).toHaveCount(7);
  for (const place of ["Measure", "Stability", "Results", "What is left", "Advice", "Report"]) {
    await page.getByRole("link", { name: `Next: ${place}` }).click();
    await expect(openTabOf(page)).toContainText(place === "Stability" ? "Measure" : place);
  }
});

test("the addresses of the former tabs lead to what they showed", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: 10 }]));
  await expect(openTabOf(page)).toHaveText("Results");
  const address = page.url();
  for (const [name, place, shown] of [
    ["details", "Set-up", field(page, "Run name")],
    ["paths", "Set-up", button(page, "Add a path")],
    ["device", "Set-up", field(page, "Model")],
    ["readings", "Measure", page.getByRole("table", { name: "Typed readings" })],
    ["stability", "Measure", button(page, "Add a row")],
    ["compare", "Advice", page.getByText("This device has no other run")],
    ["advice", "Advice", page.getByText("Calculations, not measurements.")],
  ]) {
    await page.goto(`${address}/${name}`);
    await expect(openTabOf(page)).toHaveText(place);
    await expect(shown).toBeInViewport();
  }
});

test("a run is found by its report number, as soon as that is saved", async ({ workbench: { page } }) => {
  await openRun(page, { ...runOf([{ powerDbm: 10 }]), name: "First sample" });
  await openPlace(page, "Report");
  await enter(page, { "Report number": "TR-2041" });
  await saved(page);
  const list = page.getByRole("navigation", { name: "Devices and runs" });
  await list.getByRole("searchbox").fill("tr-2042");
  await expect(list.getByText("Nothing matches.")).toBeVisible();
  await list.getByRole("searchbox").fill("tr2041");
  await expect(list.getByRole("link", { name: /First sample/ })).toContainText("TR-2041");
});
