import { expectAccessible } from "./support/accessibility.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { button, field, openPlace, openRun, pdfText, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

async function start(page, simulator, way) {
  const configurations = [4950, 4980].map((centreMHz) => ({
    id: `20-${centreMHz}`,
    bandwidthMHz: 20,
    centreMHz,
    transmitters: [{ obwMHz: 17, powerDbm: 15 }],
  }));
  await openRun(page, runOf([], { device: { ...DEVICE, ratedVoltageV: 48 }, configurations }));
  await openPlace(page, "Stability");
  await button(page, "Add the needed conditions").click();
  await page.getByLabel("Measured as").selectOption(way);
  await button(page, "Guided pass").click();
  await button(page, simulator).click();
  const pass = page.getByRole("dialog", { name: "Guided stability pass" });
  const measure = async (title) => {
    await expect(pass.getByRole("heading", { name: title })).toBeVisible();
    await expect(button(pass, "Measure (Enter)")).toHaveAttribute("aria-busy", "false");
    await expect(button(pass, "Measure (Enter)")).toBeFocused();
    await page.keyboard.press("Enter");
  };
  return { pass, measure };
}

test("a guided pass counts the carrier, stops, resumes, and labels the run", async ({ workbench }) => {
  test.slow();
  const { page } = workbench;
  const { pass, measure } = await start(page, "Simulated Keysight", "frequency");
  await expect(pass).toContainText("Set the radio to an unmodulated carrier at 4950 MHz");
  await measure("20 °C at 48 V");
  await button(page, /^Sweep/).click();
  // The simulated crystal, 5 °C under its turning point: 1 − 0.0125 ppm.
  await expect(pass.getByRole("region", { name: "Last reading" })).toContainText("0.99 ppm (simulated)");
  await expect(pass).toContainText("Leave the chamber at 20 °C.Set the supply to 40.8 V.");
  await expectAccessible(page, "Guided stability pass");
  await button(pass, "Stop").click();
  await expect(field(page, "Frequency, row 2")).toHaveValue("4950.004888");

  await button(page, "Guided pass").click();
  await expect(pass).toContainText("4 readings left");
  for (const title of ["20 °C at 40.8 V", "20 °C at 55.2 V", "30 °C at 48 V", "50 °C at 48 V"]) await measure(title);
  await button(pass, "Done").click();
  await expect(page.getByRole("region", { name: "Stability result" })).toContainText("Pass");
  await saved(page);
  const { bytes } = await workbench.download(() => button(page, "Save PDF").click());
  expect(await pdfText(bytes)).toContain("Simulated data");
});

test("a guided pass reads each edge on its own channel, and resumes between the two", async ({
  workbench: { page },
}) => {
  const { pass, measure } = await start(page, "Simulated R&S", "edges");
  await expect(pass).toContainText("Set the radio to 20 MHz at 4950 MHz, modulated");
  await measure("Lower edge: 20 °C at 48 V");
  await button(page, /^Sweep/).click();
  await expect(pass).toContainText("Set the radio to 20 MHz at 4980 MHz");
  await button(pass, "Stop").click();
  await button(page, "Guided pass").click();
  await measure("Upper edge: 20 °C at 48 V");
  await expect(pass.getByRole("heading", { name: "Upper edge: 20 °C at 40.8 V" })).toBeVisible();
  await button(pass, "Stop").click();
  await expect(field(page, "Lower edge, row 2")).toHaveValue(/^494[01]\./);
  await expect(field(page, "Upper edge, row 2")).toHaveValue(/^498[89]\./);
});
