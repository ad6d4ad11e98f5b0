// Which backups are removed once a new one has been verified: first for their age, then for the budget.
import type { Database } from "better-sqlite3";
import { writeLog } from "../../log.ts";
import { isDamage } from "../database/errors.ts";
import { isIntact, reading } from "../database/inspect.ts";
import { intactFile } from "../integrity/damage.ts";
import { heldReports } from "../reports/ledger.ts";
import { type Backup, type BackupReason, backupFile, DAY_MS, discard, listBackups } from "./backups.ts";
import { allowedBytes, usedBytes } from "./budget.ts";
import { heldRuns } from "./holdings.ts";

/** The newest automatic backup of each of the last few days, weeks and months that have one. */
const TIERS = [
  { periodMs: DAY_MS, count: 5 },
  { periodMs: 7 * DAY_MS, count: 4 },
  { periodMs: 30 * DAY_MS, count: 6 },
];
const KEPT_AFTER_ISSUE = 2;
/** How long the backup before an upgrade or a restore is kept, whatever the budget. */
const UNDO_MS = 30 * DAY_MS;

function madeFor(backups: readonly Backup[], ...reasons: BackupReason[]): Backup[] {
  return backups.filter(({ reason }) => reasons.includes(reason));
}

function agedOut(backups: readonly Backup[]): Backup[] {
  const automatic = madeFor(backups, "automatic");
  const kept = TIERS.flatMap(({ periodMs, count }) => {
    const periods = Map.groupBy(automatic, ({ madeAt }) => Math.floor(Date.parse(madeAt) / periodMs));
    return [...periods.values()].slice(0, count).map(([newest]) => newest);
  });
  return [
    ...automatic.filter((backup) => !kept.includes(backup)),
    ...madeFor(backups, "manual").slice(1),
    ...madeFor(backups, "after-issue").slice(KEPT_AFTER_ISSUE),
  ];
}

/** The order in which the budget takes them. The daily ones go last, since they reach furthest back. */
function leastNeededFirst(backups: readonly Backup[], now: Date): Backup[] {
  const oldestFirst = backups.toReversed();
  return [
    ...madeFor(oldestFirst, "manual", "after-issue"),
    ...madeFor(oldestFirst, "before-upgrade", "before-restore").filter(
      ({ madeAt }) => now.getTime() - Date.parse(madeAt) > UNDO_MS,
    ),
    ...madeFor(oldestFirst, "automatic"),
  ];
}

/** The hashes of every issued file. Older versions stored the PDF alone. */
function issuedHashes(db: Database): string[] {
  if (heldReports(db).size === 0) return [];
  const columns = db.prepare<[], string>("SELECT name FROM pragma_table_info('reports')").pluck().all();
  const present = ["sha256", "docx_sha256", "xlsx_sha256"].filter((column) => columns.includes(column));
  const rows = db.prepare<[], (string | null)[]>(`SELECT ${present} FROM reports`).raw().all();
  return rows.flat().filter((sha256) => sha256 !== null);
}

/** Whether it has an issued report, or a run that a restore left behind, of which `others` have no sound copy. */
function holdsOnlyCopy(dataDir: string, backup: Backup, others: readonly Backup[]): boolean {
  let files: string[];
  let runs: string[];
  try {
    [files, runs] = reading(backupFile(dataDir, backup.name), (db) => [
      issuedHashes(db),
      backup.reason === "before-restore" ? [...heldRuns(db)] : [],
    ]);
  } catch (error) {
    // One that is only locked may hold anything.
    return !isDamage(error);
  }
  for (const [index, { name }] of others.entries()) {
    if (files.length + runs.length === 0) break;
    try {
      const file = backupFile(dataDir, name);
      const [otherFiles, otherRuns] = reading(file, (db) => {
        const issued = new Set(issuedHashes(db));
        return [new Set(files.filter((sha256) => issued.has(sha256) && intactFile(db, sha256))), heldRuns(db)];
      });
      const helps = otherFiles.size > 0 || runs.some((id) => otherRuns.has(id));
      // The first has just been verified.
      if (!helps || (index > 0 && !isIntact(file))) continue;
      files = files.filter((sha256) => !otherFiles.has(sha256));
      runs = runs.filter((id) => !otherRuns.has(id));
    } catch {
      // A backup that cannot be read stands for nothing.
    }
  }
  return files.length + runs.length > 0;
}

/** Only for when the newest backup has just been verified. That one always stays. */
export function thinBackups(dataDir: string, now: Date = new Date()): void {
  let kept = listBackups(dataDir);
  const limitBytes = allowedBytes(dataDir, kept);
  const remove = (backup: Backup, why: string): void => {
    const others = kept.filter((other) => other !== backup);
    if (backup === kept[0] || holdsOnlyCopy(dataDir, backup, others)) return;
    discard(backupFile(dataDir, backup.name));
    writeLog(dataDir, `Removed backup ${backup.name} ${why}.`);
    kept = others;
  };
  for (const backup of agedOut(kept)) remove(backup, "for its age");
  for (const backup of leastNeededFirst(kept, now))
    if (usedBytes(kept) > limitBytes) remove(backup, "to keep within the budget");
}
