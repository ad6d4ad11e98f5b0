import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Database } from "better-sqlite3";
import { defineChecksum } from "../integrity/checksums.ts";

/** The SQL of each migration. The first brings an empty database to version 1. */
export function readMigrations(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".sql"))
    .sort()
    .map((name, index) => {
      if (Number.parseInt(name, 10) !== index + 1) throw new Error(`Migration ${name} is out of sequence.`);
      return readFileSync(join(folder, name), "utf8");
    });
}

export function schemaVersion(db: Database): number {
  return db.pragma("user_version", { simple: true }) as number;
}

/** Each migration commits together with its version number, or not at all. */
export function migrate(db: Database, migrations: readonly string[]): void {
  defineChecksum(db);
  const applyNext = db.transaction(() => {
    // Read under the write lock: another process may be opening the same database.
    const version = schemaVersion(db);
    const sql = migrations[version];
    if (sql === undefined) return;
    db.exec(sql);
    db.pragma(`user_version = ${version + 1}`);
  });
  while (schemaVersion(db) < migrations.length) applyNext.immediate();
}
