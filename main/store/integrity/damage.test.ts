import { cpSync, readFileSync, truncateSync } from "node:fs";
import { floatBytes, unpack } from "@maskbench/rules";
import { expect, test } from "vitest";
import { openBench, runWith, scratchDir } from "../../api/testing/bench.ts";
import { sha256Of } from "../../sha256.ts";
import { backupFile, listBackups } from "../backups/backups.ts";
import { databaseFile, openDatabase } from "../database/database.ts";
import { reading } from "../database/inspect.ts";
import { adoptRun } from "../records/runs.ts";
import { backUp, rot } from "../testing/faults.ts";
import { FIXTURE_PICTURE, FIXTURE_TRACE } from "../testing/fixture.ts";
import { keptDatabase } from "../testing/kept.ts";
import { findDamage } from "./damage.ts";

const firstValue = (dataDir, sql) => reading(databaseFile(dataDir), (db) => db.prepare(sql).pluck().get());
const LEVELS = Buffer.from(floatBytes(new Float64Array(8).fill(-40)));
const check = (bench) => bench.call("POST", "/damage/check");

/** A closed folder with an issued run, a trace and a photograph, whose points have their checksum. */
async function stored({ backedUp = false } = {}) {
  const source = openBench(keptDatabase(7));
  const [id] = source.sql("SELECT id FROM runs");
  const { document } = await source.get(`/runs/${id}`);
  const pdf = Buffer.from(await source.bytes("GET", `/runs/${id}/reports/1`));
  await source.get(`/runs/${id}/verdict`);
  const name = await backUp(source);
  const dataDir = scratchDir();
  cpSync(backupFile(source.dataDir, name), databaseFile(dataDir));
  if (backedUp) cpSync(backupFile(source.dataDir, name), `${dataDir}/backups/${name}`);
  const trace = document.configurations[0].transmitters[0].traces[0].file;
  return { dataDir, id, pdf, trace, inPdf: pdf.subarray(6000, 6064) };
}

const traceOf = async (bench, file) =>
  unpack(await bench.bytes("POST", "/files/sources", [{ kind: "trace", file }]))[0].traces[0];

test("a damaged issued PDF is neither served nor exported, and only the same file mends it", async () => {
  const { dataDir, id, pdf, inPdf } = await stored();
  rot(dataDir, inPdf);
  const bench = openBench(dataDir);
  expect((await bench.call("GET", `/runs/${id}/reports/1`)).error).toMatch(/PDF of revision 1 is damaged/);
  expect((await bench.call("GET", `/runs/${id}/export`)).error).toMatch(/revision-1.pdf is damaged/);
  expect((await check(bench)).damage).toMatchObject([{ what: "The issued PDF of revision 1 of “Synthetic run”" }]);
  expect((await bench.get("/backups/state")).damaged).toBe(1);
  expect((await bench.call("POST", "/damage/upload", pdf.subarray(1))).error).toMatch(/not an exact copy/);
  await bench.call("POST", "/damage/upload", pdf);
  expect(sha256Of(await bench.bytes("GET", `/runs/${id}/reports/1`))).toBe(sha256Of(pdf));
  expect((await bench.get("/backups")).damage).toEqual([]);
  expect(() => bench.sql("UPDATE files SET bytes = x'00'")).toThrow(/cannot be changed/);
});

test("a backup takes the good copy from the one that it replaces", async () => {
  const { dataDir, id, pdf, inPdf } = await stored({ backedUp: true });
  rot(dataDir, inPdf);
  const bench = openBench(dataDir);
  const name = await backUp(bench);
  expect(listBackups(dataDir).map((backup) => backup.name)).toEqual([name]);
  expect(reading(backupFile(dataDir, name), findDamage)).toEqual([]);
  expect(sha256Of(await bench.bytes("GET", `/runs/${id}/reports/1`))).toBe(sha256Of(pdf));
  expect((await bench.get("/backups")).mended).toEqual([expect.stringContaining("PDF of revision 1")]);
  expect((await bench.call("POST", `/backups/${name}/restore`)).status).toBe(200);
});

test("damaged points are rebuilt from the original, with or without a checksum", async () => {
  const { dataDir, trace } = await stored();
  for (const folder of [dataDir, keptDatabase(4), keptDatabase(6)]) {
    rot(folder, LEVELS);
    expect([...(await traceOf(openBench(folder), trace)).levelsDbm]).toEqual(Array(201).fill(-40));
  }
});

