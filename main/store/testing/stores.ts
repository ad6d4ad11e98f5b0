import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { app } from "../../api/app.ts";
import { openBench, runWith } from "../../api/testing/bench.ts";
import { Jobs } from "../../jobs/progress.ts";
import { sharedPool } from "../../jobs/testing/pool.ts";
import { performBackupTask } from "../backups/backup-tasks.ts";
import { backupFile } from "../backups/backups.ts";
import { Store } from "../store.ts";
import { backUp } from "./faults.ts";

export function openStore(dataDir, offThread = performBackupTask) {
  const store = new Store(dataDir, offThread);
  onTestFinished(() => store.close());
  return store;
}

/** The routes over a store that the test holds. */
export function benchOn(store) {
  const services = { db: store.db, store, pool: sharedPool, jobs: new Jobs(), dataDir: store.dataDir };
  return {
    async call(method, path, body?) {
      const init = { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
      const response = await app.fetch(new Request(`http://localhost/api${path}`, init), services);
      return { status: response.status, ...(await response.json()) };
    },
  };
}

export async function issue(bench, number = "R-1") {
  const { id } = await bench.call("POST", "/runs", { run: runWith({ powerDbm: 20 }, { report: { number } }) });
  return bench.call("POST", `/runs/${id}/issue`, { version: 1, despiteWarnings: true });
}

/** A closed data folder with one issued report, and the bytes of a backup from before it. */
export async function withReport() {
  const bench = openBench();
  const before = readFileSync(backupFile(bench.dataDir, await backUp(bench)));
  await issue(bench);
  await bench.close();
  return { dataDir: bench.dataDir, before };
}
