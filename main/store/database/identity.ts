// A connection goes on writing to its file wherever that is moved, so the name alone does not say which file it has.
import { statSync } from "node:fs";
import type { Database } from "better-sqlite3";
import { StorageError } from "./errors.ts";

const opened = new WeakMap<Database, string | undefined>();

/** The same for a file under any name, and undefined if there is none. */
export function identityOf(file: string): string | undefined {
  const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

export function noteIdentity(db: Database, identity: string | undefined): void {
  opened.set(db, identity);
}

export function isDisplaced(db: Database): boolean {
  return opened.has(db) && opened.get(db) !== identityOf(db.name);
}

export function requireInPlace(db: Database): void {
  if (!db.open || isDisplaced(db))
    throw new StorageError(
      "The database was replaced or set aside meanwhile, so this was not saved. Check the records, then try again.",
    );
}
