import { chmodSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@maskbench/rules";
import Sqlite, { type Database } from "better-sqlite3";
import { writeLog } from "../../log.ts";
import { migrationsDir } from "../../paths.ts";
import { admitBackup, backupFile, discard, partialFile } from "../backups/backups.ts";
import { closeUntouched, hadRecords, isBlank } from "../backups/recovery.ts";
import { keepChecksums } from "../integrity/checksums.ts";
import { codeOf, DamagedError, isDamage, LockedError, storageError } from "./errors.ts";
import { identityOf, noteIdentity, requireInPlace } from "./identity.ts";
import { reading, refuseNewer, requireIntact, requireWholePages, schemaOf } from "./inspect.ts";
import { migrate, readMigrations, schemaVersion } from "./migrate.ts";
import { flush } from "./moves.ts";

export type { Database };

const DATABASE_FILE = "maskbench.sqlite";
/** The window waits with the main thread, so a lock is reported rather than sat out. */
const LOCK_WAIT_MS = 500;
/** 100 MB. The store checkpoints every second, so a large save need not stall for that too. */
const CHECKPOINT_AT_PAGES = 25_000;
const OWNER_WRITES = 0o200;

export function databaseFile(dataDir: string): string {
  return join(dataDir, DATABASE_FILE);
}

function upgrade(db: Database, dataDir: string, migrations: readonly string[]): void {
  const from = schemaVersion(db);
  if (from === 0 || from === migrations.length) {
    migrate(db, migrations);
    return;
  }
  requireIntact(db);
  const partial = partialFile(dataDir);
  let name: string | undefined;
  try {
    db.prepare("VACUUM INTO ?").run(partial);
    reading(partial, requireIntact);
    flush(partial);
    name = admitBackup(dataDir, partial, "before-upgrade");
    migrate(db, migrations);
    writeLog(dataDir, `Upgraded the database from version ${from} to ${migrations.length}, after backup ${name}.`);
  } finally {
    discard(partial);
    // An upgrade that fails at every start must not fill the disk with copies of an unchanged database.
    if (name && schemaVersion(db) === from) discard(backupFile(dataDir, name));
  }
}

/** SQLite gives its side files a read-only database's permissions, and they would keep it read-only for good. */
function freeSideFiles(file: string): void {
  const { mode } = statSync(file);
  for (const side of [`${file}-wal`, `${file}-shm`]) {
    const stats = statSync(side, { throwIfNoEntry: false });
    if (stats && mode & OWNER_WRITES && !(stats.mode & OWNER_WRITES)) chmodSync(side, mode);
  }
}

/** Looks before anything can write. */
function vet(file: string, migrations: readonly string[]): void {
  try {
    requireWholePages(file);
    reading(file, (reader) => {
      refuseNewer(reader, migrations, file);
      schemaOf(reader);
    });
  } catch (error) {
    // A kill while entering or leaving WAL mode leaves a journal that only a writer can roll back.
    if (codeOf(error) !== "SQLITE_READONLY_ROLLBACK") throw error;
  }
}

/** On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore these two. */
function syncToMedium(db: Database): void {
  db.pragma("fullfsync = ON");
  db.pragma("checkpoint_fullfsync = ON");
}

function requireSafeWrites(db: Database): void {
  db.pragma("synchronous = FULL");
  db.pragma("foreign_keys = ON");
}

/** Throws DamagedError, with nothing touched, if the file is damaged, or is gone and `startEmpty` is not set. */
export function openDatabase(dataDir: string, { startEmpty = false }: { startEmpty?: boolean } = {}): Database {
  const file = databaseFile(dataDir);
  let db: Database | undefined;
  try {
    mkdirSync(dataDir, { recursive: true });
    const migrations = readMigrations(migrationsDir);
    if (!isBlank(file)) {
      freeSideFiles(file);
      vet(file, migrations);
    } else if (!startEmpty && hadRecords(file)) throw new DamagedError(`${file} is missing or empty.`);
    // Asked first, so that a file swapped in as it opens shows as a change.
    const identity = identityOf(file);
    db = new Sqlite(file);
    noteIdentity(db, identity ?? identityOf(file));
    syncToMedium(db);
    refuseNewer(db, migrations, file);
    db.pragma("journal_mode = WAL");
    db.pragma(`wal_autocheckpoint = ${CHECKPOINT_AT_PAGES}`);
    requireSafeWrites(db);
    upgrade(db, dataDir, migrations);
    keepChecksums(db);
    db.pragma(`busy_timeout = ${LOCK_WAIT_MS}`);
    return db;
  } catch (error) {
    if (db) closeUntouched(db);
    if (error instanceof InputError) throw error;
    if (isDamage(error)) throw new DamagedError(`${file} is damaged: ${(error as Error).message}.`);
    throw new InputError(`${file} cannot be opened. ${storageError(error)?.message ?? `${(error as Error).message}.`}`);
  }
}

/** Copies what the -wal file holds into the database itself. It waits for no one, so a reader may hold some back. */
export function checkpoint(db: Database): void {
  db.pragma("wal_checkpoint(PASSIVE)");
}

/** One action, one transaction. It takes the write lock first, so that what it reads stays true until it commits. */
export function inTransaction<T>(db: Database, action: () => T): T {
  try {
    requireInPlace(db);
    const result = db.transaction(action).immediate();
    // Moving a file takes no lock, so only a look after the commit shows where the change went.
    requireInPlace(db);
    return result;
  } catch (error) {
    // The schema's triggers refuse in words meant for the user.
    throw error instanceof Sqlite.SqliteError && error.code === "SQLITE_CONSTRAINT_TRIGGER"
      ? new LockedError(error.message)
      : error;
  }
}
