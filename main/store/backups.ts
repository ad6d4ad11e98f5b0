// The backups folder. A file's name says when and why it was made, and it gets that name only once it is whole.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { NotFoundError } from "./errors.ts";
import { moveFiles, removeFile } from "./moves.ts";

export type BackupReason = "automatic" | "manual" | "after-issue" | "before-upgrade" | "before-restore";

export interface Backup {
  name: string;
  madeAt: string;
  reason: BackupReason;
  sizeBytes: number;
}

export const DAY_MS: number = 24 * 3600 * 1000;
const NAME =
  /^(\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d\.\d{3}Z)-(automatic|manual|after-issue|before-upgrade|before-restore)\.sqlite$/;
/** The newest automatic backup of each of the last few days, weeks and months that have one. */
const TIERS = [
  { periodMs: DAY_MS, count: 5 },
  { periodMs: 7 * DAY_MS, count: 4 },
  { periodMs: 30 * DAY_MS, count: 6 },
];
const KEPT_AFTER_ISSUE = 2;

export function backupsDir(dataDir: string): string {
  return join(dataDir, "backups");
}

export function timeStamp(at: Date = new Date()): string {
  return at.toISOString().replaceAll(":", "-");
}

function namesIn(dataDir: string): string[] {
  return existsSync(backupsDir(dataDir)) ? readdirSync(backupsDir(dataDir)) : [];
}

/** Newest first. */
export function listBackups(dataDir: string): Backup[] {
  return namesIn(dataDir)
    .sort()
    .reverse()
    .flatMap((name) => {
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
  return join(backupsDir(dataDir), `${timeStamp(at)}-${reason}.sqlite`);
}

/** Moves a whole, closed database into the list, and returns its name there. */
export function admitBackup(dataDir: string, file: string, reason: BackupReason, at: Date = new Date()): string {
  const listed = nextBackupFile(dataDir, reason, at);
  moveFiles([file, listed]);
  return basename(listed);
}

/** Leaves out those dated by a clock that ran ahead, which must neither hold back nor push out today's. */
export function pastBackups(dataDir: string, reason: BackupReason, now: Date): Backup[] {
  return listBackups(dataDir).filter((backup) => backup.reason === reason && new Date(backup.madeAt) <= now);
}

/** Backups made before an upgrade or a restore are never removed. */
export function thinBackups(dataDir: string, now: Date): void {
  const automatic = pastBackups(dataDir, "automatic", now);
  const kept = TIERS.flatMap(({ periodMs, count }) => {
    const periods = Map.groupBy(automatic, ({ madeAt }) => Math.floor(Date.parse(madeAt) / periodMs));
    return [...periods.values()].slice(0, count).map(([newest]) => newest);
  });
  const surplus = [
    ...automatic.filter((backup) => !kept.includes(backup)),
    ...pastBackups(dataDir, "manual", now).slice(1),
    ...pastBackups(dataDir, "after-issue", now).slice(KEPT_AFTER_ISSUE),
  ];
  for (const { name } of surplus) discard(join(backupsDir(dataDir), name));
}

/** What a killed process left. A fresh one may be another process's work in hand. */
export function sweepPartials(dataDir: string, now: Date): void {
  for (const name of namesIn(dataDir).filter((candidate) => candidate.endsWith(".partial"))) {
    const file = join(backupsDir(dataDir), name);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && now.getTime() - stats.mtimeMs > DAY_MS / 24) discard(file);
  }
}
