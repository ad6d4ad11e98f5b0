import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { DEVICE, openBench, scratchDir } from "../../api/testing/bench.ts";
import { databaseFile } from "../database/database.ts";
import { reading } from "../database/inspect.ts";
import { createDevice } from "../records/devices.ts";
import { addDevice, backUp, models, replaceBytes } from "../testing/faults.ts";
import { keptDatabase } from "../testing/kept.ts";
import { benchOn, issue, openStore } from "../testing/stores.ts";
import { performBackupTask } from "./backup-tasks.ts";
import { admitBackup, backupFile, listBackups } from "./backups.ts";

const WORKBENCH = pathToFileURL(join(import.meta.dirname, "../../api/workbench.ts"));

/** Runs `script` in a process of its own, in which `call` sends a request to a workbench on the folder. */
function inChild(dataDir, before, script) {
  const source = `import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    import { openWorkbench } from "${WORKBENCH}";
    const dataDir = ${JSON.stringify(dataDir)};
    ${before}
    const workbench = openWorkbench({ dataDir });
    const call = async (method, path, body) =>
      (await workbench.fetch(new Request("http://localhost/api" + path, { method, body }))).json();
    ${script}
    await workbench.close();`;
  const file = join(scratchDir(), "child.mjs");
  writeFileSync(file, source);
  return spawnSync(process.execPath, [file], { encoding: "utf8" });
}

test.each([
  ["just after the files are swapped is logged", "to", 1],
  ["between its two moves is not logged", "from", 0],
])("a restore killed %s", async (_, end, count) => {
  const first = openBench();
  const name = await backUp(first);
  await addDevice(first, "Later");
  await first.close();
  const killing = `const rename = fs.renameSync;
    fs.renameSync = (from, to) => {
      rename(from, to);
      if (${end}.endsWith("maskbench.sqlite")) process.kill(process.pid, "SIGKILL");
    };
    syncBuiltinESMExports();`;
  expect(inChild(first.dataDir, killing, `await call("POST", "/backups/${name}/restore");`).status).not.toBe(0);
  const bench = openBench(first.dataDir);
  await bench.restart();
  const { restores, backups } = await bench.get("/backups");
  const keptAs = backups.find(({ reason }) => reason === "before-restore").name;
  expect(restores).toMatchObject(Array(count).fill({ source: name, keptAs, edits: 1 }));
  expect((await bench.get("/backups/state")).recovering).toBe(count === 0);
});

test("a report issued while a restore prepares is acknowledged at once, and the restore is refused", async () => {
  const [preparing, proceed] = [Promise.withResolvers(), Promise.withResolvers()];
  const store = openStore(scratchDir(), async (task) => {
    if (task.kind === "prepare") {
      preparing.resolve();
      await proceed.promise;
    }
    return performBackupTask(task);
  });
  const bench = benchOn(store);
  const name = await backUp(bench);
  const restoring = bench.call("POST", `/backups/${name}/restore`);
  await preparing.promise;
  // As a backup does while it copies, this holds the checkpoint back.
  const reader = new Sqlite(store.db.name, { readonly: true }).exec("BEGIN; SELECT count(*) FROM runs");
  expect((await issue(bench)).status).toBe(200);
  reader.close();
  proceed.resolve();
  expect(await restoring).toMatchObject({ status: 409, error: expect.stringContaining("R-1 revision 1") });
  expect(store.db.prepare("SELECT count(*) FROM reports").pluck().get()).toBe(1);
});

test.each([
  [
    "is of the first release and breaks a constraint",
    (file) => {
      const sql = "PRAGMA ignore_check_constraints = ON; INSERT INTO files VALUES ('short', x'00')";
      cpSync(databaseFile(keptDatabase(4, (db) => db.exec(sql))), file);
    },
  ],
  [
    "has a record that no longer parses",
    (file) => {
      const record = reading(file, (db) => db.prepare("SELECT document FROM devices WHERE name = 'B'").pluck().get());
      replaceBytes(file, record, "[");
    },
  ],
])("recovery passes over a backup that %s", async (_, spoil) => {
  const first = openBench();
  await addDevice(first, "A");
  const good = await backUp(first);
  await addDevice(first, "B");
  await first.close();
  const { dataDir } = first;
  for (const { name } of listBackups(dataDir)) if (name !== good) rmSync(backupFile(dataDir, name));
  new Sqlite(databaseFile(dataDir)).exec("PRAGMA journal_mode = DELETE").close();
  const bad = admitBackup(dataDir, databaseFile(dataDir), "automatic");
  spoil(backupFile(dataDir, bad));
  const bench = openBench(dataDir);
  expect((await bench.get("/backups/offer")).backup.name).toBe(good);
  expect((await bench.call("POST", `/backups/${bad}/restore`)).error).toMatch(/damaged.*Nothing has been changed/);
  await bench.call("POST", `/backups/${good}/restore`);
  expect(await models(bench)).toEqual(["A"]);
});

test.each([
  [4, "2025-03-01T12-00-00.000Z-automatic.sqlite"],
  [7, "000007-2025-03-01T12-00-00.000Z-after-issue.sqlite"],
])("a backup of released format %i is listed, offered and restored whole", async (version, name) => {
  const [released, dataDir] = [databaseFile(keptDatabase(version)), scratchDir()];
  cpSync(released, join(dataDir, "backups", name));
  const bench = openBench(dataDir);
  expect((await bench.get("/backups/offer")).backup.name).toBe(name);
  expect((await bench.call("POST", `/backups/${name}/restore`)).status).toBe(200);
  for (const query of ["document FROM runs", "sha256 FROM reports", "uid FROM history", "bytes FROM files"]) {
    const held = reading(released, (db) => db.prepare(`SELECT ${query} ORDER BY 1`).pluck().all());
    expect(held).not.toEqual([]);
    expect(bench.sql(`SELECT hex(${query.replace(" ", ") ")} ORDER BY 1`)).toEqual(
      held.map((value) => Buffer.from(value).toString("hex").toUpperCase()),
    );
  }
});

test.skipIf(process.platform === "win32")(
  "a read-only folder is named as the cause, and works once it is writable",
  async () => {
    const store = openStore(scratchDir());
    createDevice(store.db, DEVICE);
    await store.close();
    // Permissions do not bind root, so the child gives the folder to an unprivileged user and becomes that user.
    const unprivileged = `if (process.getuid() === 0) {
      for (const name of ["", ...fs.readdirSync(dataDir)]) fs.chownSync(dataDir + "/" + name, 65534, 65534);
      process.setuid(65534);
    }`;
    const { stdout, stderr } = inChild(
      store.dataDir,
      unprivileged,
      `fs.chmodSync(dataDir, 0o555);
      const answers = [];
      for (const path of ["/backups", "/backups/restore", "/uploads"]) answers.push(await call("POST", path));
      fs.chmodSync(dataDir, 0o755);
      console.log(JSON.stringify([...answers, await call("POST", "/backups")]));`,
    );
    const refused = { error: expect.stringContaining(`The folder ${store.dataDir} is read-only`) };
    expect(stdout ? JSON.parse(stdout) : stderr).toEqual([refused, refused, refused, { name: expect.any(String) }]);
  },
);
