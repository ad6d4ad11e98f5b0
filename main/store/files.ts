// Original files and the points read from them. A file is staged when it is uploaded, and kept only by the
// transaction that saves a record naming it: a refused or cancelled import leaves nothing behind.
import { baseName, hashIn, isVerbatim, optionsKey, pack, type Source, type SourceRef, unpack } from "@maskbench/rules";
import { readSource } from "@maskbench/rules/formats";
import type { Database } from "better-sqlite3";
import { sha256Of } from "../sha256.ts";
import { DamagedContentError, NotFoundError } from "./errors.ts";
import { overwrite } from "./overwrite.ts";
import { type KeptSource, type Points, writePoints } from "./points.ts";
import { trustedPoints } from "./reread.ts";

/** How a record names a stored file. */
export function storedName(sha256: string, name: string): string {
  return `${sha256}/${baseName(name)}`;
}

function absent(file: string): NotFoundError {
  return new NotFoundError(`${baseName(file)} is not in the workbench. Add the file again.`);
}

export function createStaging(db: Database): void {
  // Large pages and a small cache nearly halve the time that a long file holds the handler.
  db.exec(`
    PRAGMA temp.page_size = 32768;
    PRAGMA temp.cache_size = -1000;
    CREATE TEMP TABLE staged_files (sha256 TEXT PRIMARY KEY, bytes BLOB NOT NULL);
    CREATE TEMP TABLE staged_sources (sha256 TEXT, kind TEXT, options TEXT, packed BLOB NOT NULL, PRIMARY KEY (sha256, kind, options));
  `);
}

const BY_REF = "sha256 = ? AND kind = ? AND options = ?";
const keyOf = ({ file, kind, read }: SourceRef): [string, string, string] => [hashIn(file), kind, optionsKey(read)];

/** Replaces a stored file that is damaged, and says whether it did. Only bytes with its hash can take its place. */
export function mendFile(db: Database, sha256: string, intact: () => Uint8Array): boolean {
  const stored = db.prepare<[string], Uint8Array>("SELECT bytes FROM files WHERE sha256 = ?").pluck().get(sha256);
  if (!stored || sha256Of(stored) === sha256) return false;
  const bytes = intact();
  if (sha256Of(bytes) !== sha256) return false;
  overwrite(db, "files", () => db.prepare("UPDATE files SET bytes = ? WHERE sha256 = ?").run(bytes, sha256));
  return true;
}

export function stageFile(db: Database, sha256: string, bytes: Uint8Array): void {
  // Binding the bytes would copy them, even to be ignored.
  if (db.prepare("SELECT 1 FROM staged_files WHERE sha256 = ?").get(sha256)) return;
  db.prepare("INSERT INTO staged_files VALUES (?, ?)").run(sha256, bytes);
}

export function stageSource(db: Database, ref: SourceRef, source: Source, bytes: Uint8Array): void {
  stageFile(db, source.sha256, bytes);
  if (isVerbatim(source)) return;
  db.prepare("INSERT OR IGNORE INTO staged_sources VALUES (?, ?, ?, ?)").run(...keyOf(ref), pack(source));
}

function stagedSource(db: Database, ref: SourceRef): Points {
  const row = db
    .prepare<string[], { packed: Uint8Array }>(`SELECT packed FROM staged_sources WHERE ${BY_REF}`)
    .get(...keyOf(ref));
  if (!row) throw absent(ref.file);
  return unpack<Points>(row.packed);
}

function keptSource(db: Database, ref: SourceRef): KeptSource | undefined {
  return db
    .prepare<string[], KeptSource>(
      `SELECT id, sha256, kind, format, readers_revision AS readersRevision, checksum FROM sources WHERE ${BY_REF}`,
    )
    .get(...keyOf(ref));
}

/** For a file that the workbench made itself. Returns its hash. */
export function insertFile(db: Database, bytes: Uint8Array): string {
  const sha256 = sha256Of(bytes);
  mendFile(db, sha256, () => bytes);
  db.prepare("INSERT OR IGNORE INTO files VALUES (?, ?)").run(sha256, bytes);
  return sha256;
}

function keepFile(db: Database, file: string): void {
  const sha256 = hashIn(file);
  if (db.prepare("SELECT 1 FROM files WHERE sha256 = ?").get(sha256)) return;
  if (db.prepare("INSERT INTO files SELECT * FROM staged_files WHERE sha256 = ?").run(sha256).changes === 0)
    throw absent(file);
  db.prepare("DELETE FROM staged_files WHERE sha256 = ?").run(sha256);
}

export function keepSource(db: Database, ref: SourceRef): void {
  if (isVerbatim(ref)) {
    loadSource(db, ref);
    keepFile(db, ref.file);
    return;
  }
  if (keptSource(db, ref)) return;
  const source = stagedSource(db, ref);
  keepFile(db, ref.file);
  const { lastInsertRowid } = db
    .prepare("INSERT INTO sources (sha256, kind, options, format) VALUES (?, ?, ?, ?)")
    .run(...keyOf(ref), source.format);
  writePoints(db, Number(lastInsertRowid), source);
  db.prepare(`DELETE FROM staged_sources WHERE ${BY_REF}`).run(...keyOf(ref));
}

/** A kept source, or else a staged one. */
export function loadSource(db: Database, ref: SourceRef): Source {
  if (isVerbatim(ref)) return readSource(ref, loadFile(db, ref.file), hashIn(ref.file));
  const kept = keptSource(db, ref);
  return kept ? trustedPoints(db, kept, ref, () => loadFile(db, ref.file)) : stagedSource(db, ref);
}

/** How many traces a kept source holds. */
export function traceCount(db: Database, ref: SourceRef): number {
  return db
    .prepare("SELECT count(*) FROM traces WHERE source_id = ?")
    .pluck()
    .get(keptSource(db, ref)?.id ?? null) as number;
}

/** Never returns bytes that differ from their hash. */
export function loadFile(db: Database, file: string): Uint8Array<ArrayBuffer> {
  const row = db
    .prepare<{ sha256: string }, { bytes: Uint8Array<ArrayBuffer> }>(
      "SELECT bytes FROM files WHERE sha256 = @sha256 UNION ALL SELECT bytes FROM staged_files WHERE sha256 = @sha256",
    )
    .get({ sha256: hashIn(file) });
  if (!row) throw absent(file);
  if (sha256Of(row.bytes) !== hashIn(file)) {
    const remedy =
      "Maskbench looks for an intact copy in the backups. If there is none, give it the same file on the Backups page.";
    throw new DamagedContentError(hashIn(file), baseName(file), remedy);
  }
  return row.bytes;
}
