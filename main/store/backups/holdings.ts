// Which reports, runs and edits a database of any version holds.
import type { Database } from "better-sqlite3";
import { hasTable, reading } from "../database/inspect.ts";
import { heldReports } from "../reports/ledger.ts";
import { backupFile, listBackups } from "./backups.ts";

export interface Holdings {
  reports: Set<string>;
  runs: Set<string>;
  edits: Set<string>;
}

function valuesOf(db: Database, column: string, table: string): Set<string> {
  if (!hasTable(db, table)) return new Set();
  return new Set(db.prepare<[], string>(`SELECT ${column} FROM ${table}`).pluck().all());
}

export function heldRuns(db: Database): Set<string> {
  return valuesOf(db, "id", "runs");
}

export function holdingsOf(db: Database): Holdings {
  return { reports: heldReports(db), runs: heldRuns(db), edits: valuesOf(db, "uid", "history") };
}

/** Whether `db` has an issued report that no backup has. The files are asked, so no kill or restart can forget it. */
export function isBackupOwed(dataDir: string, db: Database): boolean {
  let lacking = heldReports(db);
  for (const { name } of listBackups(dataDir)) {
    if (lacking.size === 0) break;
    try {
      const held = reading(backupFile(dataDir, name), heldReports);
      lacking = new Set([...lacking].filter((sha256) => !held.has(sha256)));
    } catch {
      // A backup that cannot be read stands for nothing.
    }
  }
  return lacking.size > 0;
}
