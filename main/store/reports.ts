// Issued reports and revisions. The lock itself is the database's: see migrations/003-issued-reports.sql.
import {
  type CheckResult,
  changesBetween,
  InputError,
  type Revision,
  RULES_REVISION,
  type Run,
  type Verdict,
} from "@maskbench/rules";
import { type Database, inTransaction } from "./database.ts";
import { ConflictError, NotFoundError } from "./errors.ts";
import { insertFile } from "./files.ts";
import { logAction, now } from "./history.ts";
import { getRun } from "./runs.ts";

export interface IssuedReport {
  revision: number;
  issuedAt: string;
  /** The lab's own calendar day, as printed. */
  issuedOn: string;
  reason: string;
  verdict: Verdict;
  softwareVersion: string;
  rulesRevision: number;
  sha256: string;
}

export interface Issuing {
  reports: IssuedReport[];
  locked: boolean;
  /** Why the revision now in draft was opened. */
  draftReason?: string;
}

export function getIssuing(db: Database, runId: string): Issuing {
  const reports = db
    .prepare<[string], IssuedReport>(
      `SELECT revision, issued_at AS issuedAt, issued_on AS issuedOn, reason, verdict, software_version AS softwareVersion,
         rules_revision AS rulesRevision, sha256
       FROM reports WHERE run_id = ? ORDER BY revision`,
    )
    .all(runId);
  const draftReason = db
    .prepare("SELECT reason FROM revisions WHERE run_id = ? AND revision > ?")
    .pluck()
    .get(runId, reports.at(-1)?.revision ?? 0) as string | undefined;
  return { reports, locked: reports.length > 0 && draftReason === undefined, draftReason };
}

/**
 * The run with its revisions as the store knows them. Dated revisions in the document itself were issued elsewhere,
 * before it was imported: they stay in the history, but cannot make a report here look issued.
 */
export function withRevisions(
  run: Run,
  { reports, locked, draftReason }: Issuing,
): Run & { report: { revisions: Revision[] } } {
  const own = run.report?.revisions ?? [];
  const undated = own.at(-1)?.issuedOn === undefined ? own.at(-1)?.reason : undefined;
  const revision = (reason: string | undefined, issuedOn?: string): Revision => ({
    ...(issuedOn && { issuedOn }),
    ...(reason && { reason }),
  });
  const revisions = [
    ...own.filter(({ issuedOn }) => issuedOn !== undefined),
    ...reports.map(({ reason, issuedOn }) => revision(reason, issuedOn)),
    ...(locked ? [] : [revision(draftReason ?? undated)]),
  ];
  return { ...run, report: { ...run.report, revisions } };
}

export interface Issue {
  /** The version of the run that the PDF was written from. */
  version: number;
  /** With the revision being issued last in its list, and dated. */
  run: Run;
  verdict: Verdict;
  results: CheckResult[];
  softwareVersion: string;
  pdf: Uint8Array;
}

/** Stores the report and so locks the run, unless the run has changed since the PDF was written. */
export function recordIssue(
  db: Database,
  runId: string,
  { version, run, verdict, results, softwareVersion, pdf }: Issue,
): void {
  inTransaction(db, () => {
    const stored = getRun(db, runId);
    const issuing = getIssuing(db, runId);
    const revisions = run.report?.revisions ?? [];
    if (
      stored.version !== version ||
      issuing.locked ||
      withRevisions(stored.document, issuing).report.revisions.length !== revisions.length
    ) {
      throw new ConflictError(
        "The run changed while its report was being written, so nothing was issued. Check it and issue again.",
      );
    }
    const { issuedOn, reason = "" } = revisions.at(-1) ?? {};
    const sha256 = insertFile(db, pdf);
    logAction(db, runId, "issued", changesBetween(undefined, { revision: revisions.length, verdict, sha256 }));
    db.prepare("INSERT INTO reports VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)").run(
      runId,
      revisions.length,
      now(),
      issuedOn,
      reason,
      verdict,
      softwareVersion,
      sha256,
      JSON.stringify(run),
      JSON.stringify(results),
      RULES_REVISION,
    );
  });
}

export function openRevision(db: Database, runId: string, reason: string): void {
  inTransaction(db, () => {
    getRun(db, runId);
    const { locked, reports } = getIssuing(db, runId);
    if (!locked) throw new InputError("This run is already open for changes.");
    db.prepare("INSERT INTO revisions VALUES (?, ?, ?)").run(runId, (reports.at(-1)?.revision ?? 0) + 1, reason);
    logAction(db, runId, "revised", changesBetween(undefined, { reason }));
  });
}

/** What a revision showed, whatever the rules say now. */
export function getIssued(
  db: Database,
  runId: string,
  revision: number,
): { sha256: string; run: Run; results: CheckResult[] } {
  const row = db
    .prepare<[string, number], Record<"sha256" | "run" | "results", string>>(
      "SELECT sha256, run, results FROM reports WHERE run_id = ? AND revision = ?",
    )
    .get(runId, revision);
  if (!row) throw new NotFoundError(`Revision ${revision} has not been issued.`);
  return { sha256: row.sha256, run: JSON.parse(row.run), results: JSON.parse(row.results) };
}

export type LockingReport = IssuedReport & { results: CheckResult[] };

/** The report that locks the run, with what it showed. */
export function lockingReport(db: Database, runId: string, { locked, reports }: Issuing): LockingReport | undefined {
  const last = reports.at(-1);
  return locked && last ? { ...last, results: getIssued(db, runId, last.revision).results } : undefined;
}
