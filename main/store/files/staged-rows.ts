// Files that were added but are not yet saved live in a connection's temporary tables, and must outlive a reopening.
import type { Database } from "better-sqlite3";

export type StagedRow = { table: unknown; row: unknown[] };

export function stagedRows(db: Database): StagedRow[] {
  const tables = db.prepare("SELECT name FROM temp.sqlite_schema WHERE type = 'table'").pluck().all();
  return tables.flatMap((table) =>
    db
      .prepare<[], unknown[]>(`SELECT * FROM temp.${table}`)
      .raw()
      .all()
      .map((row) => ({ table, row })),
  );
}

export function restage(db: Database, rows: StagedRow[]): void {
  for (const { table, row } of rows)
    db.prepare(`INSERT INTO temp.${table} VALUES (${row.map(() => "?").join(", ")})`).run(row);
}
