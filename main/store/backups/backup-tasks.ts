import { InputError } from "@maskbench/rules";
import Sqlite, { type Database } from "better-sqlite3";
import { migrationsDir } from "../../paths.ts";
import { databaseFile } from "../database/database.ts";
import { DamagedError, isDamage, storageError } from "../database/errors.ts";
import { isIntact, isOurs, reading, requireIntact } from "../database/inspect.ts";
import { readMigrations } from "../database/migrate.ts";
import { flush } from "../database/moves.ts";
import { findDamage } from "../integrity/damage.ts";
import { type Contents, mendContents } from "../integrity/mend.ts";
import { admitBackup, backupFile, backupsFor, DAY_MS, discard, partialFile, sweepPartials } from "./backups.ts";
import { newestRestorable, prepareRestore } from "./restorable.ts";
import { thinBackups } from "./thinning.ts";

export type BackupTask = { dataDir: string } & (
  | { kind: "check" | "manual" | "after-issue" | "newest-good" }
  | { kind: "automatic"; now: Date }
  | { kind: "prepare"; partial: string; name?: string }
);

export interface BackupOutcome {
  /** The backup that was made or found. */
  name?: string;
  /** Said of the database in use. */
  damaged?: boolean;
  contents?: Contents;
}

export type OffThread = (task: BackupTask) => Promise<BackupOutcome>;

function checkContents(dataDir: string): BackupOutcome {
  try {
    return { contents: mendContents(dataDir) };
  } catch (error) {
    if (isDamage(error)) return { damaged: true };
    throw error;
  }
}

/** A copy may hold only the damage that is known to be in the database, and that no backup can mend. */
function requireFaithful(copy: string, { damage }: Contents): void {
  const known = new Set(damage.map(({ table, key }) => `${table} ${key}`));
  if (reading(copy, findDamage).some(({ table, key }) => !known.has(`${table} ${key}`)))
    throw new DamagedError("The copy differs from the database.");
}

async function copyDatabase(from: string, to: string): Promise<void> {
  const source = new Sqlite(from, { readonly: true });
  try {
    // One read transaction throughout, or every save would start the copy again.
    source.exec("BEGIN; SELECT count(*) FROM sqlite_schema");
    await source.backup(to);
  } finally {
    source.close();
  }
  const copy = new Sqlite(to);
  try {
    copy.pragma("journal_mode = DELETE");
    requireIntact(copy);
  } finally {
    copy.close();
  }
  flush(to);
}

async function backUp(
  dataDir: string,
  reason: "automatic" | "manual" | "after-issue",
  now: Date,
): Promise<BackupOutcome> {
  const { contents } = checkContents(dataDir);
  if (!contents) return { damaged: true };
  const partial = partialFile(dataDir);
  try {
    await copyDatabase(databaseFile(dataDir), partial);
    requireFaithful(partial, contents);
    const name = admitBackup(dataDir, partial, reason, now);
    // A copy that a restore would refuse must not push out one that it would take.
    const restorable = reading(backupFile(dataDir, name), (db) => isOurs(db, readMigrations(migrationsDir)));
    if (restorable && !contents.keepOlder) thinBackups(dataDir, now);
    return { name, contents };
  } catch (error) {
    if (!isDamage(error)) throw error;
    if (!isIntact(databaseFile(dataDir))) return { damaged: true };
    throw new InputError("The backup did not read back as it was written: check the disk.");
  } finally {
    discard(partial);
  }
}

function lastChange(db: Database): unknown {
  return db.prepare("SELECT uid FROM history ORDER BY id DESC LIMIT 1").pluck().get();
}

function isDue(dataDir: string, now: Date): boolean {
  const [newest] = backupsFor(dataDir, "automatic");
  const ageMs = newest ? now.getTime() - Date.parse(newest.madeAt) : DAY_MS;
  // One dated in the future is of unknown age, so it holds nothing back.
  if (ageMs >= 0 && ageMs < DAY_MS) return false;
  const change = reading(databaseFile(dataDir), lastChange);
  try {
    return change !== (newest && reading(backupFile(dataDir, newest.name), lastChange));
  } catch {
    // A backup that cannot be read stands for nothing.
    return true;
  }
}

async function perform(task: BackupTask): Promise<BackupOutcome> {
  const { dataDir } = task;
  switch (task.kind) {
    case "check":
      return isIntact(databaseFile(dataDir)) ? checkContents(dataDir) : { damaged: true };
    case "manual":
    case "after-issue":
      return backUp(dataDir, task.kind, new Date());
    case "automatic":
      sweepPartials(dataDir, task.now);
      return isDue(dataDir, task.now) ? backUp(dataDir, "automatic", task.now) : {};
    case "newest-good":
      return { name: newestRestorable(dataDir) };
    case "prepare":
      prepareRestore(dataDir, task.partial, task.name);
      return {};
  }
}

export async function performBackupTask(task: BackupTask): Promise<BackupOutcome> {
  try {
    return await perform(task);
  } catch (error) {
    // SQLite's errors lose their code and their message between threads.
    throw storageError(error) ?? (error instanceof Sqlite.SqliteError ? new Error(error.message) : error);
  }
}
