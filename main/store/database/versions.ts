import type { Database } from "./database.ts";
import { schemaVersion } from "./migrate.ts";

export function databaseVersions(db: Database): { sqlite: string; databaseFormat: number } {
  return { sqlite: db.prepare("SELECT sqlite_version()").pluck().get() as string, databaseFormat: schemaVersion(db) };
}
