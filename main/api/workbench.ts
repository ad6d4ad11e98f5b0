import { Instruments } from "../instruments/instruments.ts";
import { WorkerPool } from "../jobs/pool.ts";
import { Jobs } from "../jobs/progress.ts";
import { writeLog } from "../log.ts";
import { softwareVersion } from "../paths.ts";
import { Store } from "../store/store.ts";
import { app } from "./app.ts";
import type { Services } from "./context.ts";
import { Uploads } from "./uploads.ts";

/** The one handler that both hosts serve. */
export interface Workbench {
  fetch(request: Request): Promise<Response>;
  close(): Promise<void>;
  /** One for each analyzer whose attenuation could not be put back. A host says them after closing. */
  analyzerWarnings(): string[];
  /** Why the data folder is no safe place for a database. */
  folderRisk?: string;
}

/** A pool that is lent stays open for its owner. Without one, the workbench starts and ends threads of its own. */
export function openWorkbench({ dataDir, lentPool }: { dataDir: string; lentPool?: WorkerPool }): Workbench {
  const pool = lentPool ?? new WorkerPool();
  const store = new Store(dataDir, (task) => pool.run("backups", task));
  const { node, electron = "none" } = process.versions;
  writeLog(
    dataDir,
    `Maskbench ${softwareVersion} started on ${process.platform} ${process.arch}: Node ${node}, Electron ${electron}.`,
  );
  const services: Services = {
    get db() {
      return store.db;
    },
    store,
    pool,
    jobs: new Jobs(),
    uploads: new Uploads(dataDir),
    instruments: new Instruments(undefined, dataDir),
    dataDir,
  };
  return {
    folderRisk: store.folderRisk,
    analyzerWarnings: () => services.instruments.lowered.warnings(),
    async fetch(request) {
      store.connection.reopenIfReplaced();
      if (request.method !== "GET") store.connection.reopenIfReadOnly();
      return app.fetch(request, services);
    },
    async close() {
      services.jobs.cancelAll();
      await services.instruments.close();
      await store.close();
      if (!lentPool) await pool.close();
      services.uploads.close();
    },
  };
}
