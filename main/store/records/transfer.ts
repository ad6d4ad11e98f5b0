// Records out to an archive, and in from one.
import {
  changesBetween,
  type Device,
  hashIn,
  InputError,
  type Run,
  sameValue,
  sourceKey,
  sourcesOf,
} from "@maskbench/rules";
import { mergeReviews } from "@maskbench/rules/internal";
import { type Archive, hashesOf, type LoadFile, type OpenedArchive, type RunRecord } from "../../archive/format.ts";
import { idInCopy, type Lineage, nameOfCopy, standingOf, withoutReview } from "../../archive/lineage.ts";
import type { Arrival } from "../../archive/summary.ts";
import { softwareVersion } from "../../paths.ts";
import { type Database, inTransaction } from "../database/database.ts";
import { insertSource, mendFile, traceCount } from "../files/files.ts";
import { requireAsStored } from "../integrity/rows.ts";
import { getIssued, getIssuing, insertReport, withRevisions } from "../reports/reports.ts";
import { restoreFromBin } from "./bin.ts";
import { DEVICE, getDevice } from "./devices.ts";
import { type HistoryEntry, insertEntry, logAction, now, readHistory } from "./history.ts";
import type { RecordKind, Stored } from "./records.ts";
import { getRun, RUN } from "./runs.ts";

type Travelling<Document> = Omit<Stored<Document>, "version"> & Lineage & { document: Document };

function travelling<Document>(db: Database, stored: Stored<Document>): Travelling<Document> {
  const { id, createdAt, updatedAt, document } = stored;
  // Elsewhere, damage would get a checksum of its own.
  requireAsStored(db, "history", "record_id = ?", id);
  return { id, createdAt, updatedAt, document, history: readHistory(db, id) };
}

function reportsOf(db: Database, id: string): RunRecord["reports"] {
  return getIssuing(db, id).reports.map((report) => {
    const { run, results } = getIssued(db, id, report.revision);
    return { ...report, run, results };
  });
}

function runRecord(db: Database, id: string): RunRecord {
  requireAsStored(db, "revisions", "run_id = ?", id);
  return {
    ...travelling(db, getRun(db, id)),
    files: db.prepare("SELECT sha256 FROM run_files WHERE run_id = ? ORDER BY sha256").pluck().all(id) as string[],
    revisions: db
      .prepare<[string], RunRecord["revisions"][number]>(
        "SELECT revision, reason FROM revisions WHERE run_id = ? ORDER BY revision",
      )
      .all(id),
    reports: reportsOf(db, id),
  };
}

/** One run, or a device with those of its runs that are not in the bin, as they stood at one moment. */
export function gatherArchive(db: Database, scope: Archive["scope"], id: string): Archive {
  return db.transaction(() => {
    const device = travelling(db, getDevice(db, scope === "device" ? id : getRun(db, id).deviceId));
    const runIds = db.prepare(
      "SELECT id FROM runs WHERE device_id = ? AND deleted_at IS NULL ORDER BY created_at, rowid",
    );
    const records = (scope === "run" ? [id] : (runIds.pluck().all(id) as string[])).map((runId) =>
      runRecord(db, runId),
    );
    return {
      scope,
      softwareVersion,
      device,
      runs: records.map((record) => ({ record, run: withRevisions(record.document, getIssuing(db, record.id)) })),
    };
  })();
}

interface Landing<Document> {
  /** The incoming record under the id and name that it has here. */
  record: Travelling<Document>;
  outcome: Arrival["outcome"];
  binned: boolean;
}

/** Finds the record's place: its own id, or else the first of its copies from which it has not diverged. */
function findLanding<Document>(
  db: Database,
  { table }: RecordKind<Document>,
  incoming: Travelling<Document>,
  renamed: (copy: number) => Document,
  reconciled?: (record: Travelling<Document>, local: Lineage & { document: Document }) => Document | undefined,
): Landing<Document> {
  const find = db.prepare<[string], { document: string; deletedAt: string | null }>(
    `SELECT document, deleted_at AS deletedAt FROM ${table} WHERE id = ?`,
  );
  for (let copy = 0, record = incoming; ; ) {
    const { id } = record;
    requireAsStored(db, table, "id = ?", id);
    const row = find.get(id);
    if (!row) return { record, outcome: copy === 0 ? "added" : "copied", binned: false };
    const local = { document: JSON.parse(row.document), history: readHistory(db, id), reports: reportsOf(db, id) };
    const standing = standingOf(record, local);
    if (standing !== "diverged")
      return { record, outcome: standing === "later" ? "updated" : standing, binned: row.deletedAt !== null };
    const document = reconciled?.(record, local);
    if (document)
      return { record: { ...record, document, updatedAt: now() }, outcome: "updated", binned: row.deletedAt !== null };
    copy++;
    const history = incoming.history.map((entry) => ({ ...entry, uid: idInCopy(entry.uid, copy) }));
    record = { ...incoming, id: idInCopy(incoming.id, copy), document: renamed(copy), history };
  }
}

const bringsChanges = ({ outcome }: Landing<unknown>): boolean => outcome !== "same" && outcome !== "older";

function appendHistory(db: Database, id: string, history: readonly HistoryEntry[]): void {
  const ownerOf = db.prepare("SELECT record_id FROM history WHERE uid = ?").pluck();
  for (const entry of history) {
    insertEntry(db, id, entry);
    if (ownerOf.get(entry.uid) !== id)
      throw new InputError("The archive's history belongs to another record here, so nothing was imported.");
  }
}

