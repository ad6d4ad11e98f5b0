// Original files and the points read from them. A file is staged when it is uploaded, and kept only by the
// transaction that saves a record naming it: a refused or cancelled import leaves nothing behind.
import { baseName, hashIn, isVerbatim, optionsKey, type Source, type SourceRef, unpackInPlace } from "@maskbench/rules";
import { readSource } from "@maskbench/rules/formats";
import type { Database } from "better-sqlite3";
import { sha256Of } from "../../sha256.ts";
import { DamagedContentError, NotFoundError } from "../database/errors.ts";
import { prepared } from "../database/statements.ts";
import { overwrite } from "../integrity/overwrite.ts";
import { type KeptSource, type Points, writePoints } from "./points.ts";
import { trustedPoints } from "./reread.ts";
import { originalKey, type StagedKey, stageBytes, stagedBytes, unstage } from "./staged.ts";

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
  const stored = prepared<[string], Uint8Array>(db, "SELECT bytes FROM files WHERE sha256 = ?").pluck().get(sha256);
  if (!stored || sha256Of(stored) === sha256) return false;
  const bytes = intact();
  if (sha256Of(bytes) !== sha256) return false;
  overwrite(db, "files", () => prepared(db, "UPDATE files SET bytes = ? WHERE sha256 = ?").run(bytes, sha256));
  return true;
}

/** Stages a file and, if points were read from it, their packed form. */
export async function stageSource(db: Database, ref: SourceRef, bytes: Uint8Array, packed?: Uint8Array): Promise<void> {
  await stageBytes(db, originalKey(hashIn(ref.file)), bytes);
  if (packed) await stageBytes(db, keyOf(ref), packed);
}

/** For after the commit that kept them: a save that is rolled back must find them again. */
export function unstageSources(db: Database, refs: readonly SourceRef[]): void {
  unstage(
    db,
    refs.flatMap((ref) => [originalKey(hashIn(ref.file)), keyOf(ref)]),
  );
}

function stagedFile(db: Database, file: string): Uint8Array<ArrayBuffer> {
  const bytes = stagedBytes(db, originalKey(hashIn(file)));
  if (!bytes || sha256Of(bytes) !== hashIn(file)) throw absent(file);
  return bytes;
}

function stagedSource(db: Database, ref: SourceRef): Points {
  const packed = stagedBytes(db, keyOf(ref));
  if (!packed) throw absent(ref.file);
  return unpackInPlace<Points>(packed);
}

function keptSource(db: Database, ref: SourceRef): KeptSource | undefined {
  return prepared<string[], KeptSource>(
    db,
    `SELECT id, sha256, kind, format, readers_revision AS readersRevision, checksum FROM sources
       WHERE sha256 = ? AND kind = ? AND options = ?`,
  ).get(...keyOf(ref));
}

/** For a file that the workbench made itself. Returns its hash. */
export function insertFile(db: Database, bytes: Uint8Array): string {
  const sha256 = sha256Of(bytes);
  mendFile(db, sha256, () => bytes);
  prepared(db, "INSERT OR IGNORE INTO files VALUES (?, ?)").run(sha256, bytes);
  return sha256;
}

function keepFile(db: Database, file: string, bytes = (): Uint8Array => stagedFile(db, file)): void {
  if (prepared(db, "SELECT 1 FROM files WHERE sha256 = ?").get(hashIn(file))) return;
  prepared(db, "INSERT INTO files VALUES (?, ?)").run(hashIn(file), bytes());
}

/** Keeps a source that is at hand. Without `bytes`, its file must be staged or kept. */
export function insertSource(db: Database, ref: SourceRef, source: Source, bytes?: () => Uint8Array): void {
  keepFile(db, ref.file, bytes);
  if (isVerbatim(source) || keptSource(db, ref)) return;
  const { lastInsertRowid } = prepared(
    db,
    "INSERT INTO sources (sha256, kind, options, format) VALUES (?, ?, ?, ?)",
  ).run(...keyOf(ref), source.format);
  writePoints(db, Number(lastInsertRowid), source);
}

/** Keeps a source that is staged. */
export function keepSource(db: Database, ref: SourceRef): void {
  if (!keptSource(db, ref)) insertSource(db, ref, loadSource(db, ref));
}

/** A kept source, or else a staged one. */
export function loadSource(db: Database, ref: SourceRef): Source {
  if (isVerbatim(ref)) return readSource(ref, loadFile(db, ref.file), hashIn(ref.file));
  const kept = keptSource(db, ref);
  return kept ? trustedPoints(db, kept, ref, () => loadFile(db, ref.file)) : stagedSource(db, ref);
}

/** How many traces a kept source holds. */
export function traceCount(db: Database, ref: SourceRef): number {
  return prepared(db, "SELECT count(*) FROM traces WHERE source_id = ?")
    .pluck()
    .get(keptSource(db, ref)?.id ?? null) as number;
}

/** Never returns bytes that differ from their hash. */
export function loadFile(db: Database, file: string): Uint8Array<ArrayBuffer> {
  const kept = prepared<[string], Uint8Array<ArrayBuffer>>(db, "SELECT bytes FROM files WHERE sha256 = ?").pluck();
  const bytes = kept.get(hashIn(file));
  if (!bytes) return stagedFile(db, file);
  if (sha256Of(bytes) !== hashIn(file)) {
    const remedy =
      "Maskbench looks for an intact copy in the backups. If there is none, give it the same file on the Backups page.";
    throw new DamagedContentError(hashIn(file), baseName(file), remedy);
  }
  return bytes;
}
