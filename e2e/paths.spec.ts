import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { agreeUntil } from "./support/search.ts";
import { button, choose, dropFiles, enter, menuItem, openPlace, openRun, submitDialog } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const MAIN = { name: "Main", transmitters: [1], parts: [{ name: "Pad", lossDb: 20 }] };

test("a port keeps its main path when it is given one for harmonics", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: -10 }], { paths: [MAIN], report: { testedFrom: "2026-03-02" } }));
  await openPlace(page, "Path loss");
  await button(page, "Add a path").click();
  const [main, second] = [page.getByRole("region", { name: "Main" }), page.getByRole("region", { name: "Path 2" })];
  await second.getByRole("checkbox", { name: "Tx 1" }).click();
  await button(page, "Use both paths").click();
  await expect(page.getByRole("dialog")).toContainText("give each path its own range");
  await submitDialog(page, { From: "7 GHz", To: "26500" }, "Use both paths");
  for (const path of [main, second]) await expect(path.getByRole("checkbox", { name: "Tx 1" })).toBeChecked();
  await enter(main, { To: 7000 });

  await button(second, "Add a part").click();
  await choose(menuItem(page, "An amplifier's S21 file…"), [
    { name: "preamp.s2p", contents: "# GHz S DB R 50\n1 -15 0 30 0 -50 0 -15 0\n18 -15 0 30 0 -50 0 -15 0\n" },
  ]);
  await expect(second).toContainText("Total at 7000 MHz: −30.00 dB");
  await enter(second, { "Due, row 1": "2026-01-31" });
  await expect(second).toContainText("Out of calibration: due 2026-01-31, testing began 2026-03-02");
  const coverage = page.getByRole("table", { name: "Paths by port" });
  await expect(coverage).toContainText("Main: 30–7000 MHz; Path 2: 7000–18000 MHz");
  await expect(coverage).toContainText("18000–40000 MHz");
  await expectAccessible(page, "Two paths of one port");
});

test("a one-figure pad counts for sweeps only once it has a range", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{}], { paths: [MAIN] }));
  await openPlace(page, "Path loss");
  const cells = page.getByRole("table", { name: "Paths by port" }).locator("tbody tr > *");
  await expect(cells).toContainText(["Main: the channel only", "30–40000 MHz"]);
  await button(page, "Give Main a range…").click();
  await submitDialog(page, { To: "18 GHz" }, "Use this range");
  await expect(cells).toContainText(["Main: 30–18000 MHz", "18000–40000 MHz"]);
  await expect(button(page, "Give Main a range…")).toBeHidden();
});

test("a radiated path shows its conversion, and takes a trace in dBµV/m", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: -30 }], { paths: [{ ...MAIN, parts: [{ name: "Cable", lossDb: 2 }] }] }));
  await openPlace(page, "Path loss");
  await page.getByRole("checkbox", { name: "Radiated" }).click();
  await submitDialog(
    page,
    { Distance: "3 m", "Description of the method": "Anechoic room, on boresight." },
    "Make it radiated",
  );
  await choose(button(page, "Factor from a table…"), [
    { name: "horn.csv", contents: "Frequency (GHz),Gain (dBi),AF (dB/m)\n4,9.3,33\n6,12.8,33\n" },
  ]);
  await expect(page.getByPlaceholder("horn.csv")).toBeVisible();

  await openPlace(page, "Results");
  await button(page, /^Transmit power, /).click();
  const steps = page.getByRole("table", { name: "Radiated conversion" });
  // 2 + 33 + 20 log 3 + 10 log(5/3) − 6
  await expect(steps).toContainText(/33\.00.*9\.54.*2\.22.*−6\.00.*40\.76/);

  const rows = Array.from(
    { length: 801 },
    (_, index) => `${4925 + index / 10},${Math.abs(index - 400) <= 80 ? 90 : 30}`,
  );
  const contents = [
    "# RBW: 200 kHz",
    "# VBW: 30 kHz",
    "# Detector: RMS",
    "Frequency (MHz),Level (dBµV/m)",
    ...rows,
    "",
  ].join("\n");
  await button(page, /^Emission mask, /).click();
  await dropFiles(page.getByRole("region", { name: "Chosen cell" }), [{ name: "mask.csv", contents }]);
  await expect(steps).toContainText(/Already in the trace.*7\.76/);
});

test("a capture stops for each path, and its sweeps take the path that was connected", async ({
  workbench: { page },
}) => {
  const paths = [
    { ...MAIN, toMHz: 7000 },
    { name: "Harmonics", transmitters: [1], fromMHz: 7000, parts: [] },
  ];
  await openRun(page, runOf([{}], { paths }));
  await button(page, /[Ss]purious.*20-mid/).click();
  await button(page, "Capture").click();
  await button(page, "Simulated Keysight").click();
  await button(page.getByRole("dialog", { name: "Before the first sweep" }), "Sweep").click();
  const asked = await agreeUntil(page, page.getByText("Connect the channel's own path again"));
  expect(asked.filter((title) => title.startsWith("Connect"))).toEqual(["Connect Main", "Connect Harmonics"]);
  await openPlace(page, "Path loss");
  // 7–18, 18–26.5 and 26.5–40 GHz
  await expect(page.getByRole("region", { name: "Harmonics" })).toContainText("3 traces use this path");
});

test("a cable file whose two tables differ is asked about", async ({ workbench: { page } }) => {
  await openRun(page, runOf([{ powerDbm: -10 }], { paths: [MAIN] }));
  await openPlace(page, "Path loss");
  const main = page.getByRole("region", { name: "Main" });
  await button(main, "Add a part").click();
  const table = (name: string, lossDb: number) => `[${name}]\nFrequency[MHz],Level[dB]\n30,${lossDb}\n6000,${lossDb}\n`;
  await choose(menuItem(page, "From files…"), [
    { name: "cable.cbl", contents: `[Header]\n${table("Tx", 1.25)}${table("Rx", 3.5)}` },
  ]);
  await expect(page.getByRole("dialog")).toContainText("The two tables differ");
  await button(page, "The [Rx] table").click();
  await expect(main).toContainText(/Total at .*23\.50 dB/);
});
