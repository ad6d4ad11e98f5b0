// How a damaged row is put right from a backup's copy of it.
import type { Database } from "better-sqlite3";
import { checksumOf, PARTS, type Part, rowKey, type SqlValue, storedChecksum } from "./checksums.ts";
import { type Damage, IS_STRAY } from "./damage.ts";
import { overwrite } from "./overwrite.ts";

export type Repair = (db: Database) => void;

/** What the migrations give the rows of a backup that is older than the column. The rest get null. */
const ADDED_AS: Record<string, SqlValue> = { rules_revision: 1, readers_revision: 1 };

function cellsIn(backup: Database, { table, columns }: Part, key: string): SqlValue[] | undefined {
  const row = backup
    .prepare<[string], Record<string, SqlValue>>(`SELECT * FROM ${table} WHERE ${rowKey(table)} = ?`)
    .get(key);
  return row && columns.map((column) => row[column] ?? ADDED_AS[column] ?? null);
}

/** `asRead` is the checksum of the part as it now reads. Where a backup kept that very one, the checksum is what rotted. */
export function rowRepair(backup: Database, part: Part, { key, checksum, asRead }: Damage): Repair | undefined {
  const { name, table, columns } = part;
  const cells = cellsIn(backup, part, key);
  if (!cells) return undefined;
  // A row that was saved since the search began has another checksum, and stays.
  const unchanged = `${rowKey(table)} = ? AND ${storedChecksum(part)} = ?`;
  if (checksumOf(...cells) === checksum) {
    const update = `UPDATE ${table} SET ${columns.map((column) => `${column} = ?`)} WHERE ${unchanged}`;
    return (db) => overwrite(db, table, () => db.prepare(update).run(...cells, key, checksum));
  }
  const row = "of_table = ? AND of_row = ? AND checksum = ?";
  // Damage can turn a record into an earlier state of itself. Its checksum then differs throughout, and not in a place or two.
  if (!asRead || !isNear(asRead, checksum)) return undefined;
  if (!backup.prepare(`SELECT 1 FROM checksums WHERE ${row}`).get(name, key, asRead)) return undefined;
  return (db) => db.prepare(`UPDATE checksums SET checksum = ? WHERE ${row}`).run(asRead, name, key, checksum);
}

function isNear(one: string, other: string): boolean {
  return one.slice(0, 24) === other.slice(0, 24) || one.slice(-24) === other.slice(-24);
}

/** The backup says whose the checksum is. If that row is gone too, it is a run's link to a file, whose key is all of it. */
export function strayRepair(backup: Database, { checksum }: Damage): Repair | undefined {
  const owner = backup
    .prepare<[string], { name: string; key: string }>(
      "SELECT of_table AS name, of_row AS key FROM checksums WHERE checksum = ?",
    )
    .get(checksum);
  const part = PARTS.find(({ name }) => name === owner?.name);
  const cells = owner && part && cellsIn(backup, part, owner.key);
  if (!cells || checksumOf(...cells) !== checksum) return undefined;
  return (db) =>
    overwrite(db, part.table, () => {
      db.prepare(`DELETE FROM checksums WHERE checksum = ? AND ${IS_STRAY}`).run(checksum);
      db.prepare("INSERT OR IGNORE INTO checksums VALUES (?, ?, ?)").run(part.name, owner.key, checksum);
      if (part.table !== "run_files") return;
      db.exec(
        "DELETE FROM run_files WHERE run_id NOT IN (SELECT id FROM runs) OR sha256 NOT IN (SELECT sha256 FROM files)",
      );
      db.prepare("INSERT OR IGNORE INTO run_files VALUES (?, ?)").run(...cells);
    });
}
