// A save that keeps megabytes of new files would hold the handler for as long as the disk takes. A worker makes the
// same save instead, as one transaction on a connection of its own.
import { hashIn, type Run, type Steps, sourcesOf } from "@maskbench/rules";
import { type Database, joinDatabase } from "../database/database.ts";
import { identityOf, requireInPlace } from "../database/identity.ts";
import type { Stamp, Versioned } from "../records/records.ts";
import { saveRun } from "../records/runs.ts";
import { isKept } from "./files.ts";
import { allStaged, type Current, copyingStaged, inTurns, type Staged, unstaging } from "./staged.ts";
import { restage, type StagedRow } from "./staged-rows.ts";

const LARGE_BYTES = 2e6;

export interface LargeSave {
  file: string;
  identity: string | undefined;
  id: string;
  edited: Versioned<Run>;
  staged: StagedRow[];
}

function stagedFor(db: Database, run: Run): Staged[] {
  const named = new Set(sourcesOf(run).map(({ file }) => hashIn(file)));
  return allStaged(db).filter(({ key: [sha256] }) => named.has(sha256));
}

/** The worker's part. */
export function performLargeSave({ file, identity, id, edited, staged }: LargeSave): Stamp {
  const db = joinDatabase(file, identity);
  try {
    restage(db, staged);
    return saveRun(db, id, edited);
  } finally {
    db.close();
  }
}

function* copying(db: Database, entries: readonly Staged[]): Steps<StagedRow[]> {
  const rows: StagedRow[] = [];
  for (const entry of entries) {
    yield;
    rows.push(...(yield* copyingStaged(() => db, entry)));
  }
  yield;
  return rows;
}

function* unstagingKept(db: Database, entries: readonly Staged[]): Steps {
  for (const { key } of entries) if (isKept(db, key)) yield* unstaging(() => db, key);
}

/** As `saveRun`, but on another thread if the run names much that is staged. */
export async function saveRunAside(
  current: Current,
  id: string,
  edited: Versioned<Run>,
  offThread: (save: LargeSave) => Promise<Stamp>,
): Promise<Stamp> {
  const db = current();
  const entries = stagedFor(db, edited.document);
  if (entries.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) < LARGE_BYTES) return saveRun(db, id, edited);
  try {
    const staged = await inTurns(copying(db, entries));
    const identity = identityOf(db.name);
    requireInPlace(db);
    const stamp = await offThread({ file: db.name, identity, id, edited, staged });
    await inTurns(unstagingKept(db, entries));
    return stamp;
  } catch {
    // An error loses its kind between threads, so it is met again here. A save that is made twice counts once.
    return saveRun(current(), id, edited);
  }
}
