import { WorkerPool } from "../jobs/pool.ts";
import { Jobs } from "../jobs/progress.ts";
import { openDatabase } from "../store/database.ts";
import { app } from "./app.ts";
import type { Services } from "./context.ts";

/** The one handler that both hosts serve. */
export interface Workbench {
  fetch(request: Request): Promise<Response>;
  close(): Promise<void>;
}

export function openWorkbench({ dataDir }: { dataDir: string }): Workbench {
  const services: Services = { db: openDatabase(dataDir), pool: new WorkerPool(), jobs: new Jobs(), dataDir };
  return {
    fetch: async (request) => app.fetch(request, services),
    async close() {
      services.jobs.cancelAll();
      await services.pool.close();
      services.db.close();
    },
  };
}
