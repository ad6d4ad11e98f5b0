// What devices, runs and the lab have in common: a JSON document that is saved whole, under a version number.
import { changesBetween, sameValue } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import { ConflictError, NotFoundError } from "../database/errors.ts";
import { requireAsStored, storedChecksum } from "../integrity/checksums.ts";
import { logAction, now } from "./history.ts";

export interface Versioned<Document> {
  version: number;
  /** Tells two states of a record apart that have the same version, as after a restore. */
  updatedAt?: string;
  document: Document;
}

export interface Stored<Document> extends Versioned<Document> {
  id: string;
  createdAt: string;
  updatedAt: string;
}

/** What the next save of a record must name. */
export type Stamp = Pick<Stored<unknown>, "version" | "updatedAt">;

export interface RecordKind<Document> {
  table: "devices" | "runs" | "lab";
  noun: string;
  nameOf(document: Document): string;
}

export function getRecord<Document>(db: Database, { table, noun }: RecordKind<Document>, id: string): Stored<Document> {
  const row = db
    .prepare<[string], Stored<string> & { name: string; checksum: string | null }>(
      `SELECT id, version, created_at AS createdAt, updated_at AS updatedAt, document, name,
         ${storedChecksum(table)} AS checksum
       FROM ${table} WHERE id = ? AND deleted_at IS NULL`,
    )
    .get(id);
  if (!row) throw new NotFoundError(`This ${noun} is not in the workbench. It may have been deleted.`);
  const { name, checksum, ...stored } = row;
  requireAsStored(id, `The ${noun} “${name}”`, checksum, row.document);
  return { ...stored, document: JSON.parse(row.document) };
}

export function insertRecord<Document>(
  db: Database,
  kind: RecordKind<Document>,
  document: Document,
  columns: { id: string; device_id?: string },
): string {
  const at = now();
  const row = {
    ...columns,
    version: 1,
    name: kind.nameOf(document),
    created_at: at,
    updated_at: at,
    document: JSON.stringify(document),
  };
  const names = Object.keys(row);
  db.prepare(
    `INSERT INTO ${kind.table} (${names.join(", ")}) VALUES (${names.map((name) => `@${name}`).join(", ")})`,
  ).run(row);
  logAction(db, columns.id, "created", changesBetween(undefined, document));
  return columns.id;
}

/** Saves a document that was edited from `version`, and returns its new stamp. */
export function updateRecord<Document>(
  db: Database,
  kind: RecordKind<Document>,
  id: string,
  { version, updatedAt, document }: Versioned<Document>,
): Stamp {
  const stored = getRecord(db, kind, id);
  const text = JSON.stringify(document);
  // A save that is sent again because its answer was lost has already happened.
  if (sameValue(document, stored.document)) return { version: stored.version, updatedAt: stored.updatedAt };
  if (stored.version !== version || stored.updatedAt !== (updatedAt ?? stored.updatedAt))
    throw new ConflictError(`This ${kind.noun} was changed in another window.`);
  const stamp = { version: version + 1, updatedAt: now() };
  db.prepare(`UPDATE ${kind.table} SET version = ?, name = ?, updated_at = ?, document = ? WHERE id = ?`).run(
    stamp.version,
    kind.nameOf(document),
    stamp.updatedAt,
    text,
    id,
  );
  logAction(db, id, "changed", changesBetween(stored.document, document));
  return stamp;
}

/** Lets a damaged record be opened as it now reads, and says so in its history. */
export function acceptDamaged(db: Database, table: RecordKind<unknown>["table"], id: string): void {
  const asRead = `(SELECT checksum(document) FROM ${table} WHERE id = @id)`;
  const { changes } = db
    .prepare(
      `UPDATE checksums SET checksum = ${asRead} WHERE of_table = @table AND of_row = @id AND checksum <> ${asRead}`,
    )
    .run({ table, id });
  if (changes === 0) throw new NotFoundError("This record is not damaged.");
  logAction(db, id, "changed", changesBetween(undefined, { damage: "Found damaged, and accepted as it read" }));
}

/** Moves it to the bin. */
export function deleteRecord<Document>(db: Database, kind: RecordKind<Document>, id: string): void {
  getRecord(db, kind, id);
  db.prepare(`UPDATE ${kind.table} SET deleted_at = ? WHERE id = ?`).run(now(), id);
  logAction(db, id, "deleted");
}
