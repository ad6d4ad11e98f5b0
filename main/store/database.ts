import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@maskbench/rules";
import Sqlite, { type Database } from "better-sqlite3";
import { migrationsDir } from "../paths.ts";
import { LockedError } from "./errors.ts";
import { createStaging } from "./files.ts";
import { migrate, readMigrations, schemaVersion } from "./migrate.ts";

export type { Database };

export const DATABASE_FILE = "maskbench.sqlite";

export function openDatabase(dataDir: string): Database {
  const file = join(dataDir, DATABASE_FILE);
  let db: Database | undefined;
  try {
    mkdirSync(dataDir, { recursive: true });
    db = new Sqlite(file);
    const migrations = readMigrations(migrationsDir);
    if (schemaVersion(db) > migrations.length) {
      throw new InputError(
        `${file} was written by a newer Maskbench. It has not been changed: install the newer version to open it.`,
      );
    }
    db.pragma("journal_mode = WAL");
    db.pragma("synchronous = FULL");
    db.pragma("foreign_keys = ON");
    migrate(db, migrations);
    createStaging(db);
    return db;
  } catch (error) {
    db?.close();
    throw error instanceof InputError
      ? error
      : new InputError(`${file} cannot be opened: ${(error as Error).message}.`);
  }
}

/** One action, one transaction. It takes the write lock first, so that what it reads stays true until it commits. */
export function inTransaction<T>(db: Database, action: () => T): T {
  try {
    return db.transaction(action).immediate();
  } catch (error) {
    // The schema's triggers refuse in words meant for the user.
    throw error instanceof Sqlite.SqliteError && error.code === "SQLITE_CONSTRAINT_TRIGGER"
      ? new LockedError(error.message)
      : error;
  }
}
