import type { Instruments } from "../instruments/instruments.ts";
import type { WorkerPool } from "../jobs/pool.ts";
import type { Jobs } from "../jobs/progress.ts";
import type { Database } from "../store/database/database.ts";
import type { Store } from "../store/store.ts";
import type { Uploads } from "./uploads.ts";

/** What every route can reach. */
export interface Services {
  /** Throws while there is no sound database. A restore replaces it, so it is not kept between requests. */
  readonly db: Database;
  store: Store;
  pool: WorkerPool;
  jobs: Jobs;
  uploads: Uploads;
  instruments: Instruments;
  dataDir: string;
}

export interface Env {
  Bindings: Services;
}
