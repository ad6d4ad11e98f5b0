// Which revision a draft is issued as, so that one number and revision never stands for two reports.
import { dirname } from "node:path";
import { InputError, localDay, type Revision, type Run } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import { lastSetAside } from "../backups/recovery.ts";
import { fromBackups, heldReports, issueName, knownIssues, type LedgerIssue } from "./ledger.ts";

export const CONCERNS = ["lost", "clock"] as const;

/** What the engineer must confirm before the issue. */
export interface Concern {
  kind: (typeof CONCERNS)[number];
  text: string;
}

export type Draft = Run & { report: { revisions: Revision[] } };

/** Numbers that a reader would take for the same: case, spacing and the kind of dash do not tell them apart. */
function numberKey(number: string): string {
  return number
    .normalize("NFKC")
    .replace(/[\s\p{Cf}]/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .toUpperCase();
}

/** The issues under the draft's number that its own history does not reach, lowest first. */
function issuesAhead(db: Database, { report }: Draft, options?: { thorough: boolean }): LedgerIssue[] {
  const key = numberKey(report.number ?? "");
  return knownIssues(dirname(db.name), db, options)
    .filter(({ number, revision }) => numberKey(number) === key && revision >= report.revisions.length)
    .sort((a, b) => a.revision - b.revision);
}

type UsedNumber = Pick<LedgerIssue, "number" | "revision" | "runName">;

/** What the database itself says, whatever the ledger does: its reports, and revisions that a run file brought from elsewhere. */
function issuesHeld(db: Database, { report }: Draft): UsedNumber[] {
  return db
    .prepare<{ revision: number }, UsedNumber>(
      `SELECT * FROM (
         SELECT iif(json_valid(run), run ->> '$.report.number', NULL) AS number, runs.name AS runName, revision
         FROM reports JOIN runs ON runs.id = run_id
         UNION ALL
         SELECT document ->> '$.report.number', name,
           (SELECT count(value ->> 'issuedOn') FROM json_each(document, '$.report.revisions'))
         FROM runs
       ) WHERE revision >= @revision AND number IS NOT NULL`,
    )
    .all({ revision: report.revisions.length })
    .filter(({ number }) => numberKey(number) === numberKey(report.number ?? ""));
}

/** The issues that the draft must follow because the database has lost them. Refuses a number that another run has. */
export function lostIssues(db: Database, draft: Draft): LedgerIssue[] {
  const [ahead, held] = [issuesAhead(db, draft, { thorough: true }), heldReports(db)];
  const taken = ahead.find(({ sha256 }) => held.has(sha256)) ?? issuesHeld(db, draft)[0];
  if (taken)
    throw new InputError(
      `Report ${issueName(taken)} has already been issued, from the run "${taken.runName}". Give this report another number, or revise that run.`,
    );
  return ahead;
}

/** The draft as the revision after the lost ones, which take their places in its history. */
export function following(draft: Draft, lost: readonly LedgerIssue[]): Draft {
  const last = lost.at(-1);
  if (!last) return draft;
  const own = draft.report.revisions;
  const skipped = Array.from({ length: last.revision - own.length + 1 }, (_, index) => own.length + index);
  const names = new Intl.ListFormat("en-CA").format(skipped.map(String));
  const note = `Prepared from records that no longer held revision${skipped.length > 1 ? "s" : ""} ${names}.`;
  const revisions = [
    ...own.slice(0, -1),
    ...skipped.map((revision) => ({ issuedOn: last.issuedOn, ...last.history[revision - 1] })),
    { reason: [own.at(-1)?.reason, note].filter(Boolean).join(" ") },
  ];
  return { ...draft, report: { ...draft.report, revisions } };
}

/** A draft can be read whatever its number. Only its issue is refused. */
export function asNextRevision(db: Database, draft: Draft): Draft {
  const held = heldReports(db);
  const ahead = issuesAhead(db, draft);
  return ahead.some(({ sha256 }) => held.has(sha256)) ? draft : following(draft, ahead);
}

/** Says of an issue that the database lacks where it can still be had. */
export function locator(dataDir: string): (issue: LedgerIssue) => string {
  const backups = fromBackups(dataDir, (db, name) => ({ name, held: heldReports(db) }));
  const setAside = lastSetAside(dataDir);
  return ({ sha256 }) => {
    const backup = backups.find(({ held }) => held.has(sha256));
    if (backup) return `It is in the backup ${backup.name}.`;
    const damaged = setAside ? `, or in the damaged database in ${setAside}` : "";
    return `No backup in the data folder holds it. Look for a copy that was saved or sent${damaged}.`;
  };
}

function lostConcern(db: Database, lost: readonly LedgerIssue[]): Concern[] {
  if (lost.length === 0) return [];
  const whereIs = locator(dirname(db.name));
  const lines = lost.map(
    (issue) =>
      `Report ${issueName(issue)} was issued on ${issue.issuedOn} from the run "${issue.runName}", but is not in this database. ${whereIs(issue)}`,
  );
  return [{ kind: "lost", text: lines.join(" ") }];
}

function clockConcern(db: Database, { report: { revisions } }: Draft, today: string): Concern[] {
  const later = revisions.findLastIndex(({ issuedOn = "" }) => issuedOn > today);
  const changedAt = db.prepare<[], string | null>("SELECT max(at) FROM history").pluck().get();
  const changedOn = changedAt ? localDay(new Date(changedAt)) : today;
  if (later < 0 && changedOn <= today) return [];
  const what =
    later < 0 ? `a record was changed on ${changedOn}` : `revision ${later + 1} is dated ${revisions[later]?.issuedOn}`;
  return [
    { kind: "clock", text: `This computer's clock says ${today}, but ${what}. If the clock is wrong, set it first.` },
  ];
}

/** The run as it would be issued on `today`, and what must be confirmed first. */
export function planIssue(db: Database, draft: Draft, today: string): { run: Draft; concerns: Concern[] } {
  if (!numberKey(draft.report.number ?? "")) throw new InputError("Give the report a number before it is issued.");
  const lost = lostIssues(db, draft);
  const next = following(draft, lost);
  const revisions = next.report.revisions.map((revision) => ({ issuedOn: today, ...revision }));
  return {
    run: { ...next, report: { ...next.report, revisions } },
    concerns: [...lostConcern(db, lost), ...clockConcern(db, next, today)],
  };
}
