import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { DEVICE, scratchDir } from "../../api/testing/bench.ts";
import { createDevice } from "../records/devices.ts";
import { Store } from "../store.ts";
import { performBackupTask } from "./backup-tasks.ts";
import { backupFile, backupsDir, listBackups } from "./backups.ts";
import { newestGood, restore } from "./restoring.ts";

function keeping() {
  const dataDir = scratchDir();
  const store = new Store(dataDir, performBackupTask);
  onTestFinished(() => store.close());
  const workOn = async (day) => {
    createDevice(store.db, DEVICE);
    await store.upkeep.doWhatIsDue(new Date(`${day}T12:00Z`));
  };
  return { dataDir, store, workOn, days: () => listBackups(dataDir).map(({ madeAt }) => madeAt.slice(0, 10)) };
}

test("the backup made last is the newest, whatever the clock said", async () => {
  const { dataDir, store, workOn, days } = keeping();
  for (const day of ["2025-03-01", "2099-01-01", "2025-03-01", "2025-03-01", "2024-01-01"]) await workOn(day);
  expect(days()).toEqual(["2024-01-01", "2025-03-01", "2099-01-01"]);
  expect(await newestGood(store)).toBe(listBackups(dataDir)[0].name);
  for (const month of [2, 3, 4, 5, 6, 7]) await workOn(`2024-0${month}-05`);
  expect(days()).toEqual([7, 6, 5, 4, 3, 2].map((month) => `2024-0${month}-05`));
});

test("a backup named by the released version lists as older, and restores", async () => {
  const { dataDir, store, workOn, days } = keeping();
  await workOn("2025-03-01");
  const released = "2099-01-01T12-00-00.000Z-automatic.sqlite";
  renameSync(backupFile(dataDir, listBackups(dataDir)[0].name), join(backupsDir(dataDir), released));
  await workOn("2025-03-02");
  expect(days()).toEqual(["2025-03-02", "2099-01-01"]);
  await restore(store, released);
  expect(store.db.prepare("SELECT count(*) FROM devices").pluck().get()).toBe(1);
});
