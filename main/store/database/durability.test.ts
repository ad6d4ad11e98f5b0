import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { DEVICE, openBench, scratchDir } from "../../api/testing/bench.ts";
import { backupFile, backupsDir, listBackups } from "../backups/backups.ts";
import { setAside } from "../backups/recovery.ts";
import { startEmpty } from "../backups/restoring.ts";
import { createDevice } from "../records/devices.ts";
import { addDevice, backUp, models } from "../testing/faults.ts";
import { benchOn, issue, openStore } from "../testing/stores.ts";
import { databaseFile, inTransaction, openDatabase } from "./database.ts";
import { DamagedError } from "./errors.ts";
import { reading } from "./inspect.ts";

const PATIENCE = { timeout: 30_000 };
const rowsIn = (file, table) => reading(file, (db) => db.prepare(`SELECT count(*) FROM ${table}`).pluck().get());

/** What a kill would leave if the -wal file were then lost. */
function rowsWithoutWal(dataDir, table) {
  const copy = databaseFile(scratchDir());
  copyFileSync(databaseFile(dataDir), copy);
  return rowsIn(copy, table);
}

test("edits reach the database file itself while editing goes on, and once it stops", async () => {
  const dataDir = scratchDir();
  openDatabase(dataDir).close();
  // A backup that never ends, since each begins with a checkpoint of its own.
  const backup = Promise.withResolvers();
  const { db } = openStore(dataDir, () => backup.promise);
  onTestFinished(() => backup.resolve({}));
  for (let count = 0; count < 30; count++) {
    createDevice(db, DEVICE);
    await sleep(50);
  }
  expect(rowsWithoutWal(dataDir, "devices")).toBeGreaterThan(0);
  await expect.poll(() => rowsWithoutWal(dataDir, "devices"), PATIENCE).toBe(30);
});

test("an issued report is in the database file when it is acknowledged, and then in a backup", async () => {
  const bench = openBench();
  expect((await issue(bench)).status).toBe(200);
  expect(rowsWithoutWal(bench.dataDir, "reports")).toBe(1);
  await bench.restart();
  const { name } = listBackups(bench.dataDir).find(({ reason }) => reason === "after-issue");
  expect(rowsIn(backupFile(bench.dataDir, name), "reports")).toBe(1);
});

test("a backup that fails after issuing is shown, and is still owed after a restart", async () => {
  const bench = openBench();
  const { dataDir } = bench;
  writeFileSync(backupsDir(dataDir), "in the way");
  expect((await issue(bench)).status).toBe(200);
  await expect.poll(async () => (await bench.get("/backups/state")).problem, PATIENCE).toMatch(/report stands/);
  expect(bench.sql("SELECT count(*) FROM reports")).toEqual([1]);
  await bench.close();

  const { upkeep } = openStore(dataDir);
  expect(upkeep.problem).toMatch(/not yet backed up/);
  await upkeep.doWhatIsDue();
  expect(upkeep.problem).toMatch(/failed.*not yet backed up/);
  rmSync(backupsDir(dataDir));
  await upkeep.doWhatIsDue();
  expect(upkeep.problem).toBeUndefined();
  expect(rowsIn(backupFile(dataDir, listBackups(dataDir)[0].name), "reports")).toBe(1);
});

test("backups after issuing are made though the day has its own, and leave that one alone", async () => {
  const store = openStore(scratchDir());
  const bench = benchOn(store);
  createDevice(store.db, DEVICE);
  await store.upkeep.doWhatIsDue();
  for (const number of ["R-1", "R-2", "R-3"]) {
    await issue(bench, number);
    await store.turns.finished;
  }
  expect(listBackups(store.dataDir).map(({ reason }) => reason)).toEqual(["after-issue", "after-issue", "automatic"]);
});

test("macOS is asked to flush the drive's cache", () => {
  const { db } = openStore(scratchDir());
  expect(["fullfsync", "checkpoint_fullfsync"].map((name) => db.pragma(name, { simple: true }))).toEqual([1, 1]);
});

/** Windows lets no one move a database that is open. */
const whereOpenFilesMove = test.skipIf(process.platform === "win32");

whereOpenFilesMove("a second server refuses to save while the database is set aside, then follows", async () => {
  const first = openBench();
  const second = openBench(first.dataDir);
  await addDevice(second, "A");
  expect(await models(first)).toEqual(["A"]);
  const name = await backUp(first);
  const { file } = await second.upload("added.csv", "Frequency (Hz),Level (dBm)\n4950000000,-40\n4960000000,-41\n");
  setAside(databaseFile(first.dataDir));
  expect(await addDevice(second, "Refused")).toMatchObject({ status: 503, error: expect.stringMatching(/missing/) });
  await first.call("POST", `/backups/${name}/restore`);
  expect((await addDevice(second, "B")).status).toBe(200);
  expect(await models(first)).toEqual(["A", "B"]);
  expect((await second.send("GET", `/files/original?file=${file}`)).status).toBe(200);
});

whereOpenFilesMove("a save that the move overtakes is not reported as saved", () => {
  const dataDir = scratchDir();
  const { db } = openStore(dataDir);
  expect(() => inTransaction(db, () => setAside(databaseFile(dataDir)))).toThrow(/was not saved/);
});

whereOpenFilesMove("damage in the old file does not make a second server set the new one aside", async () => {
  const dataDir = scratchDir();
  const second = openStore(dataDir);
  setAside(databaseFile(dataDir));
  const first = openStore(dataDir);
  await startEmpty(first);
  createDevice(first.db, DEVICE);
  second.explain(new DamagedError("Found in the old file."));
  await second.upkeep.doWhatIsDue();
  expect(rowsIn(databaseFile(dataDir), "devices")).toBe(1);
});
