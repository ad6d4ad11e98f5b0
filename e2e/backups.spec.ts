import { copyFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import Sqlite from "better-sqlite3";
import { setAside } from "../main/store/backups/recovery.ts";
import { button, choose, enter, field, openPlace, openRun, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

function runOf(model: string): object {
  return {
    format: 1,
    device: { model, modulation: "digital", operation: "other", antennaGainDbi: 6 },
    configurations: [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{ powerDbm: 20 }] }],
  };
}

async function openBackups(page: Page): Promise<void> {
  await page.evaluate(() => {
    location.hash = "/backups";
  });
  await expect(page.getByRole("heading", { name: "Backups", exact: true })).toBeVisible();
}

async function confirmRestore(page: Page): Promise<void> {
  await Promise.all([page.waitForEvent("load"), button(page.getByRole("dialog"), "Restore").click()]);
}

test("a saved backup is restored from its file", async ({ workbench }) => {
  const { page } = workbench;
  await openRun(page, runOf("Earlier radio"));
  await openBackups(page);
  const { name, bytes } = await workbench.download(() => button(page, "Back up to…").click());
  expect(name).toMatch(/^maskbench-.*\.sqlite$/);
  await openRun(page, runOf("Later radio"));
  await openBackups(page);
  await choose(button(page, "Restore from a file…"), [{ name, contents: bytes }]);
  await confirmRestore(page);
  await expect(page.getByText("Earlier radio").first()).toBeVisible();
  await expect(page.getByText("Later radio")).toHaveCount(0);
  await openBackups(page);
  await expect(page.getByRole("cell", { name: "Before a restore" })).toBeVisible();
});

test("the lab sets a budget, and the next backup keeps to it", async ({ workbench }) => {
  const { page } = workbench;
  await openRun(page, runOf("Radio"));
  await openBackups(page);
  const rows = page.getByRole("button", { name: /^Restore the backup/ });
  await expect(rows).toHaveCount(1);
  await workbench.download(() => button(page, "Back up to…").click());
  await expect(rows).toHaveCount(2);
  await expect(page.getByText(/of the 100.0 MB allowed/)).toBeVisible();
  await page.getByLabel("Times the database").fill("1");
  await page.getByLabel("Least room (MB)").fill("0");
  await button(page, "Save").click();
  await expect(page.getByText("They are over the budget")).toBeVisible();
  await workbench.download(() => button(page, "Back up to…").click());
  await expect(rows).toHaveCount(1);
  await expect(page.getByText("They are over the budget")).toHaveCount(0);
});

test("a damaged database brings up the recovery screen, which restores the newest backup", async ({ workbench }) => {
  await openRun(workbench.page, runOf("Backed-up radio"));
  await openBackups(workbench.page);
  await workbench.download(() => button(workbench.page, "Back up to…").click());
  // A clean stop moves everything out of the -wal file, which would otherwise cover the damage.
  await workbench.restart();
  const file = join(workbench.dataDir, "maskbench.sqlite");
  writeFileSync(file, readFileSync(file).fill(7, 0, 4096), { flag: "r+" });

  const page = await workbench.restart();
  await expect(page.getByRole("heading", { name: "The database is damaged or missing" })).toBeVisible();
  await button(page, "Restore this backup…").click();
  await confirmRestore(page);
  await expect(page.getByText("Backed-up radio").first()).toBeVisible();
});

test("an edit to a locked database stays on screen, and is saved by trying again", async ({ workbench }) => {
  const { page } = workbench;
  await openRun(page, runOf("Radio"));
  await openPlace(page, "Device");
  const other = new Sqlite(join(workbench.dataDir, "maskbench.sqlite"));
  try {
    other.exec("BEGIN IMMEDIATE");
    await enter(page, { Applicant: "Typed while locked" });
    await expect(page.getByText("Another program has locked the database")).toBeVisible();
    await expect(field(page, "Applicant")).toHaveValue("Typed while locked");
    other.exec("ROLLBACK");
    await button(page, "Try again").click();
    await saved(page);
    expect(other.prepare("SELECT document FROM runs").pluck().get()).toContain("Typed while locked");
  } finally {
    other.close();
  }
});

test("an edit outlasts a recovery by another Maskbench, and is saved in the restored database", async ({
  workbench,
}) => {
  test.skip(process.platform === "win32", "Windows lets no one move a database that is open.");
  const { page, dataDir } = workbench;
  const file = join(dataDir, "maskbench.sqlite");
  await openRun(page, runOf("Radio"));
  await openPlace(page, "Device");
  const { name } = await page.evaluate(async () => (await fetch("/api/backups", { method: "POST" })).json());
  await field(page, "Applicant").fill("Typed meanwhile");
  setAside(file);
  await page.keyboard.press("Tab");
  await expect(page.getByRole("heading", { name: "The database is damaged or missing" })).toBeVisible();
  copyFileSync(join(dataDir, "backups", name), `${file}.new`);
  renameSync(`${file}.new`, file);
  await expect(field(page, "Applicant")).toHaveValue("Typed meanwhile");
  await button(page, "Try again").click();
  await saved(page);
  const restored = new Sqlite(file, { readonly: true });
  expect(restored.prepare("SELECT document FROM runs").pluck().get()).toContain("Typed meanwhile");
  restored.close();
});

test("a restore names the report that it loses, and the next issue follows it", async ({ workbench }) => {
  const { page } = workbench;
  const dialog = page.getByRole("dialog");
  await openRun(page, { ...runOf("Radio"), name: "Certification", report: { number: "TR-7" } });
  const hash = await page.evaluate(async () => {
    await fetch("/api/backups", { method: "POST" });
    await fetch(`/api/runs/${location.hash.split("/")[2]}/issue`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ version: 1, despiteWarnings: true }),
    });
    return location.hash;
  });
  await openRun(page, runOf("Later radio"));
  await openBackups(page);
  await choose(button(page, "Restore from a file…"), [{ name: "empty.sqlite", contents: "" }]);
  await expect(page.getByText("This file is empty")).toBeVisible();
  await page
    .getByRole("row", { name: /Made on request/ })
    .getByRole("button")
    .click();
  await expect(dialog).toContainText(/TR-7 revision 1, issued on.*1 run will be missing.*Later radio/);
  await expect(button(dialog, "Restore")).toBeDisabled();
  await dialog.getByLabel("Go on without these reports").check();
  await confirmRestore(page);
  await openBackups(page);
  await expect(page.getByRole("table", { name: "Restores" })).toContainText("TR-7 revision 1, 1 run");

  await page.evaluate((to) => location.assign(to), hash);
  await openPlace(page, "Report");
  await button(page, "Issue").click();
  await expect(dialog).toContainText(/Issue report TR-7 as revision 2\?.*It is in the backup/);
  await expect(button(dialog, "Issue")).toBeDisabled();
  for (const box of await dialog.getByRole("checkbox").all()) await box.check();
  await button(dialog, "Issue").click();
  await expect(page.getByText("Revision 2, as issued")).toBeVisible();
});
