import { expectAccessible } from "./support/accessibility.ts";
import { blockTable, DEVICE, runOf } from "./support/samples.ts";
import { button, field, importRun, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("markers read the trace, in place and across the window", async ({ workbench: { page } }) => {
  const traces = [{ role: "mask", file: "block.csv", rbwHz: 2e5, vbwHz: 6e4, detector: "rms" }];
  await importRun(page, runOf([{ powerDbm: 10, psdDbm: 0, lossDb: 0, dutyCycle: 1, traces }]), {
    "block.csv": blockTable(-45),
  });
  const [position, reading] = [
    field(page, "Marker position (MHz)"),
    page.getByRole("status", { name: "Marker reading" }),
  ];
  await button(page, "Peak").click();
  await expect(reading).toHaveText("−10.00 dBm, not judged here");
  await button(page, "Delta").click();
  await button(page, "Next peak").click();
  // Low power: 40 dB under the reference of −10 dBm beyond 150 %. The block starts at 4957 MHz.
  await expect(reading).toHaveText("−45.00 dBm, margin −5.00 dB Δ +43 MHz, −35.00 dB");
  await button(page, "Delta").click();
  await position.press("ArrowUp");
  await expect(position).toHaveValue("5000.1");
  await expect(reading).toHaveText("−70.00 dBm, margin 20.00 dB");
  await expect(page.getByRole("tab", { name: "What is left" }).locator(".badge")).toHaveAttribute(
    "data-status",
    "fail",
  );

  await button(page, "Fill the window").click();
  const area = page.getByRole("dialog").locator(".nsewdrag");
  await expect(page.getByRole("dialog").locator(".annotation").getByText("M", { exact: true })).toBeVisible();
  const { x, y, width, height } = await area.boundingBox();
  expect(width).toBeGreaterThan(1000);
  await page.mouse.click(x + (width * 75) / 80, y + height * 0.55);
  await expect(position).toHaveValue("5000");
  await position.fill("4930,02");
  await position.press("Enter");
  await expect(position).toHaveValue("4930");
  await expectAccessible(page, "A full-window plot");
  await page.keyboard.press("Escape");
  await expect(button(page, "Fill the window")).toBeFocused();
  await button(page, "Least margin").click();
  await expect(position).toHaveValue("5000");
});

test("the grid switches to measured values, folds to the worst port, and is remembered", async ({
  workbench: { page },
}) => {
  const configurations = Array.from({ length: 24 }, (_, index) => ({
    id: `20-mid-mode${index}-Sector`,
    bandwidthMHz: 20,
    centreMHz: 4965,
    transmitters: [8, 14].map((paprDb) => ({ powerDbm: 10, psdDbm: 0, paprDb, lossDb: 0, dutyCycle: 1 })),
  }));
  await page.setViewportSize({ width: 1366, height: 768 });
  await openRun(page, runOf([], { configurations }));
  const cell = (title) => button(page, new RegExp(`^${title}, 20-mid-mode23-Sector`));
  await expect(cell("Peak-to-average power ratio")).toHaveText("−1.00");
  await expect(cell("Transmit power")).toHaveText("6.99");
  await expect(cell("Transmit power")).toBeInViewport();
  await page.getByRole("radiogroup", { name: "Figures in the grid" }).getByText("Measured").click();
  await expect(cell("Transmit power")).toHaveText("13.01");
  await page.getByLabel("Worst Tx only").uncheck();
  const splitter = page.getByRole("separator", { name: "Width of the table" });
  await splitter.press("ArrowLeft");
  await page.reload();
  await expect(cell("Peak-to-average power ratio")).toHaveText(["8.00", "14.00"]);
  await expect(splitter).toHaveAttribute("aria-valuenow", "47");
});

test("channels are only planned until measured, and Enter opens the only search hit", async ({
  workbench: { page },
}) => {
  const device = { ...DEVICE, channels: [{ bandwidthMHz: 20, lowestMHz: 4965, highestMHz: 4965 }] };
  await openRun(page, runOf([{}], { device }));
  await page.getByRole("link", { name: "Maskbench" }).click();
  await page.reload();
  const search = page.getByRole("searchbox", { name: "Search devices and runs" });
  await search.fill("bench run");
  await expect(page.getByRole("navigation").getByRole("link", { name: "Bench run" })).toBeVisible();
  await search.press("Enter");
  await expect(button(page, /^Channels Planned/)).toBeVisible();
  await expect(button(page, "channels planned")).toBeVisible();
});
