import type { Database, Statement } from "better-sqlite3";

const statements = new WeakMap<Database, Map<string, Statement>>();

/**
 * `db.prepare` for SQL that is run for each file of a run, where compiling it and its triggers takes longer than running
 * it. Callers share the statement, so the same SQL must always be used in the same mode, such as `pluck`.
 */
export function prepared<Values extends unknown[] = unknown[], Row = unknown>(
  db: Database,
  sql: string,
): Statement<Values, Row> {
  const known = statements.get(db) ?? new Map<string, Statement>();
  const statement = known.get(sql) ?? db.prepare(sql);
  statements.set(db, known.set(sql, statement));
  return statement as Statement<Values, Row>;
}
