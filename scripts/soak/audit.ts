import assert from "node:assert/strict";
import { sha256Of } from "../../main/sha256.ts";
import { backupFile, listBackups } from "../../main/store/backups/backups.ts";
import { databaseFile } from "../../main/store/database/database.ts";
import { reading } from "../../main/store/database/inspect.ts";
import type { Ledger } from "./workloads.ts";

const logged = (action: string): string =>
  `(SELECT count(*) FROM history WHERE record_id = r.id AND action IN (${action}))`;

/** Each query finds what a change that was cut short would leave. */
const HALF_MADE = {
  "a run whose saves and history differ": `SELECT id FROM runs r WHERE version <> ${logged("'created', 'changed'")}`,
  "a run whose reports and history differ": `SELECT id FROM runs r WHERE (SELECT count(*) FROM reports WHERE run_id = r.id) <> ${logged("'issued'")}`,
  "history without its record":
    "SELECT record_id FROM history EXCEPT SELECT id FROM runs EXCEPT SELECT id FROM devices",
  "a device without its run": "SELECT id FROM devices EXCEPT SELECT device_id FROM runs",
  "an import without its trace": `SELECT id FROM runs WHERE name LIKE 'Import %'
    EXCEPT SELECT run_id FROM run_files JOIN sources USING (sha256) JOIN traces ON source_id = sources.id`,
  "a file that nothing uses":
    "SELECT sha256 FROM files EXCEPT SELECT sha256 FROM run_files EXCEPT SELECT sha256 FROM reports EXCEPT SELECT docx_sha256 FROM reports EXCEPT SELECT xlsx_sha256 FROM reports",
  "a report without its Word file or workbook":
    "SELECT run_id FROM reports WHERE docx_sha256 IS NULL OR xlsx_sha256 IS NULL",
  "a file that differs from its hash": "SELECT sha256 FROM files WHERE sha256 <> hash(bytes)",
  "a broken reference": "PRAGMA foreign_key_check",
};

/** Throws unless each listed backup that is not in `seen` is whole, and one made after issuing has a report. */
export function auditBackups(dataDir: string, seen: Set<string>): void {
  for (const { name, reason } of listBackups(dataDir)) {
    if (seen.has(name)) continue;
    reading(backupFile(dataDir, name), (db) => {
      assert.equal(db.pragma("integrity_check", { simple: true }), "ok", `Backup ${name} is damaged.`);
      if (reason === "after-issue") assert(db.prepare("SELECT 1 FROM reports").get(), `Backup ${name} has no report.`);
    });
    seen.add(name);
  }
}

/** Throws unless every acknowledged change is in the database with its history, and no change is there in part. */
export function audit(dataDir: string, { edits, imports, issues }: Ledger): void {
  reading(databaseFile(dataDir), (db) => {
    db.function("hash", (bytes) => sha256Of(bytes as Uint8Array));
    const column = (sql: string, ...values: string[]): unknown[] =>
      db
        .prepare(sql)
        .pluck()
        .all(...values);
    assert.deepEqual(column("PRAGMA integrity_check"), ["ok"]);
    for (const [fault, sql] of Object.entries(HALF_MADE)) assert.deepEqual(column(sql), [], `Found ${fault}.`);

    const editedId = edits[0]?.id;
    if (editedId) {
      const saves = column("SELECT changes FROM history WHERE record_id = ? ORDER BY id", editedId) as string[];
      for (const { version, name } of edits) assert(saves[version - 1]?.includes(`"to":"${name}"`), `${name} is lost.`);
      const [name] = column("SELECT document ->> 'name' FROM runs WHERE id = ?", editedId);
      assert(saves.at(-1)?.includes(`"to":"${name}"`), "The edited run is not as its history says.");
    }
    const linked = new Set(column("SELECT run_id || sha256 FROM run_files"));
    for (const { id, sha256 } of imports) assert(linked.has(id + sha256), `The import into run ${id} is lost.`);
    const locked = new Set(column("SELECT run_id FROM locked_runs"));
    for (const id of issues) assert(locked.has(id), `The report of run ${id} is lost.`);
  });
}
