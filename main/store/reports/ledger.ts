// What was issued and what was restored, in a file of its own, so that it outlives any database.
import { dirname } from "node:path";
import { sameValue } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import { writeLog } from "../../log.ts";
import { backupFile, listBackups } from "../backups/backups.ts";
import { hasTable, reading } from "../database/inspect.ts";
import { defineChecksum, isDamaged, partsOf } from "../integrity/checksums.ts";
import {
  appendLedger,
  type Entry,
  keepDamagedLedger,
  type LedgerIssue,
  type Line,
  parseEntry,
  readLines,
  replaceLedger,
} from "./ledger-file.ts";

export { appendLedger, type LedgerIssue, type LedgerRestore, ledgerFile } from "./ledger-file.ts";

const entriesOf = (lines: Line[]): Entry[] => lines.flatMap(({ entry }) => entry ?? []);
const issuesOf = (lines: Line[]): LedgerIssue[] => entriesOf(lines).filter((entry) => entry.kind === "issued");

/** Oldest first, without the lines that are damaged. */
export function readLedger(dataDir: string): Entry[] {
  return entriesOf(readLines(dataDir).filter(({ state }) => state !== "damaged"));
}

/** The hashes of the issued PDFs in a database of any version. */
export function heldReports(db: Database): Set<string> {
  if (!hasTable(db, "reports")) return new Set();
  return new Set(db.prepare<[], string>("SELECT sha256 FROM reports ORDER BY rowid").pluck().all());
}

type Known = Map<string, LedgerIssue>;

/** An issue whose hash is damaged is still the one that was made at that moment. */
function enter(known: Known, issue: LedgerIssue): void {
  const isSame = ({ number, revision, issuedAt }: LedgerIssue): boolean =>
    number === issue.number && revision === issue.revision && issuedAt === issue.issuedAt;
  if (!known.has(issue.sha256) && ![...known.values()].some(isSame)) known.set(issue.sha256, issue);
}

/** A damaged row is not copied: it is entered once it is mended. */
function enterIssues(db: Database, known: Known): void {
  const hashes = [...heldReports(db)].filter((sha256) => !known.has(sha256));
  if (hashes.length === 0) return;
  defineChecksum(db);
  const damaged = hasTable(db, "checksums") ? isDamaged(...partsOf("reports")) : "0";
  const find = db.prepare<[string], { history: string }>(
    `SELECT coalesce(run ->> '$.report.number', '') AS number, revision, issued_at AS issuedAt, issued_on AS issuedOn,
       runs.name AS runName, coalesce(run -> '$.report.revisions', '[]') AS history
     FROM reports JOIN runs ON runs.id = run_id WHERE sha256 = ? AND json_valid(run) AND NOT ${damaged}`,
  );
  for (const sha256 of hashes) {
    const row = find.get(sha256);
    const entry = row && parseEntry({ ...row, kind: "issued", sha256, history: JSON.parse(row.history) });
    if (entry?.kind === "issued") enter(known, entry);
  }
}

/** Newest first, passing over those that cannot be read. */
export function fromBackups<Result>(dataDir: string, read: (db: Database, name: string) => Result): Result[] {
  return listBackups(dataDir).flatMap(({ name }) => {
    try {
      return [reading(backupFile(dataDir, name), (db) => read(db, name))];
    } catch {
      return [];
    }
  });
}

/** Writes every line anew with its check. The issues are known whether or not that can be done. */
function rebuild(dataDir: string, lines: Line[], known: Known): void {
  // A run may have been renamed since its line was written.
  const stands = (issue: LedgerIssue): boolean =>
    sameValue({ ...known.get(issue.sha256), runName: issue.runName }, issue);
  const damaged = lines.some(({ state }) => state === "damaged") || !issuesOf(lines).every(stands);
  const restores = entriesOf(lines.filter(({ state }) => state !== "damaged")).filter(
    ({ kind }) => kind === "restored",
  );
  try {
    const keptAs = damaged && keepDamagedLedger(dataDir);
    replaceLedger(dataDir, [...known.values(), ...restores]);
    if (keptAs) writeLog(dataDir, `The ledger was damaged, and has been rebuilt. The old one is kept as ${keptAs}.`);
  } catch (error) {
    writeLog(dataDir, `The ledger could not be rebuilt: ${(error as Error).message}`);
  }
}

/**
 * Every known issue, after entering those that the ledger lacks. A sound line is believed first, then `db`, then the
 * backups, and last a line that nothing else bears out, since it may be all that is left of a report. The backups are
 * read if the ledger is empty or in doubt, or to be `thorough`: a ledger that has lost whole lines looks sound.
 */
export function knownIssues(
  dataDir: string,
  db: Database | undefined,
  { thorough = false }: { thorough?: boolean } = {},
): LedgerIssue[] {
  const lines = readLines(dataDir);
  const doubtful = lines.filter(({ state }) => state !== "sound");
  const known: Known = new Map(
    issuesOf(lines.filter(({ state }) => state === "sound")).map((issue) => [issue.sha256, issue]),
  );
  const entered = known.size;
  if (db) enterIssues(db, known);
  if (thorough || entered === 0 || doubtful.length > 0) fromBackups(dataDir, (backup) => enterIssues(backup, known));
  for (const issue of issuesOf(doubtful)) enter(known, issue);
  if (doubtful.length > 0) rebuild(dataDir, lines, known);
  else appendLedger(dataDir, [...known.values()].slice(entered));
  return [...known.values()];
}

/** For after work that has succeeded. A failure is made good, or reported, by the next issue or restore. */
export function updateLedger(db: Database): void {
  const dataDir = dirname(db.name);
  try {
    knownIssues(dataDir, db);
  } catch (error) {
    writeLog(dataDir, `The ledger could not be brought up to date: ${(error as Error).message}`);
  }
}

export function issueName({ number, revision }: Pick<LedgerIssue, "number" | "revision">): string {
  return `${number.trim()} revision ${revision}`;
}
