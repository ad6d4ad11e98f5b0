import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { DEVICE, openBench, scratchDir } from "../../api/testing/bench.ts";
import { logFile, writeLog } from "../../log.ts";
import { databaseFile } from "../database/database.ts";
import { createDevice } from "../records/devices.ts";
import { Store } from "../store.ts";
import { addDevice, backUp, models, spoilTable } from "../testing/faults.ts";
import { performBackupTask } from "./backup-tasks.ts";
import { admitBackup, backupFile, backupsDir, DAY_MS, listBackups, partialFile } from "./backups.ts";
import { thinBackups } from "./thinning.ts";

const day = (count) => new Date(Date.UTC(2025, 0, 1, 12) + count * DAY_MS);

test("an automatic backup is made at most once a day, and only after a change", async () => {
  const dataDir = scratchDir();
  const store = new Store(dataDir, performBackupTask);
  onTestFinished(() => store.close());
  const countAfter = async (days) => {
    await store.upkeep.doWhatIsDue(day(days));
    return listBackups(dataDir).length;
  };
  expect(await countAfter(0)).toBe(0);
  createDevice(store.db, DEVICE);
  expect(await countAfter(0)).toBe(1);
  createDevice(store.db, DEVICE);
  expect(await countAfter(0.9)).toBe(1);
  expect(await countAfter(1)).toBe(2);
  expect(await countAfter(3)).toBe(2);
  expect(readdirSync(backupsDir(dataDir))).toHaveLength(2);
  expect(readFileSync(logFile(dataDir), "utf8")).toContain(listBackups(dataDir)[0].name);
});

test("a start is followed by a backup, unasked", async () => {
  const bench = openBench();
  await addDevice(bench, "A");
  await expect.poll(() => listBackups(bench.dataDir), { timeout: 60_000 }).toMatchObject([{ reason: "automatic" }]);
});

test("backups thin with age, and the one before an upgrade stays", () => {
  const dataDir = scratchDir();
  const make = (reason, at) => {
    const partial = partialFile(dataDir);
    writeFileSync(partial, "");
    return admitBackup(dataDir, partial, reason, at);
  };
  const upgrade = make("before-upgrade", day(0));
  for (let count = 1; count <= 240; count++) {
    make("automatic", day(count));
    thinBackups(dataDir);
  }
  const backups = listBackups(dataDir);
  const ages = backups.slice(0, -1).map(({ madeAt }) => (day(240) - new Date(madeAt)) / DAY_MS);
  expect(backups.at(-1).name).toBe(upgrade);
  expect(ages.slice(0, 5)).toEqual([0, 1, 2, 3, 4]);
  expect(ages.length).toBeLessThanOrEqual(13);
  expect(ages.at(-1)).toBeGreaterThan(120);
  expect(ages.at(-1)).toBeLessThan(180);
});

test("a downloaded backup restores elsewhere, and the database that it replaced can be had back", async () => {
  const [source, target] = [openBench(), openBench()];
  await addDevice(source, "From the backup");
  // Larger than any other request may be.
  source.sql("INSERT INTO files VALUES (?, zeroblob(20000000))", "0".repeat(64));
  await addDevice(target, "Replaced");
  const bytes = await source.bytes("GET", `/backups/${await backUp(source)}`);
  expect((await target.call("POST", "/backups/restore", bytes)).status).toBe(200);
  expect(await models(target)).toEqual(["From the backup"]);

  const kept = listBackups(target.dataDir).find(({ reason }) => reason === "before-restore");
  await target.call("POST", `/backups/${kept.name}/restore`);
  expect(await models(target)).toEqual(["Replaced"]);
});

test("a file that is damaged, foreign or newer is refused before anything is touched", async () => {
  const bench = openBench();
  await addDevice(bench, "A");
  const good = readFileSync(backupFile(bench.dataDir, await backUp(bench)));
  await addDevice(bench, "B");
  const altered = (alter) => {
    const file = join(scratchDir(), "copy.sqlite");
    writeFileSync(file, good);
    alter(file);
    return readFileSync(file);
  };
  const after = (sql) => altered((file) => new Sqlite(file).exec(sql).close());
  for (const [bytes, message] of [
    [Buffer.alloc(0), /not a Maskbench backup/],
    [Buffer.from("Frequency,Level\n".repeat(100)), /not a Maskbench backup/],
    [good.subarray(0, good.length / 2), /damaged/],
    [altered((file) => spoilTable(file, "devices")), /damaged/],
    [after("DROP TRIGGER history_stays"), /not a Maskbench backup/],
    [after("PRAGMA user_version = 999"), /newer Maskbench/],
  ]) {
    expect(await bench.call("POST", "/backups/restore", bytes)).toMatchObject({
      status: 422,
      error: expect.stringMatching(message),
    });
  }
  const headers = { "content-length": String(17 * 2 ** 30) };
  const oversized = new Request("http://localhost/api/backups/restore", { method: "POST", headers, body: "x" });
  expect((await bench.fetch(oversized)).status).toBe(413);
  expect((await bench.send("GET", "/backups/..%2Fmaskbench.sqlite")).status).toBe(404);
  expect(await models(bench)).toEqual(["A", "B"]);
  expect(readdirSync(backupsDir(bench.dataDir)).filter((name) => /partial|restore/.test(name))).toEqual([]);
});

test("a restore is refused while another connection has the database open", async () => {
  const bench = openBench();
  const name = await backUp(bench);
  await addDevice(bench, "A");
  const other = new Sqlite(databaseFile(bench.dataDir));
  other.pragma("user_version");
  expect((await bench.call("POST", `/backups/${name}/restore`)).error).toMatch(/has the database open/);
  expect((await addDevice(bench, "B")).status).toBe(200);
  other.close();
  expect((await bench.call("POST", `/backups/${name}/restore`)).status).toBe(200);
  expect(await models(bench)).toEqual([]);
});

test("the log stays small", () => {
  const dataDir = scratchDir();
  for (let count = 0; count < 400; count++) writeLog(dataDir, `${count} ${"x".repeat(10_000)}`);
  const texts = readdirSync(dataDir).map((name) => readFileSync(join(dataDir, name), "utf8"));
  expect(texts.join("").length).toBeLessThan(530 * 1024);
  expect(readFileSync(logFile(dataDir), "utf8")).toContain("Z 399 x");
});
