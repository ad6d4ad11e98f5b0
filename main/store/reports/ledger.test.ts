import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { extractText } from "unpdf";
import { expect, onTestFinished, test, vi } from "vitest";
import { openBench, runWith } from "../../api/testing/bench.ts";
import { backupFile, listBackups } from "../backups/backups.ts";
import { databaseFile } from "../database/database.ts";
import { addDevice, backUp, models } from "../testing/faults.ts";
import { keptDatabase } from "../testing/kept.ts";
import { ledgerFile } from "./ledger.ts";

const runOf = (number, name = "First", report = {}) =>
  runWith({ powerDbm: 20 }, { name, report: { number, ...report } });
const add = async (bench, ...facts) => (await bench.call("POST", "/runs", { run: runOf(...facts) })).id;
const issue = (bench, id, confirmed?) =>
  bench.call("POST", `/runs/${id}/issue`, { version: 1, despiteWarnings: true, confirmed });
const revise = (bench, id, reason) => bench.call("POST", `/runs/${id}/revise`, { reason });
const issued = async (bench, id) => (await bench.get(`/runs/${id}`)).issuing.reports.map(({ revision }) => revision);

async function loseDatabase(bench) {
  await bench.restart();
  for (const ending of ["", "-wal", "-shm"]) rmSync(databaseFile(bench.dataDir) + ending, { force: true });
  await bench.restart();
}

test("a restore names what it lacks, is logged, and the next issue follows the lost revision", async () => {
  const bench = openBench();
  const id = await add(bench, "R-1");
  await issue(bench, id);
  const name = await backUp(bench);
  await revise(bench, id, "Wrong antenna.");
  await issue(bench, id);
  await add(bench, "R-2", "Second");
  expect(await bench.get(`/backups/${name}/stake`)).toMatchObject({
    reports: [{ name: "R-1 revision 2", runName: "First" }],
    work: { runs: ["AP-49: Second"], editedRecords: expect.arrayContaining(["AP-49: First"]) },
  });

  await bench.call("POST", `/backups/${name}/restore`);
  await bench.restart();
  const keptAs = listBackups(bench.dataDir).find(({ reason }) => reason === "before-restore").name;
  expect((await bench.get("/backups")).restores).toMatchObject([
    { source: name, keptAs, reports: ["R-1 revision 2"], runs: 1 },
  ]);

  await revise(bench, id, "Wrong cable.");
  expect(await issue(bench, id)).toMatchObject({ status: 409, error: expect.stringContaining(keptAs) });
  await issue(bench, id, ["lost"]);
  await revise(bench, id, "Wrong name.");
  await issue(bench, id);
  expect(await issued(bench, id)).toEqual([1, 3, 4]);
  const { text } = await extractText(await bench.bytes("GET", `/runs/${id}/reports/4`), { mergePages: true });
  expect(text).toMatch(
    /2 \S+ Wrong antenna\.\s3 \S+ Wrong cable\. Prepared from records that no longer held revision 2\./,
  );

  const other = openBench();
  await other.call("POST", "/archives/upload?name=a.zip", await bench.bytes("GET", `/runs/${id}/export`));
  expect(await issued(other, id)).toEqual([1, 3, 4]);
  expect((await issue(other, await add(other, "R-1", "Another"))).error).toMatch(/already been issued/);
});

test("a released database seeds the ledger, which outlives it, an empty start and a torn line", async () => {
  const bench = openBench(keptDatabase(4));
  await loseDatabase(bench);
  appendFileSync(ledgerFile(bench.dataDir), '\n{"kind":"iss');
  expect((await bench.get("/backups/start-empty/stake")).reports).toMatchObject([
    { name: "SYNTHETIC-1 revision 1", whereabouts: expect.stringContaining("before-upgrade") },
  ]);
  await bench.call("POST", "/backups/start-empty");
  expect((await bench.get("/backups")).restores).toMatchObject([{ reports: ["SYNTHETIC-1 revision 1"] }]);
  const id = await add(bench, "synthetic-1");
  expect((await issue(bench, id)).status).toBe(409);
  await issue(bench, id, ["lost", "clock"]);
  expect(await issued(bench, id)).toEqual([2]);
});

test("a second run cannot take a number, however it is spelt", async () => {
  const bench = openBench();
  await issue(bench, await add(bench, "TR 7-A"));
  for (const number of ["TR 7-A", " tr7-a ", "TR\u00a07 – A"])
    expect((await issue(bench, await add(bench, number, "Copy"), ["lost"])).error).toMatch(
      /TR 7-A revision 1 has already been issued, from the run "First"/,
    );
  const binned = await add(bench, "TR 8", "Imported", { revisions: [{ issuedOn: "2020-01-02" }] });
  await bench.call("DELETE", `/runs/${binned}`);
  expect((await issue(bench, await add(bench, "tr 8"))).error).toMatch(/from the run "Imported"/);
  const racing = [await add(bench, "TR 9", "One"), await add(bench, "TR 9", "Two")];
  const answers = await Promise.all(racing.map((id) => issue(bench, id)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 422]);
});

test("a clock that was set back must be confirmed", async () => {
  const bench = openBench();
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(2031, 5, 10, 12) });
  onTestFinished(() => void vi.useRealTimers());
  const id = await add(bench, "R-1");
  expect(await issue(bench, id)).toEqual({ status: 200, warnings: [] });
  vi.setSystemTime(new Date(2031, 5, 9, 12));
  await revise(bench, id, "Again.");
  expect((await issue(bench, id)).error).toMatch(/says 2031-06-09, but revision 1 is dated 2031-06-10/);
  expect((await issue(bench, await add(bench, "R-2"))).error).toMatch(/a record was changed on 2031-06-10/);
  await issue(bench, id, ["clock"]);
  expect(await issued(bench, id)).toEqual([1, 2]);
});

test("a backup is restored from slices, and an empty or cancelled one changes nothing", async () => {
  const bench = openBench();
  await addDevice(bench, "A");
  const bytes = readFileSync(backupFile(bench.dataDir, await backUp(bench)));
  await addDevice(bench, "B");
  const upload = async (size) => {
    const { id } = await bench.call("POST", "/uploads");
    for (let at = 0; at < size; at += 50_000)
      await bench.call("PUT", `/uploads/${id}?offsetBytes=${at}`, bytes.subarray(at, at + 50_000));
    return id;
  };
  const restore = (id) => bench.call("POST", `/backups/uploads/${id}/restore`, { name: "mine.sqlite" });
  expect((await restore(await upload(0))).error).toMatch(/file is empty/);
  const cancelled = await upload(bytes.length);
  await bench.call("DELETE", `/uploads/${cancelled}`);
  expect((await restore(cancelled)).status).toBe(404);
  const id = await upload(bytes.length);
  expect((await bench.get(`/backups/uploads/${id}/stake`)).work).toEqual({ runs: [], edits: 1, editedRecords: ["B"] });
  expect(await models(bench)).toEqual(["A", "B"]);
  await restore(id);
  expect(await models(bench)).toEqual(["A"]);
  expect((await bench.get("/backups")).restores).toMatchObject([{ source: "mine.sqlite", edits: 1 }]);
});
