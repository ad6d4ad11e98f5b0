// How a record in an archive stands to the same record here, judged by their histories.
import { type Run, sameValue } from "@maskbench/rules";
import { sha256Of } from "../sha256.ts";
import type { HistoryEntry } from "../store/records/history.ts";
import type { RunRecord } from "./format.ts";

export interface Lineage {
  document: unknown;
  history: HistoryEntry[];
  reports?: RunRecord["reports"];
}

export type Standing = "same" | "older" | "later" | "diverged";

/** These happen on one workstation and leave the record's contents as they were. */
const HOUSEKEEPING: readonly HistoryEntry["action"][] = ["imported", "deleted", "restored"];

/** Reports count by themselves too, since one may have been issued before the history began. */
function stepsOf({ history, reports = [] }: Lineage): Set<string> {
  return new Set([
    ...history.filter(({ action }) => !HOUSEKEEPING.includes(action)).map(({ uid }) => uid),
    ...reports.map(({ revision, sha256 }) => `${revision} ${sha256}`),
  ]);
}

export function standingOf(incoming: Lineage, local: Lineage): Standing {
  const [theirs, ours] = [stepsOf(incoming), stepsOf(local)];
  const ahead = [...theirs].some((step) => !ours.has(step));
  const behind = [...ours].some((step) => !theirs.has(step));
  if (ahead) return behind ? "diverged" : "later";
  if (behind) return "older";
  return sameValue(incoming.document, local.document) ? "same" : "diverged";
}

/** The run as if nobody had reviewed it. */
export function withoutReview({ document, history, reports }: Lineage & { document: Run }): Lineage {
  const onlyReviews = ({ action, changes }: HistoryEntry): boolean =>
    action === "changed" && changes.every(({ place }) => place[0] === "review");
  return {
    document: { ...document, review: undefined },
    history: history.filter((entry) => !onlyReviews(entry)),
    reports,
  };
}

/** The id of a record or history entry in a numbered copy. It is the same at every import, so a copy is made once. */
export function idInCopy(id: string, copy: number): string {
  const digest = sha256Of(new TextEncoder().encode(`${id} copy ${copy}`));
  return digest.slice(0, 32).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const MOST_NAME_CHARACTERS = 500;

export function nameOfCopy(name: string, copy: number): string {
  const mark = copy === 1 ? " (imported copy)" : ` (imported copy ${copy})`;
  return name.slice(0, MOST_NAME_CHARACTERS - mark.length) + mark;
}
