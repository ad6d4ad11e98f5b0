import { InputError } from "@maskbench/rules";
import Sqlite, { type Database } from "better-sqlite3";
import { DamagedError, isDamage } from "./errors.ts";
import { migrate, schemaVersion } from "./migrate.ts";

/** A connection that cannot write never folds the -wal file into the database, so it leaves both as they are. */
export function reading<Result>(file: string, read: (db: Database) => Result): Result {
  const db = new Sqlite(file, { readonly: true });
  try {
    return read(db);
  } finally {
    db.close();
  }
}

export function requireIntact(db: Database): void {
  if (db.pragma("integrity_check(1)", { simple: true }) !== "ok")
    throw new DamagedError("The database failed its integrity check.");
}

export function isIntact(file: string): boolean {
  try {
    reading(file, requireIntact);
    return true;
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  }
}

export function refuseNewer(db: Database, migrations: readonly string[], label: string): void {
  if (schemaVersion(db) > migrations.length) {
    throw new InputError(
      `${label} was written by a newer Maskbench. It has not been changed: install the newer version to open it.`,
    );
  }
}

export function schemaOf(db: Database): string[] {
  return db.prepare("SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL").pluck().all() as string[];
}

/** Whether it has every table and trigger of the version that it claims. Of a later version, little is known. */
export function isOurs(db: Database, migrations: readonly string[]): boolean {
  const version = schemaVersion(db);
  if (version < 1) return false;
  if (version > migrations.length)
    return db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'runs'").get() !== undefined;
  const model = new Sqlite(":memory:");
  try {
    migrate(model, migrations.slice(0, version));
    const present = new Set(schemaOf(db));
    return schemaOf(model).every((sql) => present.has(sql));
  } finally {
    model.close();
  }
}
