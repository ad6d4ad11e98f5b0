import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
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

const SMALLEST_PAGE_BYTES = 512;
const WAL_HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;

/** Whether the -wal file has a copy of the page at `offset`, as when a full disk cut a checkpoint short. */
function walHolds(wal: string, offset: number): boolean {
  const size = statSync(wal, { throwIfNoEntry: false })?.size ?? 0;
  if (size < WAL_HEADER_BYTES) return false;
  const descriptor = openSync(wal, "r");
  try {
    const [header, frame] = [Buffer.alloc(WAL_HEADER_BYTES), Buffer.alloc(FRAME_HEADER_BYTES)];
    readSync(descriptor, header, { position: 0 });
    const pageBytes = header.readUInt32BE(8);
    const frameBytes = FRAME_HEADER_BYTES + pageBytes;
    for (let position = WAL_HEADER_BYTES; position + frameBytes <= size; position += frameBytes) {
      readSync(descriptor, frame, { position });
      // Frames with another salt are left over from before the last checkpoint.
      if (!frame.subarray(8, 16).equals(header.subarray(16, 24))) return false;
      if (frame.readUInt32BE(0) === Math.floor(offset / pageBytes) + 1) return true;
    }
    return false;
  } finally {
    closeSync(descriptor);
  }
}

/** SQLite reads the missing end of a page as zeros, and takes a file of one byte for a new database. */
export function requireWholePages(file: string): void {
  const { size } = statSync(file);
  const cut = new DamagedError("it has been cut short");
  if (size < SMALLEST_PAGE_BYTES) throw cut;
  if (existsSync(`${file}-journal`)) return;
  const pageBytes = reading(file, (db) => db.pragma("page_size", { simple: true }) as number);
  if (size % pageBytes !== 0 && !walHolds(`${file}-wal`, size)) throw cut;
}

const FIRST_WITH_CHECKSUMS = 7;

/** Checks the structure. A value that breaks a CHECK is damage to one row, which its checksum finds and a backup mends. */
export function requireIntact(db: Database): void {
  db.pragma(`ignore_check_constraints = ${schemaVersion(db) >= FIRST_WITH_CHECKSUMS}`);
  try {
    if (db.pragma("integrity_check(1)", { simple: true }) !== "ok")
      throw new DamagedError("The database failed its integrity check.");
  } finally {
    db.pragma("ignore_check_constraints = OFF");
  }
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

export function hasTable(db: Database, name: string): boolean {
  return db.prepare("SELECT 1 FROM sqlite_schema WHERE name = ?").get(name) !== undefined;
}

export function schemaOf(db: Database): string[] {
  return db.prepare("SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL").pluck().all() as string[];
}

/** Whether it has every table and trigger of the version that it claims. Of a later version, little is known. */
export function isOurs(db: Database, migrations: readonly string[]): boolean {
  const version = schemaVersion(db);
  if (version < 1) return false;
  if (version > migrations.length) return hasTable(db, "runs");
  const model = new Sqlite(":memory:");
  try {
    migrate(model, migrations.slice(0, version));
    const present = new Set(schemaOf(db));
    return schemaOf(model).every((sql) => present.has(sql));
  } finally {
    model.close();
  }
}
