import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import Sqlite, { type Database } from "better-sqlite3";
import { scratchDir } from "../../api/testing/bench.ts";
import { databaseFile } from "../database/database.ts";
import { fixtureFile } from "./fixture.ts";

/** A data folder that holds the kept database of a version, after `edit` has added what that version might have. */
export function keptDatabase(version: number, edit?: (db: Database) => void): string {
  const dataDir = scratchDir();
  writeFileSync(databaseFile(dataDir), gunzipSync(readFileSync(fixtureFile(version))));
  if (edit) {
    const db = new Sqlite(databaseFile(dataDir));
    edit(db);
    db.close();
  }
  return dataDir;
}
