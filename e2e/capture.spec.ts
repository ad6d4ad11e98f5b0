import { createServer } from "node:net";
import { stabilityRows } from "../shared/testing/runs.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { agreeUntil } from "./support/search.ts";
import { button, choose, enter, menuItem, openRun, pdfText, saved, submitDialog, verdict } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const dialog = (page, name) => page.getByRole("dialog", { name });

async function startPass(page) {
  await button(page, "Import").click();
  await menuItem(page, "guided pass").click();
}

for (const simulator of ["Simulated Keysight", "Simulated R&S"]) {
  test(`a guided pass on the ${simulator} stops, resumes, and reaches a verdict`, async ({ workbench }) => {
    test.slow();
    const { page } = workbench;
    const configurations = [4960, 4970].map((centreMHz) => ({
      id: `10-${centreMHz}`,
      bandwidthMHz: 10,
      centreMHz,
      transmitters: [{}],
    }));
    const device = { ...DEVICE, channels: [{ bandwidthMHz: 10, lowestMHz: 4960, highestMHz: 4970 }] };
    await openRun(page, runOf([], { device, configurations, stability: stabilityRows() }));
    const pass = dialog(page, "Guided pass");
    const step = async (title) => {
      await expect(pass.getByRole("heading", { name: title })).toBeVisible();
      await expect(button(pass, "Capture (Enter)")).toHaveAttribute("aria-busy", "false");
      await expect(button(pass, "Capture (Enter)")).toBeFocused();
      await page.keyboard.press("Enter");
    };

    await startPass(page);
    await expect(page.getByText("have not been run on a real analyzer")).toBeVisible();
    await button(page, simulator).click();
    await expect(pass).toContainText("Set the radio to 10 MHz at 4960 MHz");
    await step("Emission mask: 10-4960, Tx 1");
    // Table 1 allows 30 dBm at 10 MHz, and there is no path loss.
    await expect(page.getByText("Expect up to 30.0 dBm at the analyzer's input")).toBeVisible();
    await button(page, /^Sweep/).click();
    await expect(pass.getByRole("region", { name: "Last capture" })).toContainText("Pass");
    await expectAccessible(page, "Guided pass");
    await button(pass, "Stop").click();

    await startPass(page);
    await expect(pass).toContainText("3 steps left");
    await step("Peak-to-average power ratio: 10-4960");
    await step("Spurious emissions: 10-4960");
    await agreeUntil(page, pass.getByRole("heading", { name: "Emission mask: 10-4970" }));
    await step("Emission mask: 10-4970");
    await button(pass, "Done").click();
    await expect(verdict(page)).toHaveText("Pass");
    await saved(page);
    expect(await pdfText((await workbench.download(() => button(page, "Save PDF").click())).bytes)).toContain(
      "Simulated data",
    );
  });
}

test("a bursting radio with 17 dBi is asked its period once, and each capture shows all that it feeds", async ({
  workbench: { page },
}) => {
  test.slow();
  const configurations = [4960, 4970].map((centreMHz) => ({
    id: `10-${centreMHz}`,
    bandwidthMHz: 10,
    centreMHz,
    transmitters: [{ lossDb: 20 }],
  }));
  await openRun(page, runOf([], { device: { ...DEVICE, antennaGainDbi: 17, dutyCycle: 0.5 }, configurations }));
  const pass = dialog(page, "Guided pass");
  const fed = page.getByRole("list", { name: "Checks that it feeds" }).getByRole("listitem");
  // Table 1's 17 dBm, less 8 dB for the gain, with the radio 2.5 dB under that.
  const passes = [/class/, /Transmit power\+2\.[3-7]\d dB/, /density/, /Occupied/, /band/, /mask/].map(
    ({ source }) => new RegExp(`^Pass.*${source}`),
  );
  const sayPeriod = async (ms) => {
    await enter(dialog(page, "burst"), { "Start of one burst to the next (ms)": ms });
    await button(page, "Continue").click();
  };
  await startPass(page);
  await button(page, "Simulated Keysight").click();
  await button(pass, "Capture (Enter)").click();
  await button(page, /^Sweep/).click();
  await sayPeriod(5);
  // The class waits for the other channel.
  await expect(fed).toHaveText([/^Incomplete.*class/, ...passes.slice(1)]);
  await button(pass, "Skip").click();
  await button(pass, "Skip").click();
  await expect(pass.locator(".guided-step")).toContainText(/10-4970.*a burst every 5 ms/);
  await button(pass, "Change the period").click();
  await sayPeriod(4);
  await expect(pass).toContainText("a burst every 4 ms");
  await button(pass, "Stop").click();

  await saved(page);
  await page.reload();
  await button(page, /^Emission mask, 10-4970, Tx 1/).click();
  await button(page, "Capture").click();
  await button(page, "Simulated R&S").click();
  await button(page, /^Sweep/).click();
  await expect(fed).toHaveText(passes);
});

