// A save that keeps megabytes of new files would hold the handler for as long as the disk takes. A worker makes the
// same save instead, as one transaction on a connection of its own.
import { setImmediate as nextTurn } from "node:timers/promises";
import { hashIn, type Run, sourcesOf } from "@maskbench/rules";
import { type Database, joinDatabase } from "./database.ts";
import { identityOf, requireInPlace } from "./identity.ts";
import type { Stamp, Versioned } from "./records.ts";
import { saveRun } from "./runs.ts";
import { restage, type StagedRow } from "./staged-rows.ts";

const LARGE_BYTES = 2e6;
/** Each staging table's large column, and the query that finds one of its rows in the store. */
const STAGED = {
  staged_files: { blob: "bytes", kept: "SELECT 1 FROM files WHERE sha256 = staged.sha256" },
  staged_sources: {
    blob: "packed",
    kept: "SELECT 1 FROM sources WHERE (sha256, kind, options) = (staged.sha256, staged.kind, staged.options)",
  },
};

export interface LargeSave {
  file: string;
  identity: string | undefined;
  id: string;
  edited: Versioned<Run>;
  staged: StagedRow[];
}

interface StagedPlace {
  table: keyof typeof STAGED;
  sha256: string;
  bytes: number;
}

function stagedFor(db: Database, run: Run): StagedPlace[] {
  const named = new Set(sourcesOf(run).map(({ file }) => hashIn(file)));
  return Object.entries(STAGED).flatMap(([table, { blob }]) =>
    db
      .prepare<[], StagedPlace>(
        `SELECT '${table}' AS "table", sha256, sum(length(${blob})) AS bytes FROM ${table} GROUP BY sha256`,
      )
      .all()
      .filter(({ sha256 }) => named.has(sha256)),
  );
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

async function copyStaged(db: Database, places: readonly StagedPlace[]): Promise<StagedRow[]> {
  const staged: StagedRow[] = [];
  for (const { table, sha256 } of places) {
    await nextTurn();
    const rows = db.prepare<[string], unknown[]>(`SELECT * FROM ${table} WHERE sha256 = ?`).raw().all(sha256);
    staged.push(...rows.map((row) => ({ table, row })));
  }
  await nextTurn();
  return staged;
}

async function unstageKept(db: Database, places: readonly StagedPlace[]): Promise<void> {
  for (const { table, sha256 } of places) {
    await nextTurn();
    db.prepare(`DELETE FROM ${table} AS staged WHERE sha256 = ? AND EXISTS (${STAGED[table].kept})`).run(sha256);
  }
}

/** As `saveRun`, but on another thread if the run names much that is staged. */
export async function saveRunAside(
  current: () => Database,
  id: string,
  edited: Versioned<Run>,
  offThread: (save: LargeSave) => Promise<Stamp>,
): Promise<Stamp> {
  const db = current();
  const places = stagedFor(db, edited.document);
  if (places.reduce((sum, { bytes }) => sum + bytes, 0) < LARGE_BYTES) return saveRun(db, id, edited);
  try {
    const staged = await copyStaged(db, places);
    const identity = identityOf(db.name);
    requireInPlace(db);
    const stamp = await offThread({ file: db.name, identity, id, edited, staged });
    await unstageKept(db, places);
    return stamp;
  } catch {
    // An error loses its kind between threads, so it is met again here. A save that is made twice counts once.
    return saveRun(current(), id, edited);
  }
}
