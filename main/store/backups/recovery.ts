// A damaged database is moved, never mended or removed: someone may yet get records out of it.
import { existsSync, mkdirSync, readdirSync, rmdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";

import { hasStarted } from "../../log.ts";
import { type Move, moveFiles } from "../database/moves.ts";
import { listBackups, newestFirst, nextStamp } from "./backups.ts";

function damagedDir(dataDir: string): string {
  return join(dataDir, "damaged");
}

function setAsideNames(dataDir: string): string[] {
  return existsSync(damagedDir(dataDir)) ? newestFirst(readdirSync(damagedDir(dataDir))) : [];
}

function sizeOf(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.size ?? 0;
}

/** The folder that holds the database last set aside. */
export function lastSetAside(dataDir: string): string | undefined {
  const [name] = setAsideNames(dataDir);
  return name && join(damagedDir(dataDir), name);
}

export function isBlank(file: string): boolean {
  return sizeOf(file) === 0;
}

/** Whether the folder shows that there were records, so that a missing or empty file is a loss and not a first start. */
export function hadRecords(file: string): boolean {
  const dataDir = dirname(file);
  return (
    sizeOf(`${file}-wal`) > 0 ||
    listBackups(dataDir).length > 0 ||
    lastSetAside(dataDir) !== undefined ||
    hasStarted(dataDir)
  );
}

/** The last connection to close folds the -wal file into the database, unless it can only read. */
export function closeUntouched(db: Database): void {
  let reader: Database | undefined;
  try {
    reader = new Sqlite(db.name, { readonly: true });
    reader.pragma("user_version");
  } catch {
    // Too damaged to read, but it holds its lock by now.
  }
  db.close();
  reader?.close();
}

/** The database goes first: if this is cut short, the next start finds it missing and moves the rest. */
export function setAside(file: string): void {
  const parts = [file, `${file}-wal`, `${file}-shm`, `${file}-journal`].filter((part) => existsSync(part));
  if (parts.length === 0) return;
  const folder = join(damagedDir(dirname(file)), nextStamp(setAsideNames(dirname(file))));
  mkdirSync(folder, { recursive: true });
  try {
    moveFiles(...parts.map((part): Move => [part, join(folder, basename(part))]));
  } catch (error) {
    if (readdirSync(folder).length === 0) rmdirSync(folder);
    throw error;
  }
}
