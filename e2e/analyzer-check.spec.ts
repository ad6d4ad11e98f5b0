import { Simulator } from "../main/instruments/simulator/server.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { runOf } from "./support/samples.ts";
import { button, menuItem, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const dialog = (page, name) => page.getByRole("dialog", { name });
let simulator: Simulator;

test.beforeEach(() => {
  simulator = new Simulator("rohde-schwarz", () => ({ centreMHz: 4965, bandwidthMHz: 20, powerDbm: -5 }));
});
// A skipped test has made none.
test.afterEach(() => simulator?.close());

function poseAs(model, silentOn = /^$/) {
  simulator.inject = (command) => {
    if (command === "*IDN?") return { reply: `Rohde&Schwarz,${model},100001,Simulated` };
    if (!silentOn.test(command)) return undefined;
    simulator.machine.errors.push('-113,"Undefined header"');
    return "silence";
  };
}

async function giveAddress(page, choice, action) {
  const configurations = [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{}] }];
  await openRun(page, runOf([], { configurations }));
  await button(page, "Import").click();
  await menuItem(page, "guided pass").first().click();
  await button(page, choice).click();
  const { host, port } = await simulator.address;
  await page.getByLabel("Host name or IP address").fill(host);
  await page.getByRole("textbox", { name: "Port" }).fill(`${port}`);
  await dialog(page, "The analyzer's address").getByRole("button", { name: action, exact: true }).click();
}

test("a refused model is checked, with its faults first, and the log is saved", async ({ workbench }) => {
  const { page } = workbench;
  poseAs("FSU-26", /^SENS:WIND1:DET/);
  await giveAddress(page, "Check an analyzer of any model", "Check");
  const report = dialog(page, "Analyzer check");
  await expect(report).toContainText("1 fault");
  await expect(report).toContainText("This model is refused");
  await expect(report.getByRole("row").nth(1)).toContainText(/SENS:WIND1:DET\?.*No answer.*-113/);
  await expect(report.getByRole("row", { name: "P0_1" })).toContainText("Another mode");
  await expectAccessible(page, "Analyzer check");
  const log = (await workbench.download(() => button(report, "Save the log").click())).bytes.toString();
  expect(log).toContain("Rohde&Schwarz,FSU-26");
  expect(log).toMatch(/SENS:WIND1:DET\? +No answer/);
  expect(log).toContain("> INST?\n< SAN");
});

test("a check can be cancelled", async ({ workbench }) => {
  const { page } = workbench;
  poseAs("FSW-26", /^(?!SYST)/);
  await giveAddress(page, "Check an analyzer of any model", "Check");
  await button(dialog(page, "Checking the analyzer"), "Cancel").click();
  await expect(dialog(page, "The analyzer's address")).toContainText("Cancelled");
  await expect(dialog(page, "Analyzer check")).toBeHidden();
});

test("an EMI receiver is marked unconfirmed, and can be checked before it is used", async ({ workbench }) => {
  const { page } = workbench;
  poseAs("ESW-26");
  await giveAddress(page, "Enter its address", "Connect");
  const caution = dialog(page, "ESW-26 is unconfirmed");
  await expect(caution).toContainText("no notch filter");
  await button(caution, "Check this analyzer").click();
  await expect(dialog(page, "Analyzer check")).toContainText("No faults");
  await page.keyboard.press("Escape");
  await button(caution, "Use it").click();
  await expect(dialog(page, "Guided pass")).toBeVisible();
});
