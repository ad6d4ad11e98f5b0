// What is added to a run's review. It lives in the run's document, which an ordinary save cannot change there.
import { InputError, type Run } from "@maskbench/rules";
import { type CommentPlace, runHash, samePerson } from "@maskbench/rules/internal";
import { type Database, inTransaction } from "../database/database.ts";
import { ConflictError, NotFoundError } from "../database/errors.ts";
import { asNextRevision } from "../reports/numbering.ts";
import { getIssuing, withRevisions } from "../reports/reports.ts";
import { getLab } from "./lab.ts";
import { getRun, writeRun } from "./runs.ts";
import { signedNow, withStep } from "./signed.ts";

/** `seenVersion` is given where the operator speaks for the whole run as it was on screen. */
function amend(db: Database, id: string, change: (run: Run) => Run, seenVersion?: number): void {
  inTransaction(db, () => {
    const { version, document } = getRun(db, id);
    if (getIssuing(db, id).locked)
      throw new InputError("This revision has been issued, so its review is over. Open a new revision to go on.");
    if (version !== (seenVersion ?? version))
      throw new ConflictError("The run has changed since you looked at it, so nothing was recorded. Check it again.");
    writeRun(db, id, { version, document: change(document) });
  });
}

interface Decision {
  version: number;
  note?: string;
}

export function recordStep(db: Database, id: string, action: "ready" | "returned", { version, note }: Decision): void {
  amend(db, id, (run) => withStep(run, { ...signedNow(db), action, ...(note && { note }) }), version);
}

export function recordApproval(db: Database, id: string, resultsSha256: string, { version, note }: Decision): void {
  const approve = (run: Run): Run => {
    const signed = signedNow(db);
    const { title, signature } = getLab(db).document.people?.find(({ name }) => samePerson(name, signed.by)) ?? {};
    return withStep(run, {
      ...signed,
      action: "approved",
      ...(note && { note }),
      ...(title && { title }),
      ...(signature && { signature }),
      revision: asNextRevision(db, withRevisions(run, getIssuing(db, id))).report.revisions.length,
      runSha256: runHash(run),
      resultsSha256,
    });
  };
  amend(db, id, approve, version);
}

export function addComment(db: Database, id: string, comment: { text: string; on?: CommentPlace }): void {
  amend(db, id, (run) => ({
    ...run,
    review: { ...run.review, comments: [...(run.review?.comments ?? []), { ...signedNow(db), ...comment }] },
  }));
}

export function answerComment(
  db: Database,
  id: string,
  commentId: string,
  answer: { text?: string; closes?: true },
): void {
  amend(db, id, (run) => {
    const before = run.review?.comments;
    if (!before?.some((comment) => comment.id === commentId)) throw new NotFoundError("This run has no such comment.");
    const comments = before.map((comment) =>
      comment.id === commentId
        ? { ...comment, answers: [...(comment.answers ?? []), { ...signedNow(db), ...answer }] }
        : comment,
    );
    return { ...run, review: { ...run.review, comments } };
  });
}
