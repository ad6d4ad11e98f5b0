// Where a run's review stands. An approval holds only for the run, revision and results that were approved.
import { type Evidence, hashIn, mapFiles, sourceKey } from "./evidence.ts";
import type { CheckResult } from "./result.ts";
import type { Approval, ReviewStep } from "./review.ts";
import type { ReviewState } from "./review-labels.ts";
import type { Run } from "./run.ts";
import { readingsOfRun } from "./run-readings.ts";
import { sha256OfText } from "./text-hash.ts";

function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Of all but the review and the list of revisions, which issuing fills in. A file counts by its contents, since an
 * archive renames it. A stored run has those hashes in its files' names; a run file needs its `evidence`.
 */
export function runHash(run: Run, evidence?: Evidence): string {
  const content = { ...run, review: undefined, report: { ...run.report, revisions: undefined } };
  const byHash = mapFiles(content, (ref) => evidence?.get(sourceKey(ref))?.sha256 ?? hashIn(ref.file));
  return sha256OfText(JSON.stringify(byHash, sortedKeys));
}

/** Of each result's status, findings and figures to a hundredth, in any order and whatever their wording. */
export function resultsHash(results: readonly CheckResult[]): string {
  const lines = results.map((result) =>
    JSON.stringify([
      [result.check, result.configuration, result.transmitter, result.bandwidthMHz, result.status],
      // The nudge keeps a typed 0.005 from rounding either way by the last bit of a logarithm.
      [result.measured, result.limit, result.margin].map((value) => value && Math.round(value * 100 + 1e-6)),
      [result.findings, result.lifted].map((findings) => findings.map(({ code }) => code).sort()),
    ]),
  );
  return sha256OfText(lines.sort().join("\n"));
}

export type Withdrawal = "edited" | "revised" | "judged-otherwise";

export const WITHDRAWAL_TEXTS: Record<Withdrawal, string> = {
  edited: "the run has been edited since",
  revised: "it was for an earlier revision",
  "judged-otherwise": "the installed rules judge the run otherwise",
};

export interface ReviewStanding {
  state: ReviewState;
  last?: ReviewStep;
  /** Only while it holds. */
  approval?: Approval;
  withdrawn?: { approval: Approval; because: Withdrawal };
}

interface Judged {
  /** Without them, a change in the rules goes unseen. */
  checks?: readonly CheckResult[];
  evidence?: Evidence;
  /** The one in draft, for a stored run, which does not list its revisions. */
  revision?: number;
}

function withdrawalOf(approval: Approval, run: Run, { checks, evidence, revision }: Judged): Withdrawal | undefined {
  if ((revision ?? run.report?.revisions?.length ?? 1) > approval.revision) return "revised";
  if (runHash(run, evidence) !== approval.runSha256) return "edited";
  return checks && resultsHash(checks) !== approval.resultsSha256 ? "judged-otherwise" : undefined;
}

export function reviewStanding(run: Run, judged: Judged = {}): ReviewStanding {
  const steps = run.review?.steps ?? [];
  const [last, before] = [steps.at(-1), steps.at(-2)];
  if (!last) return { state: "in-work" };
  if (last.action === "approved") {
    const because = withdrawalOf(last, run, judged);
    if (!because) return { state: "approved", last, approval: last };
    return { state: "in-work", last, withdrawn: { approval: last, because } };
  }
  if (last.action !== "revised") return { state: last.action, last };
  const withdrawn = before?.action === "approved" ? { approval: before, because: "revised" as const } : undefined;
  return { state: "in-work", last, withdrawn };
}

export function reviewState(run: Run, judged?: Judged): ReviewState {
  return reviewStanding(run, judged).state;
}

/** In UTC, so that it reads the same on every workstation. */
export function instantText(at: string): string {
  return `${at.slice(0, 10)} ${at.slice(11, 16)} UTC`;
}

export function samePerson(a: string | undefined, b: string): boolean {
  const plain = (name: string): string => name.normalize().trim().replace(/\s+/g, " ").toLowerCase();
  return a !== undefined && plain(a) === plain(b);
}

/** The report names this person as its tester, or a reading is stamped with the name. */
export function isTester(run: Run, name: string): boolean {
  return (
    samePerson(run.report?.testedBy?.name, name) || readingsOfRun(run).some(({ taken }) => samePerson(taken?.by, name))
  );
}