/** Writes the document and its history. `exported` is the document before any renaming. */
function writeRecord<Document>(
  db: Database,
  { table, nameOf }: RecordKind<Document>,
  { record: { id, createdAt, updatedAt, document, history }, outcome }: Landing<Document>,
  exported: Document,
  columns: { device_id?: string } = {},
): void {
  const values = { id, name: nameOf(document), updated_at: updatedAt, document: JSON.stringify(document) };
  if (outcome === "updated") {
    const stored = JSON.parse(db.prepare(`SELECT document FROM ${table} WHERE id = ?`).pluck().get(id) as string);
    // The version moves on, so that a window which still shows the earlier document cannot save over this one.
    if (!sameValue(stored, document))
      db.prepare(
        `UPDATE ${table} SET version = version + 1, name = @name, updated_at = @updated_at, document = @document WHERE id = @id`,
      ).run(values);
  } else {
    const row = { ...values, ...columns, version: 1, created_at: createdAt };
    const names = Object.keys(row);
    db.prepare(`INSERT INTO ${table} (${names}) VALUES (${names.map((name) => `@${name}`)})`).run(row);
  }
  appendHistory(db, id, history);
  logAction(db, id, "imported", outcome === "copied" ? changesBetween(exported, document) : []);
}

type Incoming = OpenedArchive & { loadFile: LoadFile };

function keepFiles(db: Database, id: string, record: RunRecord, { loadFile, evidence }: Incoming): void {
  for (const ref of sourcesOf(record.document)) {
    const source = evidence.get(sourceKey(ref));
    if (!source || traceCount(db, ref) > 0) continue;
    insertSource(db, ref, source, () => loadFile(hashIn(ref.file)));
  }
  const [held, insert] = [
    db.prepare("SELECT 1 FROM files WHERE sha256 = ?"),
    db.prepare("INSERT INTO files VALUES (?, ?)"),
  ];
  for (const sha256 of hashesOf(record)) if (!held.get(sha256)) insert.run(sha256, loadFile(sha256));
  const link = db.prepare("INSERT OR IGNORE INTO run_files VALUES (?, ?)");
  for (const sha256 of record.files) link.run(id, sha256);
}

/**
 * Where at most one side changed the run itself, that side's run takes both reviews. A run that is locked takes
 * nothing, since its review must stay the one that its report printed.
 */
function withBothReviews(
  db: Database,
  theirs: Travelling<Run>,
  ours: Lineage & { document: Run },
  theirsLocked: boolean,
): Run | undefined {
  const standing = standingOf(withoutReview(theirs), withoutReview(ours));
  const [{ document }, locked] =
    standing === "later" ? [theirs, theirsLocked] : [ours, getIssuing(db, theirs.id).locked];
  if (standing === "diverged" || locked) return undefined;
  return { ...document, review: mergeReviews(ours.document.review, theirs.document.review) };
}

function importRun(db: Database, deviceId: string, record: RunRecord, archive: Incoming): Arrival {
  const { document } = record;
  const renamed = (copy: number): Run => ({ ...document, name: nameOfCopy(RUN.nameOf(document), copy) });
  const landing = findLanding(db, RUN, record, renamed, (theirs, ours) =>
    withBothReviews(db, theirs, ours, record.reports.length > record.revisions.length),
  );
  const { id } = landing.record;
  if (landing.binned) restoreFromBin(db, id);
  for (const sha256 of hashesOf(record)) mendFile(db, sha256, () => archive.loadFile(sha256));
  if (bringsChanges(landing)) {
    const openRevisions = (): void => {
      const insert = db.prepare("INSERT OR IGNORE INTO revisions VALUES (?, ?, ?)");
      for (const { revision, reason } of record.revisions) insert.run(id, revision, reason);
    };
    // The lock is passed as it was at the source: a revision opens, the document changes, and a report closes it.
    if (landing.outcome === "updated") openRevisions();
    writeRecord(db, RUN, landing, document, { device_id: deviceId });
    if (landing.outcome !== "updated") openRevisions();
    keepFiles(db, id, record, archive);
    for (const report of record.reports.slice(getIssuing(db, id).reports.length)) insertReport(db, id, report);
  }
  return { id, name: RUN.nameOf(getRun(db, id).document), outcome: landing.outcome, restored: landing.binned };
}

function importDevice(db: Database, { device, scope }: Archive): Arrival {
  const { document } = device;
  const renamed = (copy: number): Device => ({ ...document, model: nameOfCopy(document.model, copy) });
  const landing = findLanding(db, DEVICE, device, renamed);
  const { id, document: landed } = landing.record;
  // A copy of the facts that was put in the bin does not come back with every run.
  const wanted = scope === "device" || bringsChanges(landing) ? id : device.id;
  const binned = db
    .prepare("SELECT id FROM devices WHERE id IN (?, ?) AND deleted_at IS NOT NULL")
    .pluck()
    .all(device.id, wanted) as string[];
  for (const binnedId of binned) restoreFromBin(db, binnedId);
  if (bringsChanges(landing)) writeRecord(db, DEVICE, landing, document);
  return { id, name: landed.model, outcome: landing.outcome, restored: binned.length > 0 };
}

/** All or nothing. Runs carry their own facts, so they stay with the device here even if its facts have diverged. */
export function importArchive(db: Database, archive: Incoming): { device: Arrival; runs: Arrival[] } {
  return inTransaction(db, () => ({
    device: importDevice(db, archive),
    runs: archive.runs.map(({ record }) => importRun(db, archive.device.id, record, archive)),
  }));
}
