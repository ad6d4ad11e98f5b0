import { cpSync, readFileSync, writeFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { openBench, runWith, scratchDir } from "../../api/testing/bench.ts";
import { backupFile } from "../backups/backups.ts";
import { databaseFile, openDatabase } from "../database/database.ts";
import { isIntact, reading } from "../database/inspect.ts";
import { restoreFromBin } from "../records/bin.ts";
import { adoptRun, deleteRun } from "../records/runs.ts";
import { backUp, rot } from "../testing/faults.ts";
import { keptDatabase } from "../testing/kept.ts";
import { findDamage } from "./damage.ts";
import { mendContents } from "./mend.ts";
import { overwrite } from "./overwrite.ts";

const rows = (dataDir, sql) => reading(databaseFile(dataDir), (db) => db.prepare(sql).raw().all());
const check = (bench) => bench.call("POST", "/damage/check");

/** A closed folder with a backup, and a row in every table. */
async function backedUp() {
  const bench = openBench(keptDatabase(7));
  const [id] = bench.sql("SELECT id FROM runs");
  await bench.get(`/runs/${id}/verdict`);
  await bench.call("POST", `/runs/${id}/revise`, { reason: "Wrong cable." });
  const binned = await bench.call("POST", "/runs", { run: runWith() });
  await bench.call("DELETE", `/runs/${binned.id}`);
  await bench.call("DELETE", `/devices/${bench.sql("SELECT device_id FROM runs WHERE deleted_at IS NOT NULL")[0]}`);
  const name = await backUp(bench);
  const dataDir = scratchDir();
  for (const to of [databaseFile(dataDir), `${dataDir}/backups/${name}`]) cpSync(backupFile(bench.dataDir, name), to);
  return { dataDir, id };
}

/** The file with one bit of one value changed, and no checksum or index the wiser. Undefined if the value is always null. */
function flipped(sound, table, column) {
  const file = `${scratchDir()}/flipped.sqlite`;
  writeFileSync(file, sound);
  const db = new Sqlite(file).unsafeMode();
  try {
    db.exec("PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF; PRAGMA ignore_check_constraints = ON");
    const value = db.prepare(`SELECT max(${column}) FROM ${table}`).pluck().get();
    if (value === null) return undefined;
    const bytes = Buffer.from(typeof value === "number" ? [] : value || " ");
    bytes[bytes.length - 1] ^= 1;
    const wrong = typeof value === "number" ? value ^ 64 : typeof value === "string" ? bytes.toString() : bytes;
    overwrite(db, table, () => db.prepare(`UPDATE ${table} SET ${column} = ? WHERE ${column} = ?`).run(wrong, value));
  } finally {
    db.close();
  }
  return readFileSync(file);
}

test("a flipped bit in any column of any table is found, and mended unless it is in a key", async () => {
  const { dataDir } = await backedUp();
  const sound = readFileSync(databaseFile(dataDir));
  const columns = rows(
    dataDir,
    "SELECT t.name, c.name, c.pk FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'",
  );
  const everything = () =>
    [...new Set(columns.map(([table]) => table))].map((table) =>
      JSON.stringify(rows(dataDir, `SELECT * FROM ${table}`).map(String).sort()),
    );
  const before = everything().join();
  const missed = [];
  for (const [table, column, isKey] of columns) {
    const bytes = flipped(sound, table, column);
    const isIndexed = (isKey && !["run_files", "checksums"].includes(table)) || column === "uid";
    if (!bytes) missed.push(`${table}.${column} is null`);
    if (!bytes || isIndexed) continue;
    writeFileSync(databaseFile(dataDir), bytes);
    const { mended, damage } = mendContents(dataDir);
    if (mended.length === 0 || damage.length > 0 || everything().join() !== before) missed.push(`${table}.${column}`);
  }
  expect(missed).toEqual(["lab.deleted_at is null"]);
});

test("a flipped key no longer agrees with its index", () => {
  const dataDir = keptDatabase(8);
  const [[uid]] = rows(dataDir, "SELECT uid FROM history");
  const [[id]] = rows(dataDir, `SELECT record_id FROM history WHERE uid = '${uid}'`);
  rot(dataDir, uid + id, `x${uid.slice(1)}${id}`);
  expect(isIntact(databaseFile(dataDir))).toBe(false);
});

const VERDICT = (dataDir) => rows(dataDir, "SELECT verdict || software_version FROM reports")[0][0];

test("a flipped verdict is refused, then mended, and the backup is made", async () => {
  const { dataDir, id } = await backedUp();
  rot(dataDir, VERDICT(dataDir), "gail");
  const bench = openBench(dataDir);
  expect((await bench.call("GET", `/runs/${id}`)).error).toMatch(/issue of revision 1 of “Synthetic run” is damaged/);
  expect((await bench.call("POST", "/backups")).status).toBeLessThan(300);
  expect((await bench.get(`/runs/${id}`)).issuing.reports).toMatchObject([{ verdict: "fail" }]);
});

test.each([
  ["a verdict", VERDICT, "gail", "reports"],
  ["a reading", () => '"powerDbm":34', '"powerDbm":30', "runs"],
])("the upgrade does not bless %s that was damaged, and backups go on", async (_, from, to, table) => {
  const dataDir = keptDatabase(7);
  rot(dataDir, from(dataDir), to);
  const bench = openBench(dataDir);
  expect((await bench.call("POST", "/backups")).status).toBeLessThan(300);
  expect((await check(bench)).damage.map((damage) => damage.table)).toContain(table);
});

test("a damaged history is not exported until it is accepted, and a damaged name is not logged", async () => {
  const dataDir = keptDatabase(8);
  rot(dataDir, "Synthetic operator", "Synthetic operatos");
  const bench = openBench(dataDir);
  const [id] = bench.sql("SELECT id FROM runs");
  expect((await bench.call("GET", `/runs/${id}/export`)).error).toMatch(/history entry .* is damaged/);
  for (const { table, key } of (await check(bench)).damage)
    if (table === "history") await bench.call("POST", "/damage/accept", { table, key });
  expect((await bench.send("GET", `/runs/${id}/export`)).status).toBe(200);
  expect((await bench.get(`/history/${id}`)).at(-1).operator).not.toMatch(/Synthetic/);
});

test("taking a run out of the bin does not bless its damage", () => {
  const dataDir = scratchDir();
  const first = openDatabase(dataDir);
  const id = adoptRun(first, runWith());
  deleteRun(first, id);
  first.close();
  rot(dataDir, "Untitled run", "Untitled rum");
  const db = openDatabase(dataDir);
  expect(() => restoreFromBin(db, id)).toThrow(/is damaged/);
  expect(findDamage(db)).toMatchObject([{ table: "runs", key: id }]);
  db.close();
});
