import { randomUUID } from "node:crypto";
import {
  baseName,
  type Evidence,
  hashIn,
  InputError,
  isVerbatim,
  type Run,
  type SourceRef,
  sameValue,
  sourceKey,
  sourcesOf,
  traceRef,
  traceUsesOf,
} from "@maskbench/rules";
import { type Database, inTransaction } from "../database/database.ts";
import { keepSource, loadSource, traceCount, unstageSources } from "../files/files.ts";
import { createDevice, getDevice } from "./devices.ts";
import {
  deleteRecord,
  getRecord,
  insertRecord,
  type RecordKind,
  type Stamp,
  type Stored,
  updateRecord,
  type Versioned,
} from "./records.ts";
import { withReviewReopened } from "./signed.ts";

export const RUN: RecordKind<Run> = {
  table: "runs",
  noun: "run",
  nameOf: ({ name }) => name?.trim() || "Untitled run",
};

export interface StoredRun extends Stored<Run> {
  deviceId: string;
}

export function getRun(db: Database, id: string): StoredRun {
  const run = getRecord(db, RUN, id);
  const deviceId = db.prepare("SELECT device_id FROM runs WHERE id = ?").pluck().get(id) as string;
  getDevice(db, deviceId);
  return { ...run, deviceId };
}

function evidenceFrom(db: Database, refs: SourceRef[]): Evidence {
  return new Map(refs.map((ref) => [sourceKey(ref), loadSource(db, ref)]));
}

export function loadEvidence(db: Database, run: Run): Evidence {
  return evidenceFrom(db, sourcesOf(run));
}

/** All that judging needs: no pictures and no template. */
export function loadMeasurements(db: Database, run: Run): Evidence {
  return evidenceFrom(
    db,
    sourcesOf(run).filter((ref) => !isVerbatim(ref)),
  );
}

/** A stored run can always be judged: every file and trace that it names is kept with it. */
function keepFiles(db: Database, id: string, run: Run, before?: Run): void {
  const kept = new Set(before && sourcesOf(before).map(sourceKey));
  const link = db.prepare("INSERT OR IGNORE INTO run_files VALUES (?, ?)");
  for (const ref of sourcesOf(run).filter((candidate) => !kept.has(sourceKey(candidate)))) {
    keepSource(db, ref);
    link.run(id, hashIn(ref.file));
  }
  for (const { trace = 1, ...use } of traceUsesOf(run)) {
    if (trace > 1 && trace > traceCount(db, traceRef(use)))
      throw new InputError(`${baseName(use.file)} has no trace ${trace}.`);
  }
}

/** One transaction that stores the run. Its staged files go only once the outermost has committed. */
function storing<Result>(db: Database, run: Run, action: () => Result): Result {
  const result = inTransaction(db, action);
  if (!db.inTransaction) unstageSources(db, sourcesOf(run));
  return result;
}

export function createRun(db: Database, deviceId: string, run: Run, id: string = randomUUID()): string {
  return storing(db, run, () => {
    getDevice(db, deviceId);
    // What was issued elsewhere goes on here as its next revision.
    const issued = run.report?.revisions?.at(-1)?.issuedOn !== undefined;
    insertRecord(db, RUN, issued ? withReviewReopened(db, run) : run, { id, device_id: deviceId });
    keepFiles(db, id, run);
    return id;
  });
}

/** Files a run from elsewhere under the device with the same facts, or else under a new one. */
export function adoptRun(db: Database, run: Run): string {
  return storing(db, run, () => {
    const sameModel = db
      .prepare("SELECT id FROM devices WHERE name = ? AND deleted_at IS NULL")
      .pluck()
      .all(run.device.model) as string[];
    const deviceId =
      sameModel.find((id) => sameValue(getDevice(db, id).document, run.device)) ?? createDevice(db, run.device);
    return createRun(db, deviceId, run);
  });
}

/** As it is given, review and all. */
export function writeRun(db: Database, id: string, edited: Versioned<Run>): Stamp {
  return storing(db, edited.document, () => {
    const before = getRun(db, id).document;
    const stamp = updateRecord(db, RUN, id, edited);
    keepFiles(db, id, edited.document, before);
    return stamp;
  });
}

/** The review stays as it is stored: only review.ts adds to it. */
export function saveRun(db: Database, id: string, edited: Versioned<Run>): Stamp {
  return storing(db, edited.document, () => {
    const { review } = getRun(db, id).document;
    return writeRun(db, id, { ...edited, document: { ...edited.document, review } });
  });
}

export function deleteRun(db: Database, id: string): void {
  inTransaction(db, () => deleteRecord(db, RUN, id));
}