test("a trace's damaged settings are rebuilt", async () => {
  const { dataDir, trace } = await stored();
  const settings = firstValue(dataDir, "SELECT settings FROM traces");
  const bench = openBench(dataDir);
  bench.sql(`UPDATE traces SET settings = '{"rbwHz":1}'`);
  expect((await traceOf(bench, trace)).settings).toEqual(JSON.parse(settings));
});

test("with points and original both damaged there is no verdict until the file is added again", async () => {
  const { dataDir, id } = await stored();
  rot(dataDir, LEVELS);
  rot(dataDir, "4945200000,-40", "4945200000,-90");
  const bench = openBench(dataDir);
  expect((await bench.call("GET", `/runs/${id}/verdict`)).error).toMatch(/synthetic.csv is damaged/);
  await bench.upload("again.csv", FIXTURE_TRACE);
  expect((await bench.get(`/runs/${id}/verdict`)).verdict).toBe("fail");
});

test("a verdict reads no photograph, and a damaged one is named", async () => {
  const { dataDir, id } = await stored();
  const bench = openBench(dataDir);
  bench.sql("DROP TRIGGER files_stay");
  bench.sql("UPDATE files SET bytes = x'00' WHERE sha256 = ?", sha256Of(FIXTURE_PICTURE));
  expect((await bench.get(`/runs/${id}/verdict`)).verdict).toBe("fail");
  expect((await check(bench)).damage).toMatchObject([{ what: "The file synthetic.png of “Synthetic run”" }]);
});

test.each([
  ["a run", '"powerDbm":34', '"powerDbm":30'],
  ["frozen results", '"status":"fail"', '"status":"pass"'],
])("damage in %s that still parses is refused, then mended from a backup unasked", async (_, from, to) => {
  const { dataDir, id } = await stored({ backedUp: true });
  rot(dataDir, from, to);
  const bench = openBench(dataDir);
  expect((await bench.call("GET", `/runs/${id}/verdict`)).error).toMatch(/is damaged/);
  await expect.poll(async () => (await bench.get("/backups")).mended, { timeout: 20_000 }).not.toEqual([]);
  expect(JSON.stringify(await bench.get(`/runs/${id}`))).toContain(from);
  expect((await check(bench)).damage).toEqual([]);
});

function withDraft(dataDir) {
  const db = openDatabase(dataDir);
  const id = adoptRun(db, runWith({ powerDbm: 35.25 }));
  db.close();
  return id;
}

test("a damaged run with no good copy holds back pruning until it is accepted", async () => {
  const { dataDir } = await stored({ backedUp: true });
  const id = withDraft(dataDir);
  rot(dataDir, '"powerDbm":35.25', '"powerDbm":15.25');
  const bench = openBench(dataDir);
  await backUp(bench);
  expect(listBackups(dataDir)).toHaveLength(2);
  expect((await bench.call("GET", `/runs/${id}`)).error).toMatch(/Untitled run” is damaged/);
  await bench.call("POST", "/damage/accept", { table: "runs", key: id });
  expect((await bench.send("GET", `/runs/${id}`)).status).toBe(200);
  expect(JSON.stringify((await bench.get(`/history/${id}`)).at(-1))).toContain("Found damaged");
});

test("a run that no longer parses, with no good copy, leads to recovery", async () => {
  const dataDir = scratchDir();
  withDraft(dataDir);
  rot(dataDir, '"powerDbm":35.25', '"powerDbm"?35.25');
  const bench = openBench(dataDir);
  await check(bench);
  expect((await bench.get("/backups/state")).recovering).toBe(true);
});

test.each([
  ["by 100 bytes", (size) => size - 100],
  ["by a page", (size) => size - 4096],
  ["to a byte", () => 1],
  ["to nothing", () => 0],
])("a database cut %s reaches recovery, though there is no backup", async (_, cut) => {
  const used = openBench();
  await used.call("POST", "/runs", { run: runWith() });
  await used.restart();
  const dataDir = scratchDir();
  for (const name of ["maskbench.sqlite", "maskbench.log"]) cpSync(`${used.dataDir}/${name}`, `${dataDir}/${name}`);
  truncateSync(databaseFile(dataDir), cut(readFileSync(databaseFile(dataDir)).length));
  expect((await openBench(dataDir).get("/backups/state")).recovering).toBe(true);
});