test("too high a level is warned of, and turning back stores nothing", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}]));
  await button(page, "Capture").click();
  await button(page, "Simulated Keysight").click();
  await expect(dialog(page, "Too much power for the analyzer")).toContainText("33.0 dBm");
  await button(dialog(page, "Too much power for the analyzer"), "Cancel").click();
  await expect(page.getByText("There is no mask trace")).toBeVisible();
});

test("waiting for an analyzer that never answers can be cancelled", async ({ workbench: { page } }) => {
  let hungUp = false;
  const silent = createServer((socket) =>
    socket
      .resume()
      .on("error", () => {})
      .on("close", () => (hungUp = true)),
  );
  await new Promise((listening) => silent.listen(0, "127.0.0.1", listening));
  try {
    await openRun(page, runOf([{}]));
    await button(page, "Capture").click();
    await button(page, "Enter its address").click();
    await enter(page, { "Host name or IP address": "127.0.0.1", Port: silent.address().port });
    const connected = new Promise((done) => silent.once("connection", done));
    await button(page, "Connect").click();
    await connected;
    await button(dialog(page, "Asking the analyzer"), "Cancel").click();
    await expect(page.getByText("Cancelled. Nothing was stored.")).toBeVisible();
    await expect.poll(() => hungUp).toBe(true);
  } finally {
    silent.close();
  }
});

test("an IQ recording supplies the PAPR, with its CCDF on screen and in the report", async ({ workbench }) => {
  const { page } = workbench;
  // Two equal tones: the peak power is twice the mean, 3.01 dB.
  const samples = new Float32Array(2 * 200_000).map((_, index) => {
    const part = index % 2 === 0 ? Math.cos : Math.sin;
    return 0.2 * (part(0.7 * (index >> 1)) + part(-0.913 * (index >> 1)));
  });
  await openRun(page, runOf([{}]));
  await button(page, "PAPR, 20-mid, Tx 1: not measured here").click();
  await choose(button(page, "Add an IQ recording"), [{ name: "tones.bin", contents: new Uint8Array(samples.buffer) }]);
  await page.getByLabel("Sample type").selectOption("cf32");
  await submitDialog(page, { "Sample rate": "25 MHz" }, "Analyse");
  await expect(
    button(page, /^Peak-to-average power ratio, 20-mid, Tx 1: Pass, margin (9\.9[789]|10\.0[01]) dB/),
  ).toBeVisible();
  await expect(page.locator(".plot .legend").first()).toContainText("Gaussian noise13 dB at 0.1 %");
  const text = await pdfText((await workbench.download(() => button(page, "Save PDF").click())).bytes);
  for (const words of ["CCDF: 20-mid, Tx 1", "Gaussian noise", "tones.bin"]) expect(text).toContain(words);
});

test("the order of raw samples is asked for, and a doubt stands beside the PAPR and in the report", async ({
  workbench,
}) => {
  const { page } = workbench;
  // All I, then all Q: bursts of a carrier, with leakage 14 dB down between them.
  const count = 400_000;
  const samples = new Float32Array(2 * count).map((_, index) => {
    const [part, sample] = [index < count ? Math.cos : Math.sin, index % count];
    return sample % 10_000 < 5000 ? part(0.4 * sample) : 0.2 * part(0.01 * sample);
  });
  await openRun(page, runOf([{}]));
  await button(page, "PAPR, 20-mid, Tx 1: not measured here").click();
  await choose(button(page, "Add an IQ recording"), [{ name: "split.bin", contents: new Uint8Array(samples.buffer) }]);
  await page.getByLabel("Sample type").selectOption("cf32");
  await page.getByLabel("Sample rate").fill("25 MHz");
  await button(page, "Analyse").click();
  await expect(page.getByText("Check the type, and choose the order.")).toBeVisible();
  await page.getByLabel("Sample order").selectOption("blocks");
  await button(page, "Analyse").click();
  await expect(
    button(page, /^Peak-to-average power ratio, 20-mid, Tx 1: Pass, margin (12\.9\d|13\.00) dB/),
  ).toBeVisible();
  await expect(page.getByRole("note", { name: "Doubts about the recording" })).toBeInViewport();
  const text = await pdfText((await workbench.download(() => button(page, "Save PDF").click())).bytes);
  expect(text).toContain("leakage");
});
