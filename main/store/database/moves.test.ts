import { readdirSync } from "node:fs";
import { beforeEach, expect, test, vi } from "vitest";
import { openBench } from "../../api/testing/bench.ts";
import { listBackups } from "../backups/backups.ts";
import { lastSetAside, setAside } from "../backups/recovery.ts";
import { addDevice, backUp, models } from "../testing/faults.ts";
import { databaseFile } from "./database.ts";

/** Stands in for an antivirus that holds the files whose names match, for a number of tries. */
const held = vi.hoisted(() => ({ names: /$^/, code: "", tries: 0 }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const guarded =
    (action) =>
    (file, ...rest) => {
      if (held.names.test(file) && held.tries-- > 0) throw Object.assign(new Error(held.code), { code: held.code });
      return action(file, ...rest);
    };
  return { ...fs, renameSync: guarded(fs.renameSync), rmSync: guarded(fs.rmSync) };
});
beforeEach(() => {
  held.tries = 0;
});

async function restoreWhileHeld(hold) {
  const bench = openBench();
  await addDevice(bench, "A");
  const name = await backUp(bench);
  await addDevice(bench, "B");
  Object.assign(held, hold);
  return { bench, answer: await bench.call("POST", `/backups/${name}/restore`) };
}

test.each(["EPERM", "EBUSY", "EACCES"])("a restore outlasts a brief %s", async (code) => {
  const { bench, answer } = await restoreWhileHeld({ names: /\.partial$/, code, tries: 3 });
  expect([answer.status, await models(bench)]).toEqual([200, ["A"]]);
});

test.each([/\.partial$/, /maskbench\.sqlite$/])("a restore is undone while %s stays held", async (names) => {
  const { bench, answer } = await restoreWhileHeld({ names, code: "EPERM", tries: Infinity });
  expect(answer).toMatchObject({ status: 503, error: expect.stringMatching(/could not be moved.*antivirus/) });
  expect(await models(bench)).toEqual(["A", "B"]);
  expect(listBackups(bench.dataDir).map(({ reason }) => reason)).not.toContain("before-restore");
});

test("a database is never parted from its -wal file", async () => {
  const bench = openBench();
  await addDevice(bench, "A");
  Object.assign(held, { names: /-wal$/, code: "EBUSY", tries: Infinity });
  expect(() => setAside(databaseFile(bench.dataDir))).toThrow(/could not be moved/);
  expect(readdirSync(bench.dataDir)).toEqual(expect.arrayContaining(["maskbench.sqlite", "maskbench.sqlite-wal"]));
  expect(lastSetAside(bench.dataDir)).toBeUndefined();
});
