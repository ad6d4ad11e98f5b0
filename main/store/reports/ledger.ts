// What was issued and what was restored, in a file of its own that only grows, so that it outlives any database.
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Database } from "better-sqlite3";
import { z } from "zod";
import { writeLog } from "../../log.ts";
import { backupFile, listBackups } from "../backups/backups.ts";
import { reading } from "../database/inspect.ts";
import { flush } from "../database/moves.ts";

const issueSchema = z.object({
  kind: z.literal("issued"),
  number: z.string(),
  revision: z.int(),
  issuedAt: z.string(),
  issuedOn: z.string(),
  sha256: z.string(),
  runName: z.string(),
  /** The revision history that it printed, ending with itself. */
  history: z.array(z.object({ issuedOn: z.string().optional(), reason: z.string().optional() })),
});

const restoreSchema = z.object({
  kind: z.literal("restored"),
  at: z.string(),
  operator: z.string(),
  /** A backup's or a file's name. An empty start has none. */
  source: z.string().optional(),
  /** The backup that holds the database which was replaced. */
  keptAs: z.string().optional(),
  reports: z.array(z.string()),
  runs: z.int().optional(),
  edits: z.int().optional(),
});

const entrySchema = z.discriminatedUnion("kind", [issueSchema, restoreSchema]);
export type LedgerIssue = z.infer<typeof issueSchema>;
export type LedgerRestore = z.infer<typeof restoreSchema>;
type Entry = LedgerIssue | LedgerRestore;

export function ledgerFile(dataDir: string): string {
  return join(dataDir, "ledger.jsonl");
}

function parseLine(line: string): Entry[] {
  try {
    return [entrySchema.parse(JSON.parse(line))];
  } catch {
    // Blank, or cut short by a kill. An issue is then entered again from the database.
    return [];
  }
}

/** Oldest first. */
export function readLedger(dataDir: string): Entry[] {
  const file = ledgerFile(dataDir);
  return existsSync(file) ? readFileSync(file, "utf8").split("\n").flatMap(parseLine) : [];
}

export function appendLedger(dataDir: string, entries: readonly Entry[]): void {
  if (entries.length === 0) return;
  // The break comes first, so that a line which was cut short cannot spoil the next.
  appendFileSync(ledgerFile(dataDir), entries.map((entry) => `\n${JSON.stringify(entry)}`).join(""), { flush: true });
  if (process.platform !== "win32") flush(dataDir, "r");
}

/** The hashes of the issued PDFs in a database of any version. */
export function heldReports(db: Database): Set<string> {
  if (!db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'reports'").get()) return new Set();
  return new Set(db.prepare<[], string>("SELECT sha256 FROM reports ORDER BY rowid").pluck().all());
}

function enterIssues(db: Database, known: Map<string, LedgerIssue>): void {
  for (const sha256 of heldReports(db)) {
    if (known.has(sha256)) continue;
    const row = db
      .prepare<[string], { history: string }>(
        `SELECT coalesce(run ->> '$.report.number', '') AS number, revision, issued_at AS issuedAt, issued_on AS issuedOn,
           runs.name AS runName, coalesce(run -> '$.report.revisions', '[]') AS history
         FROM reports JOIN runs ON runs.id = run_id WHERE sha256 = ?`,
      )
      .get(sha256);
    if (row) known.set(sha256, issueSchema.parse({ ...row, kind: "issued", sha256, history: JSON.parse(row.history) }));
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

/** Every known issue, after entering those that only `db` holds. A folder with no ledger yet is seeded from its backups too. */
export function knownIssues(dataDir: string, db: Database | undefined): LedgerIssue[] {
  const entered = readLedger(dataDir).filter((entry) => entry.kind === "issued");
  const known = new Map(entered.map((issue) => [issue.sha256, issue]));
  const count = known.size;
  if (db) enterIssues(db, known);
  if (!existsSync(ledgerFile(dataDir))) fromBackups(dataDir, (backup) => enterIssues(backup, known));
  const issues = [...known.values()];
  appendLedger(dataDir, issues.slice(count));
  return issues;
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
