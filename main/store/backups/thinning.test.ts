import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEVICE, openBench, runWith, scratchDir } from "../../api/testing/bench.ts";
import { reading } from "../database/inspect.ts";
import { intactFile } from "../integrity/damage.ts";
import { createDevice } from "../records/devices.ts";
import { heldReports } from "../reports/ledger.ts";
import { replaceBytes } from "../testing/faults.ts";
import { openStore, withReport } from "../testing/stores.ts";
import { backupFile, DAY_MS, listBackups } from "./backups.ts";
import { readBudget, saveBudget, usedBytes } from "./budget.ts";
import { restore } from "./restoring.ts";

const inDays = (count) => new Date(Date.now() + count * DAY_MS);
const names = ({ dataDir }) => listBackups(dataDir).map(({ name }) => name);
const holding = ({ dataDir }, table) =>
  names({ dataDir }).filter((name) =>
    reading(backupFile(dataDir, name), (db) => db.prepare(`SELECT 1 FROM ${table}`).get()),
  );

async function workOn(store, ...days) {
  for (const day of days) {
    createDevice(store.db, DEVICE);
    await store.upkeep.doWhatIsDue(inDays(day));
    expect(store.upkeep.problem).toBeUndefined();
  }
}

test("backups keep within three times the database, and the daily ones go last", async () => {
  const store = openStore(scratchDir());
  expect(readBudget(store.dataDir).timesDatabase).toBe(3);
  saveBudget(store.dataDir, { timesDatabase: 3, leastMB: 0 });
  await workOn(store, 0, 1);
  await store.upkeep.backUp();
  await workOn(store, 2, 3, 4);
  const backups = listBackups(store.dataDir);
  expect(backups.map(({ madeAt }) => madeAt.slice(0, 10))).toEqual(
    [4, 3, 2].map((day) => inDays(day).toISOString().slice(0, 10)),
  );
  expect(usedBytes(backups)).toBeLessThanOrEqual(3 * readFileSync(store.db.name).length);
});

test("the only sound copy of an issued report outlasts age and budget, as does the newest backup", async () => {
  const { dataDir, before } = await withReport();
  const store = openStore(dataDir);
  await restore(store, "before.sqlite", async (file) => writeFileSync(file, before));
  await store.turns.finished;
  const [kept] = names(store);
  const pdf = reading(backupFile(dataDir, kept), (db) => intactFile(db, [...heldReports(db)][0]));
  replaceBytes(backupFile(dataDir, kept), pdf.subarray(0, 8), "%PDX");

  saveBudget(dataDir, { timesDatabase: 1, leastMB: 0 });
  const newest = await store.upkeep.backUp();
  const sound = names(store).at(-1);
  expect(names(store)).toEqual([newest, kept, sound]);
  await workOn(store, 40);
  expect(holding(store, "reports")).toEqual([sound]);
  expect(names(store)).toHaveLength(2);
});

test("a run that a restore left behind keeps its backup", async () => {
  const store = openStore(scratchDir());
  const empty = await store.upkeep.backUp();
  await store.close();
  const bench = openBench(store.dataDir);
  await bench.call("POST", "/runs", { run: runWith() });
  await bench.call("POST", `/backups/${empty}/restore`);
  await bench.call("PUT", "/backups/budget", { timesDatabase: 1, leastMB: 0 });
  await bench.restart();
  await workOn(openStore(store.dataDir), 40);
  expect(holding(store, "runs")).toEqual([expect.stringContaining("before-restore")]);
  expect((await bench.get("/backups/budget")).budget).toEqual({ timesDatabase: 1, leastMB: 0 });
  expect((await bench.call("PUT", "/backups/budget", { timesDatabase: 0, leastMB: 0 })).status).toBe(422);
});

test("a backup that a restore would refuse does not push out the last good one", async () => {
  const store = openStore(scratchDir());
  const good = await store.upkeep.backUp();
  store.db.exec("DROP TRIGGER history_stays");
  await store.upkeep.backUp();
  expect(names(store)).toContain(good);
});
