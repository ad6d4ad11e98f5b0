// Original files and the points read from them. A file is staged when it is uploaded, and kept only by the
// transaction that saves a record naming it: a refused or cancelled import leaves nothing behind.
import {
  atOnce,
  baseName,
  hashIn,
  isVerbatim,
  optionsKey,
  pack,
  type Source,
  type SourceRef,
  type Steps,
  unpackInPlace,
} from "@maskbench/rules";
import { readSource } from "@maskbench/rules/formats";
import type { Database } from "better-sqlite3";
import { sha256Of } from "../../sha256.ts";
import { DamagedContentError, NotFoundError } from "../database/errors.ts";
import { overwrite } from "../integrity/overwrite.ts";
import { type KeptSource, type Points, writePoints } from "./points.ts";
import { trustedPoints } from "./reread.ts";
import {
  BY_KEY,
  type Current,
  originalKey,
  readingStaged,
  type StagedKey,
  stagedBytes,
  staging,
  unstaging,
} from "./staged.ts";

/** How a record names a stored file. */
export function storedName(sha256: string, name: string): string {
  return `${sha256}/${baseName(name)}`;
}

function absent(file: string): NotFoundError {
  return new NotFoundError(`${baseName(file)} is not in the workbench. Add the file again.`);
}

const keyOf = ({ file, kind, read }: SourceRef): StagedKey => [hashIn(file), kind, optionsKey(read)];

/** Replaces a stored file that is damaged, and says whether it did. Only bytes with its hash can take its place. */
export function mendFile(db: Database, sha256: string, intact: () => Uint8Array): boolean {
  const stored = db.prepare<[string], Uint8Array>("SELECT bytes FROM files WHERE sha256 = ?").pluck().get(sha256);
  if (!stored || sha256Of(stored) === sha256) return false;
  const bytes = intact();
  if (sha256Of(bytes) !== sha256) return false;
  overwrite(db, "files", () => db.prepare("UPDATE files SET bytes = ? WHERE sha256 = ?").run(bytes, sha256));
  return true;
}

/** Stages a file and, if points were read from it, their packed form. */
export function* stagingSource(current: Current, ref: SourceRef, bytes: Uint8Array, packed?: Uint8Array): Steps {
  yield* staging(current, originalKey(hashIn(ref.file)), bytes);
  if (packed) yield* staging(current, keyOf(ref), packed);
}

export function stageSource(db: Database, ref: SourceRef, source: Source, bytes: Uint8Array): void {
  atOnce(stagingSource(() => db, ref, bytes, isVerbatim(source) ? undefined : pack(source)));
}

function stagedSource(db: Database, ref: SourceRef): Points {
  const packed = stagedBytes(db, keyOf(ref));
  if (!packed) throw absent(ref.file);
  return unpackInPlace<Points>(packed);
}

/** Whether the store itself holds what is staged under this key. */
export function isKept(db: Database, key: StagedKey): boolean {
  const [sha256, kind] = key;
  const row = kind
    ? db.prepare(`SELECT 1 FROM sources WHERE ${BY_KEY}`).get(...key)
    : db.prepare("SELECT 1 FROM files WHERE sha256 = ?").get(sha256);
  return row !== undefined;
}

function keptSource(db: Database, ref: SourceRef): KeptSource | undefined {
  return db
    .prepare<string[], KeptSource>(
      `SELECT id, sha256, kind, format, readers_revision AS readersRevision, checksum FROM sources WHERE ${BY_KEY}`,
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
  const key = originalKey(sha256);
  if (isKept(db, key)) return;
  const bytes = stagedBytes(db, key);
  if (!bytes) throw absent(file);
  db.prepare("INSERT INTO files VALUES (?, ?)").run(sha256, bytes);
  atOnce(unstaging(() => db, key));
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
  atOnce(unstaging(() => db, keyOf(ref)));
}

/** A kept source, or else a staged one. */
export function loadSource(db: Database, ref: SourceRef): Source {
  if (isVerbatim(ref)) return readSource(ref, loadFile(db, ref.file), hashIn(ref.file));
  const kept = keptSource(db, ref);
  return kept ? trustedPoints(db, kept, ref, () => loadFile(db, ref.file)) : stagedSource(db, ref);
}

/** As `loadSource`, in steps if the source is only staged. */
export function* loadingSource(current: Current, ref: SourceRef): Steps<Source> {
  const key = keyOf(ref);
  const packed = isVerbatim(ref) || isKept(current(), key) ? undefined : yield* readingStaged(current, key);
  return packed ? unpackInPlace<Points>(packed) : loadSource(current(), ref);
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
  const kept = db.prepare<[string], Uint8Array<ArrayBuffer>>("SELECT bytes FROM files WHERE sha256 = ?").pluck();
  const bytes = kept.get(hashIn(file)) ?? stagedBytes(db, originalKey(hashIn(file)));
  if (!bytes) throw absent(file);
  if (sha256Of(bytes) !== hashIn(file)) {
    const remedy =
      "Maskbench looks for an intact copy in the backups. If there is none, give it the same file on the Backups page.";
    throw new DamagedContentError(hashIn(file), baseName(file), remedy);
  }
  return bytes;
}
