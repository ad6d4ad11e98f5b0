import { unpack } from "@maskbench/rules";
import Sqlite from "better-sqlite3";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { DEVICE, openBench, runWith, scratchDir } from "../../api/testing/bench.ts";
import { migrationsDir } from "../../paths.ts";
import { sha256Of } from "../../sha256.ts";
import { backupFile, listBackups } from "../backups/backups.ts";
import { FIXTURE_PICTURE, FIXTURE_TRACE } from "../testing/fixture.ts";
import { keptDatabase } from "../testing/kept.ts";
import { databaseFile, openDatabase } from "./database.ts";
import { reading, schemaOf } from "./inspect.ts";
import { migrate, readMigrations, schemaVersion } from "./migrate.ts";

const migrations = readMigrations(migrationsDir);
const versions = migrations.map((_, index) => index + 1);
const FIRST_RELEASED = 4;

test("a released migration's text never changes", () => {
  expect(migrations.map((sql) => sha256Of(Buffer.from(sql)).slice(0, 16))).toEqual([
    "34b921dfb5eb06e6",
    "dc36efc0e8ec6b6d",
    "ee70b40908d5ae41",
    "3a5935591a193496",
    "45e12776a2cba0af",
    "148d70367eb3aa40",
    "0c0db80b99ba1d55",
    "d55c4bdafc3d0336",
  ]);
});

function filledAt(version, extraSql = "") {
  const dataDir = scratchDir();
  const db = new Sqlite(databaseFile(dataDir));
  migrate(db, migrations.slice(0, version));
  db.prepare("INSERT INTO devices VALUES ('d', 1, 'AP-49', '', '', NULL, ?)").run(JSON.stringify(DEVICE));
  db.prepare("INSERT INTO runs VALUES ('r', 'd', 7, 'Old', '', '', NULL, ?)").run(
    JSON.stringify(runWith({ powerDbm: 20 })),
  );
  db.exec(extraSql).close();
  return dataDir;
}

test("a migration that fails rolls back whole, and leaves no pile of backups", () => {
  // The last statement of migration 4 creates this table, after its others have succeeded.
  const dataDir = filledAt(3, "CREATE TABLE operators (x)");
  const state = () => reading(databaseFile(dataDir), (db) => [schemaVersion(db), schemaOf(db)]);
  const before = state();
  expect(() => openDatabase(dataDir)).toThrow(/operators already exists/);
  expect(state()).toEqual(before);
  expect(listBackups(dataDir)).toEqual([]);
});

test.each(versions.slice(0, -1))("version %i is backed up, then migrated, and its backup restores", async (version) => {
  const bench = openBench(filledAt(version));
  const [backup] = listBackups(bench.dataDir);
  expect(backup.reason).toBe("before-upgrade");
  expect(reading(backupFile(bench.dataDir, backup.name), schemaVersion)).toBe(version);
  const edit = { version: 7, document: runWith({ powerDbm: 21 }) };
  expect(await bench.call("PUT", "/runs/r", edit)).toEqual({ status: 200, version: 8, updatedAt: expect.any(String) });

  expect((await bench.call("POST", `/backups/${backup.name}/restore`)).status).toBe(200);
  expect(await bench.get("/runs/r")).toMatchObject({ version: 7, document: runWith({ powerDbm: 20 }) });
  expect(bench.sql("PRAGMA user_version")).toEqual([migrations.length]);
});

test.each(versions.slice(FIRST_RELEASED - 1))("the kept database of version %i opens whole", async (version) => {
  const dataDir = keptDatabase(version);
  expect(reading(databaseFile(dataDir), schemaVersion)).toBe(version);
  const bench = openBench(dataDir);
  const [{ model, runs }] = await bench.get("/devices");
  const { id, document, issuing } = await bench.get(`/runs/${runs[0].id}`);
  expect(model).toBe("Synthetic radio");

  const { file } = document.configurations[0].transmitters[0].traces[0];
  expect(Buffer.from(await bench.bytes("GET", `/files/original?file=${file}`))).toEqual(FIXTURE_TRACE);
  const [{ traces }] = unpack(await bench.bytes("POST", "/files/sources", [{ kind: "trace", file }]));
  expect([...traces[0].levelsDbm]).toEqual(Array(201).fill(-40));
  expect(traces[0].frequenciesHz.at(-1)).toBe(4985e6);
  const picture = await bench.bytes("GET", `/files/picture?file=${document.report.photographs[0].file}`);
  expect(Buffer.from(picture)).toEqual(FIXTURE_PICTURE);

  // 34 dBm is over the 33 dBm allowed in 20 MHz.
  expect(await bench.get(`/runs/${id}/verdict`)).toMatchObject({ verdict: "fail", locked: true });
  const pdf = await bench.bytes("GET", `/runs/${id}/reports/1`);
  expect(issuing.reports).toMatchObject([
    { verdict: "fail", sha256: sha256Of(pdf), rulesRevision: version === 4 ? 1 : version < 8 ? 2 : 3 },
  ]);
  const word = await bench.bytes("GET", `/runs/${id}/reports/1?format=docx`);
  expect(issuing.reports[0].docxSha256).toBe(version < 6 ? undefined : sha256Of(word));
  expect((await extractText(pdf, { mergePages: true })).text).toContain("SYNTHETIC-1");
  expect(await bench.get(`/history/${id}`)).toMatchObject([
    { action: "created", operator: "Synthetic operator" },
    { action: "changed", changes: [{ from: 30, to: 34 }] },
    { action: "issued" },
  ]);
});
