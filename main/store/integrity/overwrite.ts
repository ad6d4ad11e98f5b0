import type { Database } from "better-sqlite3";

/** Puts back what a row held when it was stored. The triggers that forbid changes are lifted for that one write. */
export function overwrite(db: Database, table: string, write: () => void): void {
  db.transaction(() => {
    const triggers = db
      .prepare<[string], { name: string; sql: string }>(
        "SELECT name, sql FROM main.sqlite_schema WHERE type = 'trigger' AND tbl_name = ?",
      )
      .all(table);
    for (const { name } of triggers) db.exec(`DROP TRIGGER main."${name}"`);
    write();
    for (const { sql } of triggers) db.exec(sql);
  }).immediate();
}
