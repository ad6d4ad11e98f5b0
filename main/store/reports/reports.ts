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
import type { ReportFormat } from "@maskbench/rules/report";
import { type Database, inTransaction } from "../database/database.ts";
import { ConflictError, NotFoundError } from "../database/errors.ts";
import { insertFile } from "../files/files.ts";
import { requireAsStored, requireDetailsAsStored } from "../integrity/rows.ts";
import { logAction, now } from "../records/history.ts";
import { getRun, writeRun } from "../records/runs.ts";
import { withReviewReopened } from "../records/signed.ts";
import type { IssuedHashes } from "./issued-files.ts";
import { updateLedger } from "./ledger.ts";
import { type Draft, following, lostIssues } from "./numbering.ts";

export interface IssuedReport extends IssuedHashes {
  revision: number;
  issuedAt: string;
  /** The lab's own calendar day, as printed. */
  issuedOn: string;
  reason: string;
  verdict: Verdict;
  softwareVersion: string;
  rulesRevision: number;
}

export interface Issuing {
  reports: IssuedReport[];
  locked: boolean;
  /** Why the revision now in draft was opened. */
  draftReason?: string;
  /** Its number, which passes over any that a restore lost. Given with a run that is opened. */
  draftRevision?: number;
  /** The history that the last report printed, if it has revisions that are not among `reports`. */
  printed?: Revision[];
}

export function getIssuing(db: Database, runId: string): Issuing {
  requireDetailsAsStored(db, "reports", "run_id = ?", runId);
  const reports = db
    .prepare<[string], Required<IssuedReport>>(
      `SELECT revision, issued_at AS issuedAt, issued_on AS issuedOn, reason, verdict, software_version AS softwareVersion,
         rules_revision AS rulesRevision, sha256, docx_sha256 AS docxSha256, xlsx_sha256 AS xlsxSha256
       FROM reports WHERE run_id = ? ORDER BY revision`,
    )
    .all(runId)
    .map(({ docxSha256, xlsxSha256, ...report }) => ({
      ...report,
      ...(docxSha256 && { docxSha256 }),
      ...(xlsxSha256 && { xlsxSha256 }),
    }));
  const last = reports.at(-1)?.revision ?? 0;
  requireAsStored(db, "revisions", "run_id = ? AND revision > ?", runId, last);
  const draftReason = db
    .prepare("SELECT reason FROM revisions WHERE run_id = ? AND revision > ?")
    .pluck()
    .get(runId, last) as string | undefined;
  const printed = last > reports.length ? getIssued(db, runId, last).run.report?.revisions : undefined;
  return { reports, locked: reports.length > 0 && draftReason === undefined, draftReason, ...(printed && { printed }) };
}

/**
 * The run with its revisions as the store knows them. Dated revisions in the document itself were issued elsewhere,
 * before it was imported: they stay in the history, but cannot make a report here look issued.
 */
export function withRevisions(run: Run, { reports, locked, draftReason, printed }: Issuing): Draft {
  const own = run.report?.revisions ?? [];
  const undated = own.at(-1)?.issuedOn === undefined ? own.at(-1)?.reason : undefined;
  const revision = (reason: string | undefined, issuedOn?: string): Revision => ({
    ...(issuedOn && { issuedOn }),
    ...(reason && { reason }),
  });
  const revisions = [
    ...(printed ?? [
      ...own.filter(({ issuedOn }) => issuedOn !== undefined),
      ...reports.map(({ reason, issuedOn }) => revision(reason, issuedOn)),
    ]),
    ...(locked ? [] : [revision(draftReason ?? undated)]),
  ];
  return { ...run, report: { ...run.report, revisions } };
}

export interface Issue {
  /** The version of the run that the report was written from. */
  version: number;
  /** With the revision being issued last in its list, and dated. */
  run: Run;
  verdict: Verdict;
  results: CheckResult[];
  softwareVersion: string;
  files: Record<ReportFormat, Uint8Array>;
}

export function insertReport(
  db: Database,
  runId: string,
  report: IssuedReport & { run: Run; results: CheckResult[] },
): void {
  const { docxSha256 = null, xlsxSha256 = null } = report;
  const [run, results] = [JSON.stringify(report.run), JSON.stringify(report.results)];
  db.prepare(
    `INSERT INTO reports VALUES (@runId, @revision, @issuedAt, @issuedOn, @reason, @verdict, @softwareVersion, @sha256,
       @run, @results, @rulesRevision, @docxSha256, @xlsxSha256)`,
  ).run({ ...report, runId, run, results, docxSha256, xlsxSha256 });
}

/** Stores the report and so locks the run, unless the run has changed since it was written. */
export function recordIssue(
  db: Database,
  runId: string,
  { version, run, verdict, results, softwareVersion, files }: Issue,
): void {
  inTransaction(db, () => {
    const stored = getRun(db, runId);
    const issuing = getIssuing(db, runId);
    const revisions = run.report?.revisions ?? [];
    const draft = withRevisions(stored.document, issuing);
    if (
      stored.version !== version ||
      issuing.locked ||
      following(draft, lostIssues(db, draft)).report.revisions.length !== revisions.length
    ) {
      throw new ConflictError(
        "The run changed while its report was being written, so nothing was issued. Check it and issue again.",
      );
    }
    const { issuedOn, reason = "" } = revisions.at(-1) ?? {};
    const sha256 = insertFile(db, files.pdf);
    logAction(db, runId, "issued", changesBetween(undefined, { revision: revisions.length, verdict, sha256 }));
    if (!issuedOn) throw new Error("The revision being issued has no date.");
    insertReport(db, runId, {
      revision: revisions.length,
      issuedAt: now(),
      issuedOn,
      reason,
      verdict,
      softwareVersion,
      rulesRevision: RULES_REVISION,
      sha256,
      docxSha256: insertFile(db, files.docx),
      xlsxSha256: insertFile(db, files.xlsx),
      run,
      results,
    });
  });
  updateLedger(db);
}

export function openRevision(db: Database, runId: string, reason: string): void {
  inTransaction(db, () => {
    const { version, document } = getRun(db, runId);
    const { locked, reports } = getIssuing(db, runId);
    if (!locked) throw new InputError("This run is already open for changes.");
    db.prepare("INSERT INTO revisions VALUES (?, ?, ?)").run(runId, (reports.at(-1)?.revision ?? 0) + 1, reason);
    logAction(db, runId, "revised", changesBetween(undefined, { reason }));
    writeRun(db, runId, { version, document: withReviewReopened(db, document) });
  });
}

/** What a revision showed, whatever the rules say now. */
export function getIssued(
  db: Database,
  runId: string,
  revision: number,
): { sha256: string; run: Run; results: CheckResult[] } {
  const which = "run_id = ? AND revision = ?";
  requireAsStored(db, "reports", which, runId, revision);
  const row = db
    .prepare<[string, number], Record<"sha256" | "run" | "results", string>>(
      `SELECT sha256, run, results FROM reports WHERE ${which}`,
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
