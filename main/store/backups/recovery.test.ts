import { chmodSync, chownSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { DEVICE, openBench, scratchDir } from "../../api/testing/bench.ts";
import { sha256Of } from "../../sha256.ts";
import { databaseFile, openDatabase } from "../database/database.ts";
import { loadFile } from "../files/files.ts";
import { originalKey, stageBytes } from "../files/staged.ts";
import { createDevice } from "../records/devices.ts";
import { addDevice, backUp, models, spoilTable } from "../testing/faults.ts";
import { openStore } from "../testing/stores.ts";
import { admitBackup, backupFile, listBackups } from "./backups.ts";
import { lastSetAside } from "./recovery.ts";

const contents = (file) => [file, `${file}-wal`].map((part) => existsSync(part) && readFileSync(part, "base64"));

/** A data folder as a crash leaves it: device A is in a backup, and a later change is only in the -wal file. */
async function crashed(lastSql = "INSERT INTO operators VALUES ('login', 'Name')") {
  const bench = openBench();
  await addDevice(bench, "A");
  const name = await backUp(bench);
  await bench.restart();
  bench.sql(lastSql);
  const dataDir = scratchDir();
  // On a slow machine, the backup that follows a start comes in time to be the newest.
  cpSync(bench.dataDir, dataDir, { recursive: true, filter: (path) => !/-automatic\.sqlite$|\.partial/.test(path) });
  return { dataDir, name, file: databaseFile(dataDir) };
}

test.each([
  ["overwritten", (file) => writeFileSync(file, readFileSync(file).fill(7, 0, 4096))],
  ["empty", (file) => writeFileSync(file, "")],
  ["missing", (file) => rmSync(file)],
  ["damaged in a table that is then read", (file) => spoilTable(file, "devices")],
])("a database that is %s is set aside untouched, and the backup restores", async (_, spoil) => {
  const { dataDir, name, file } = await crashed();
  spoil(file);
  const before = contents(file);
  expect(before[1]).toBeTruthy();
  const bench = openBench(dataDir);
  expect(await bench.call("GET", "/devices")).toMatchObject({ status: 503, error: expect.stringMatching(/damaged/) });
  await bench.restart();
  expect(await bench.get("/backups/state")).toEqual({ recovering: true });
  const { backup, setAsideIn } = await bench.get("/backups/offer");
  expect(contents(databaseFile(setAsideIn))).toEqual(before);
  expect(backup.name).toBe(name);
  await bench.call("POST", `/backups/${name}/restore`);
  expect(await models(bench)).toEqual(["A"]);
});

test("the check after a start finds damage that nothing has read, and no backup is made of it", async () => {
  const { dataDir, file } = await crashed();
  spoilTable(file, "traces");
  const before = contents(file);
  const store = openStore(dataDir);
  const backups = listBackups(dataDir);
  expect(store.connection.recovering).toBe(false);
  await store.upkeep.doWhatIsDue();
  expect(store.connection.recovering).toBe(true);
  expect(contents(databaseFile(lastSetAside(dataDir)))).toEqual(before);
  expect(listBackups(dataDir)).toEqual(backups);
});

test("a damaged backup is passed over, and starting empty keeps the backups", async () => {
  const { dataDir, name, file } = await crashed();
  cpSync(backupFile(dataDir, name), file);
  spoilTable(backupFile(dataDir, admitBackup(dataDir, file, "automatic")), "devices");
  const bench = openBench(dataDir);
  expect((await bench.get("/backups/offer")).backup.name).toBe(name);
  await bench.call("POST", "/backups/start-empty");
  await addDevice(bench, "New");
  await bench.call("POST", "/backups/start-empty");
  expect(await models(bench)).toEqual(["New"]);
  expect(listBackups(dataDir).map((backup) => backup.name)).toContain(name);
});

test("a restore that stopped between its two moves offers the database that it was replacing", async () => {
  const { dataDir, file } = await crashed();
  openDatabase(dataDir).close();
  const kept = admitBackup(dataDir, file, "before-restore");
  const bench = openBench(dataDir);
  expect(await bench.get("/backups/state")).toEqual({ recovering: true });
  expect((await bench.get("/backups/offer")).backup.name).toBe(kept);
});

test("a kill outside WAL mode, as in a restore, is rolled back at the next start", async () => {
  const { dataDir, file } = await crashed();
  const db = new Sqlite(file).exec(`PRAGMA journal_mode = DELETE; PRAGMA cache_size = 1;
    BEGIN; UPDATE devices SET document = '{}'; INSERT INTO operators VALUES ('spills', hex(zeroblob(200000)))`);
  const killed = scratchDir();
  cpSync(dataDir, killed, { recursive: true });
  db.close();
  expect(existsSync(`${databaseFile(killed)}-journal`)).toBe(true);
  expect(await models(openBench(killed))).toEqual(["A"]);
});

test("a database from a newer version is refused with its bytes untouched", async () => {
  const { dataDir, file } = await crashed("PRAGMA user_version = 999");
  const before = contents(file);
  expect(() => openBench(dataDir)).toThrow(/newer Maskbench/);
  expect(contents(file)).toEqual(before);
});

test("a locked database is named as the cause, can be read, and works once it is free", async () => {
  const bench = openBench();
  const other = new Sqlite(databaseFile(bench.dataDir)).exec("BEGIN IMMEDIATE");
  expect((await addDevice(bench, "A")).error).toMatch(/^Another program has locked the database/);
  expect(await models(bench)).toEqual([]);
  other.close();
  expect((await addDevice(bench, "A")).status).toBe(200);
});

function refusal(store, device) {
  try {
    createDevice(store.db, device);
  } catch (error) {
    return store.explain(error).message;
  }
}

test("a file that cannot grow is reported as a full disk, keeps no part of the change, and works once it can", () => {
  const store = openStore(scratchDir());
  const large = { ...DEVICE, applicant: "x".repeat(100_000) };
  store.db.pragma("max_page_count = 1");
  expect(refusal(store, large)).toMatch(/^The disk is full/);
  store.db.pragma("max_page_count = 100000");
  createDevice(store.db, large);
  expect(store.db.prepare("SELECT count(*) FROM devices").pluck().get()).toBe(1);
});

/** Permissions do not bind root, so root opens the folder as its unprivileged owner. */
function asOwner(dataDir, action) {
  if (process.geteuid?.() !== 0) return action();
  const NOBODY = 65534;
  for (const path of [dataDir, databaseFile(dataDir)]) chownSync(path, NOBODY, NOBODY);
  process.seteuid(NOBODY);
  try {
    return action();
  } finally {
    process.seteuid(0);
  }
}

test("a read-only database can be read, says so on a save, and works once it is writable", async () => {
  const dataDir = scratchDir();
  const db = openDatabase(dataDir);
  await stageBytes(db, originalKey(sha256Of(Buffer.from("not yet saved"))), Buffer.from("not yet saved"));
  db.close();
  chmodSync(databaseFile(dataDir), 0o444);
  asOwner(dataDir, () => {
    const store = openStore(dataDir);
    expect(refusal(store, DEVICE)).toMatch(/^The database is read-only/);
    store.connection.reopenIfReadOnly();
    expect(refusal(store, DEVICE)).toMatch(/^The database is read-only/);
    chmodSync(databaseFile(dataDir), 0o644);
    store.connection.reopenIfReadOnly();
    expect(refusal(store, DEVICE)).toBeUndefined();
    expect(new TextDecoder().decode(loadFile(store.db, `${sha256Of(Buffer.from("not yet saved"))}/trace.csv`))).toBe(
      "not yet saved",
    );
  });
});
