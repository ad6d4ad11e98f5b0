// Replaces each damaged thing with a copy from a backup that has the same checksum, and touches nothing else.
import Sqlite, { type Database } from "better-sqlite3";
import { writeLog } from "../../log.ts";
import { backupFile, listBackups } from "../backups/backups.ts";
import { databaseFile } from "../database/database.ts";
import { DamagedError, storageError } from "../database/errors.ts";
import { reading, requireIntact } from "../database/inspect.ts";
import { mendFile } from "../files/files.ts";
import { pointsChecksum, replaceRows, traceRows } from "../files/points.ts";
import { defineChecksum, PARTS } from "./checksums.ts";
import { type Damage, findDamage, intactFile } from "./damage.ts";
import { overwrite } from "./overwrite.ts";
import { type Repair, rowRepair, strayRepair } from "./row-repairs.ts";

export interface Contents {
  /** What has no intact copy in any backup. */
  damage: Damage[];
  mended: Damage[];
  /** An older backup may hold the last good copy of something, or its last earlier state. */
  keepOlder: boolean;
}

function fileRepair(backup: Database, { key }: Damage): Repair | undefined {
  const bytes = intactFile(backup, key);
  return bytes && ((db) => mendFile(db, key, () => bytes));
}

function pointsRepair(backup: Database, { key, checksum }: Damage): Repair | undefined {
  const rows = traceRows(backup, Number(key));
  if (pointsChecksum(rows) !== checksum) return undefined;
  return (db) => overwrite(db, "sources", () => replaceRows(db, Number(key), rows));
}

export function repairFrom(backup: Database, damage: Damage): Repair | undefined {
  const part = PARTS.find(({ name }) => name === damage.part);
  if (part) return rowRepair(backup, part, damage);
  if (damage.table === "checksums") return strayRepair(backup, damage);
  return damage.table === "files" ? fileRepair(backup, damage) : pointsRepair(backup, damage);
}

function apply(dataDir: string, repair: Repair): void {
  const db = new Sqlite(databaseFile(dataDir), { fileMustExist: true });
  try {
    db.pragma("synchronous = FULL");
    // The row's other part may be damaged too, and wait its turn.
    db.pragma("ignore_check_constraints = ON");
    defineChecksum(db);
    repair(db);
  } finally {
    db.close();
  }
}

/** Throws if the damage goes beyond contents: nothing is written to a database whose pages are damaged. */
export function mendContents(dataDir: string): Contents {
  const contents: Contents = { damage: [], mended: [], keepOlder: false };
  const found = reading(databaseFile(dataDir), findDamage);
  if (found.length > 0) reading(databaseFile(dataDir), requireIntact);
  for (const damage of found) {
    let unsearched = false;
    const source = listBackups(dataDir).find(({ name }) => {
      let repair: Repair | undefined;
      try {
        repair = reading(backupFile(dataDir, name), (backup) => repairFrom(backup, damage));
      } catch (error) {
        // One that is damaged, or older than the table, has no copy. One that is locked may have.
        unsearched ||= storageError(error) !== undefined;
      }
      if (repair) apply(dataDir, repair);
      return repair !== undefined;
    });
    (source ? contents.mended : contents.damage).push(damage);
    contents.keepOlder ||= !source && (unsearched || damage.editable === true);
    const outcome = source ? `replaced from backup ${source.name}` : "no backup has an intact copy";
    writeLog(dataDir, `Damage in ${damage.table} ${damage.key}: ${outcome}.`);
  }
  if (contents.damage.some(({ unreadable }) => unreadable)) throw new DamagedError("A record can no longer be read.");
  return contents;
}
