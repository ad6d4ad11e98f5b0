import { existsSync, mkdirSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openBench, runWith, scratchDir } from "../../api/testing/bench.ts";
import { Uploads } from "../../api/uploads.ts";
import { openDatabase } from "../database/database.ts";
import { originalKey, stageBytes, stagedBytes, stagedDir, uploadsDir } from "./staged.ts";

const KEY = originalKey("a");
const TRACE = "Frequency (Hz),Level (dBm)\n4960000000,-10\n4965000000,-11\n4970000000,-12\n";

function open() {
  const dataDir = scratchDir();
  const db = openDatabase(dataDir);
  onTestFinished(() => db.close());
  return { db, dataDir };
}

test("bytes that are staged twice at once are read whole or not at all", async () => {
  const { db, dataDir } = open();
  const long = Buffer.alloc(3e6, "abcdefg");
  let done = false;
  const staging = Promise.all([stageBytes(db, KEY, long), stageBytes(db, KEY, long)]).finally(() => (done = true));
  for (; !done; await new Promise(setImmediate)) expect(long.equals(stagedBytes(db, KEY) ?? long)).toBe(true);
  await staging;
  expect([long.equals(stagedBytes(db, KEY)), readdirSync(stagedDir(dataDir)).length]).toEqual([true, 1]);
});

test("a write that fails leaves nothing", async () => {
  const { db, dataDir } = open();
  async function* failing() {
    yield Buffer.from("half");
    throw new Error("full");
  }
  await expect(stageBytes(db, KEY, failing())).rejects.toThrow("full");
  expect(readdirSync(stagedDir(dataDir))).toEqual([]);
});

test("a sweep takes what a killed launch staged, and leaves this one's until it closes", async () => {
  const { db, dataDir } = open();
  await stageBytes(db, KEY, Buffer.from("mine"));
  const killed = join(uploadsDir(dataDir), "staged-killed");
  mkdirSync(killed);
  writeFileSync(join(killed, "half"), "x");
  for (const dir of [killed, stagedDir(dataDir)]) utimesSync(dir, 0, 0);
  const uploads = new Uploads(dataDir);
  expect([existsSync(killed), Buffer.from(stagedBytes(db, KEY)).toString()]).toEqual([false, "mine"]);
  uploads.close();
  expect(readdirSync(uploadsDir(dataDir))).toEqual([]);
});

test("a staged file that was changed on the disk is not stored", async () => {
  const bench = openBench();
  const { file } = await bench.upload("a.csv", TRACE);
  await stageBytes({ name: join(bench.dataDir, "any") }, originalKey(file.slice(0, 64)), Buffer.from("other"));
  const create = () => bench.call("POST", "/runs", { run: runWith({ traces: [{ role: "mask", file }] }) });
  expect((await create()).error).toMatch(/^a\.csv is not in the workbench\. Add the file again/);
  expect(bench.sql("SELECT count(*) FROM files UNION ALL SELECT count(*) FROM runs")).toEqual([0, 0]);
  await bench.upload("a.csv", TRACE);
  expect((await create()).status).toBe(200);
});
