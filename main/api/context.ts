import type { WorkerPool } from "../jobs/pool.ts";
import type { Jobs } from "../jobs/progress.ts";
import type { Database } from "../store/database.ts";

/** What every route can reach. */
export interface Services {
  db: Database;
  pool: WorkerPool;
  jobs: Jobs;
  dataDir: string;
}

export interface Env {
  Bindings: Services;
}
