// What a run is found by. It takes the whole document, so the catalog, which the first screen waits for, leaves it out.
import { setImmediate as nextTurn } from "node:timers/promises";
import { localDay, type Run } from "@maskbench/rules";
import { type ReviewState, readingsOfRun, reviewState } from "@maskbench/rules/internal";
import type { Database } from "../database/database.ts";

export interface RunFacts {
  id: string;
  /** The report's tester, and all who took a reading. */
  testers: string[];
  /** The span of the report's test dates and the readings' own; with neither, the day when the run was made. */
  firstDay: string;
  lastDay: string;
  /** Nothing is judged here, so an approval that newer rules withdraw still shows. */
  review: ReviewState;
}

const dayOf = (at: string): string => (at.includes("T") ? localDay(new Date(at)) : at);

function factsOf(id: string, run: Run, createdAt: string): RunFacts {
  const { testedBy, testedFrom, testedTo } = run.report ?? {};
  const stamps = readingsOfRun(run).flatMap(({ taken }) => taken ?? []);
  const days = [testedFrom, testedTo, ...stamps.map(({ at }) => at)].flatMap((at) => (at ? dayOf(at) : [])).sort();
  return {
    id,
    testers: [...new Set([testedBy?.name, ...stamps.map(({ by }) => by)].flatMap((name) => name?.trim() ?? []))],
    firstDay: days[0] ?? dayOf(createdAt),
    lastDay: days.at(-1) ?? dayOf(createdAt),
    review: reviewState(run),
  };
}

/** Stops short once `signal` says that no one waits for the list. */
export async function listRunFacts(db: Database, deviceId?: string, signal?: AbortSignal): Promise<RunFacts[]> {
  const ids = db
    .prepare("SELECT id FROM runs WHERE deleted_at IS NULL AND device_id = coalesce(?, device_id)")
    .pluck()
    .all(deviceId ?? null) as string[];
  const read = db.prepare<[string], { document: string; createdAt: string }>(
    "SELECT document, created_at AS createdAt FROM runs WHERE id = ?",
  );
  const facts: RunFacts[] = [];
  for (const id of ids) {
    if (signal?.aborted) break;
    const row = read.get(id);
    if (row) facts.push(factsOf(id, JSON.parse(row.document), row.createdAt));
    // A thousand runs take a while, and other requests are answered meanwhile.
    await nextTurn();
  }
  return facts;
}
