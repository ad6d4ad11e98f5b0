// The backups folder. A file's name says in what order, when and why it was made, and it gets that name only once it is whole.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { NotFoundError } from "../database/errors.ts";
import { moveFiles, removeFile } from "../database/moves.ts";

export type BackupReason = "automatic" | "manual" | "after-issue" | "before-upgrade" | "before-restore";

export interface Backup {
  name: string;
  madeAt: string;
  reason: BackupReason;
  sizeBytes: number;
}

export const DAY_MS: number = 24 * 3600 * 1000;
const NAME =
  /^(?:\d{6,}-)?(\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d\.\d{3}Z)-(automatic|manual|after-issue|before-upgrade|before-restore)\.sqlite$/;

export function backupsDir(dataDir: string): string {
  return join(dataDir, "backups");
}

function timeStamp(at: Date = new Date()): string {
  return at.toISOString().replaceAll(":", "-");
}

/** Names from before there was a sequence have none, and are older than any that has. */
function sequenceOf(name: string): number {
  return Number(/^(\d{6,})-\d{4}-\d\d-\d\dT/.exec(name)?.[1] ?? 0);
}

/** In the order of making, whatever the clock said. */
export function newestFirst(names: readonly string[]): string[] {
  return names.toSorted((a, b) => sequenceOf(b) - sequenceOf(a) || (a < b ? 1 : -1));
}

/** The start of a name that comes after all of `names`. */
export function nextStamp(names: readonly string[], at: Date = new Date()): string {
  return `${String(Math.max(0, ...names.map(sequenceOf)) + 1).padStart(6, "0")}-${timeStamp(at)}`;
}

function namesIn(dataDir: string): string[] {
  const dir = backupsDir(dataDir);
  return statSync(dir, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(dir) : [];
}

/** Newest first. */
export function listBackups(dataDir: string): Backup[] {
  return newestFirst(namesIn(dataDir)).flatMap((name) => {
    const [, stamp, reason] = NAME.exec(name) ?? [];
    const stats = statSync(join(backupsDir(dataDir), name), { throwIfNoEntry: false });
    if (!stamp || !stats) return [];
    const madeAt = stamp.replace(/T(\d\d)-(\d\d)-/, "T$1:$2:");
    return [{ name, madeAt, reason: reason as BackupReason, sizeBytes: stats.size }];
  });
}

export function backupFile(dataDir: string, name: string): string {
  const file = join(backupsDir(dataDir), name);
  if (!NAME.test(name) || !existsSync(file)) throw new NotFoundError("That backup is not in the data folder.");
  return file;
}

/** Where a copy is written until it has been checked. */
export function partialFile(dataDir: string): string {
  mkdirSync(backupsDir(dataDir), { recursive: true });
  return join(backupsDir(dataDir), `${randomUUID()}.partial`);
}

export function discard(file: string): void {
  try {
    for (const ending of ["", "-wal", "-shm", "-journal"]) removeFile(file + ending);
  } catch (error) {
    // A later sweep takes a partial file, which must not hide how the work that made it ended.
    if (!file.endsWith(".partial")) throw error;
  }
}

export function nextBackupFile(dataDir: string, reason: BackupReason, at: Date = new Date()): string {
  return join(backupsDir(dataDir), `${nextStamp(namesIn(dataDir), at)}-${reason}.sqlite`);
}

/** Moves a whole, closed database into the list, and returns its name there. */
export function admitBackup(dataDir: string, file: string, reason: BackupReason, at: Date = new Date()): string {
  const listed = nextBackupFile(dataDir, reason, at);
  moveFiles([file, listed]);
  return basename(listed);
}

export function backupsFor(dataDir: string, reason: BackupReason): Backup[] {
  return listBackups(dataDir).filter((backup) => backup.reason === reason);
}

/** What a killed process left. A fresh one may be another process's work in hand. */
export function sweepPartials(dataDir: string, now: Date): void {
  for (const name of namesIn(dataDir).filter((candidate) => candidate.endsWith(".partial"))) {
    const file = join(backupsDir(dataDir), name);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && now.getTime() - stats.mtimeMs > DAY_MS / 24) discard(file);
  }
}
