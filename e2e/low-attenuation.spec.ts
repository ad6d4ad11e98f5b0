import { Simulator } from "../main/instruments/simulator/server.ts";
import { button } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const SETUP = { role: "mask", centreHz: 4965e6, spanHz: 80e6, rbwHz: 2e5, vbwHz: 3e4, detector: "rms" };

test("an attenuation that could not be put back is warned of until it is", async ({ workbench: { page } }) => {
  const simulator = new Simulator("keysight", () => ({ centreMHz: 4965, bandwidthMHz: 20, powerDbm: -5 }));
  const { state } = simulator.machine;
  try {
    simulator.inject = () => (state.attenuationDb === 0 ? "drop" : undefined);
    const setups = [{ ...SETUP, averageCount: 1, points: 101, reason: "" }];
    const body = JSON.stringify({ address: await simulator.address, name: "Low", setups, attenuationDb: 0 });
    const request = { method: "POST", headers: { "content-type": "application/json" }, body };
    await page.evaluate((init) => void fetch("/api/analyzer/capture", init), request);
    await expect.poll(() => state.attenuationDb).toBe(0);
    await page.reload();
    const warning = page.getByRole("alert").filter({ hasText: /as low as 0 dB\. Set it to 10 dB/ });
    await page.keyboard.press("Escape");
    await expect(warning).toBeVisible();
    simulator.inject = () => undefined;
    await button(page, "Try again").click();
    await expect(warning).toBeHidden();
    expect(state.attenuationDb).toBe(10);
  } finally {
    await simulator.close();
  }
});
