// The one test of whether a file can become the database. A restore and the recovery screen's offer both use it.
import { chmodSync, copyFileSync, statSync } from "node:fs";
import { InputError } from "@maskbench/rules";
import Sqlite, { type Database } from "better-sqlite3";
import { migrationsDir } from "../../paths.ts";
import { codeOf, isDamage, storageError } from "../database/errors.ts";
import { isOurs, reading, refuseNewer, requireIntact, requireWholePages } from "../database/inspect.ts";
import { migrate, readMigrations } from "../database/migrate.ts";
import { flush } from "../database/moves.ts";
import { type Damage, findDamage } from "../integrity/damage.ts";
import { repairFrom } from "../integrity/mend.ts";
import { fromBackups } from "../reports/ledger.ts";
import { backupFile, discard, listBackups, partialFile } from "./backups.ts";

function refusingDamage<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    // A damaged row can also break a migration, with any of SQLite's errors.
    if (!isDamage(error) && (storageError(error) || !codeOf(error).startsWith("SQLITE_"))) throw error;
    throw new InputError("This file is damaged, or is not a Maskbench backup. Nothing has been changed.");
  }
}

/** Reads a backup, or refuses in the user's words a file that is plainly none. */
export function readingBackup<Result>(file: string, read: (db: Database) => Result): Result {
  if (statSync(file).size === 0)
    throw new InputError("This file is empty, so it is not a Maskbench backup. Nothing has been changed.");
  const migrations = readMigrations(migrationsDir);
  return refusingDamage(() => {
    requireWholePages(file);
    return reading(file, (db) => {
      if (!isOurs(db, migrations))
        throw new InputError("This file is not a Maskbench backup. Nothing has been changed.");
      refuseNewer(db, migrations, "This backup");
      return read(db);
    });
  });
}

/** Such a database would be set aside by the check that follows its restore. */
function requireReadableRecords(dataDir: string, db: Database): void {
  const canMend = (damage: Damage): boolean =>
    fromBackups(dataDir, (backup) => repairFrom(backup, damage)).some(Boolean);
  const lost = findDamage(db).find((damage) => damage.unreadable && !canMend(damage));
  if (lost)
    throw new InputError(
      `${lost.what} is damaged in this backup, and no other has an intact copy. Nothing has been changed.`,
    );
}

/** Makes `partial` fit to become the database. It holds an upload, or is first copied from the backup `name`. */
export function prepareRestore(dataDir: string, partial: string, name?: string): void {
  if (name !== undefined) {
    copyFileSync(backupFile(dataDir, name), partial);
    chmodSync(partial, 0o644);
  }
  readingBackup(partial, () => undefined);
  refusingDamage(() => {
    // Only a connection that can write tests the CHECK constraints.
    const db = new Sqlite(partial);
    try {
      requireIntact(db);
      db.pragma("journal_mode = DELETE");
      migrate(db, readMigrations(migrationsDir));
      requireReadableRecords(dataDir, db);
    } finally {
      db.close();
    }
  });
  flush(partial);
}

function tryRestore(dataDir: string, name: string): void {
  const partial = partialFile(dataDir);
  try {
    prepareRestore(dataDir, partial, name);
  } catch (error) {
    if (!storageError(error)) throw error;
    // A full or read-only disk says nothing against the backup, so it is judged where it lies.
    readingBackup(backupFile(dataDir, name), requireIntact);
  } finally {
    discard(partial);
  }
}

export function newestRestorable(dataDir: string): string | undefined {
  return listBackups(dataDir).find(({ name }) => {
    try {
      tryRestore(dataDir, name);
      return true;
    } catch {
      return false;
    }
  })?.name;
}
