// What devices, runs and the lab have in common: a JSON document that is saved whole, under a version number.
import { changesBetween, sameValue } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import { ConflictError, NotFoundError } from "../database/errors.ts";
import { type AcceptableTable, checksumAsRead, isDamaged, partsOf, rowKey } from "../integrity/checksums.ts";
import { ROW_NAMES, requireAsStored } from "../integrity/rows.ts";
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
  requireAsStored(db, table, "id = ?", id);
  const row = db
    .prepare<[string], Stored<string>>(
      `SELECT id, version, created_at AS createdAt, updated_at AS updatedAt, document
       FROM ${table} WHERE id = ? AND deleted_at IS NULL`,
    )
    .get(id);
  if (!row) throw new NotFoundError(`This ${noun} is not in the workbench. It may have been deleted.`);
  return { ...row, document: JSON.parse(row.document) };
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

/** The column that names the record to which a row belongs, where that is not the row itself. */
const OWNERS: Partial<Record<AcceptableTable, string>> = { revisions: "run_id", history: "record_id" };

/** Lets a damaged row be used as it now reads, and says so in its record's history. */
export function acceptDamaged(db: Database, table: AcceptableTable, key: string): void {
  const [parts, row] = [partsOf(table), `FROM ${table} WHERE ${rowKey(table)} = @key`];
  const damaged = db
    .prepare<object, { owner: string; what: string }>(
      `SELECT ${OWNERS[table] ?? "id"} AS owner, ${ROW_NAMES[table]} AS what ${row} AND ${isDamaged(...parts)}`,
    )
    .get({ key });
  if (!damaged) throw new NotFoundError("This record is not damaged.");
  for (const part of parts)
    db.prepare(`INSERT OR REPLACE INTO checksums SELECT '${part.name}', @key, ${checksumAsRead(part)} ${row}`).run({
      key,
    });
  const damage = `Found damaged, and accepted as it read: ${damaged.what}`;
  logAction(db, damaged.owner, "changed", changesBetween(undefined, { damage }));
}

/** Moves it to the bin. */
export function deleteRecord<Document>(db: Database, kind: RecordKind<Document>, id: string): void {
  getRecord(db, kind, id);
  db.prepare(`UPDATE ${kind.table} SET deleted_at = ? WHERE id = ?`).run(now(), id);
  logAction(db, id, "deleted");
}
