// Holds rows against their checksums, and names those that differ.
import type { Database } from "better-sqlite3";
import { DamagedContentError } from "../database/errors.ts";
import { prepared } from "../database/statements.ts";
import { isDamaged, type Part, partsOf, rowKey, SEE_BACKUPS, type SummedTable } from "./checksums.ts";

/** The SQL for the words that say whose a thing is. */
export function ofRun(id: string): string {
  return `coalesce((SELECT ' of “' || name || '”' FROM runs WHERE id = ${id}), '')`;
}

/** The SQL for a row's name in the user's words. */
export const ROW_NAMES: Record<SummedTable, string> = {
  devices: "'The device “' || name || '”'",
  runs: "'The run “' || name || '”'",
  lab: "'The lab record'",
  reports: `'The record of the issue of revision ' || revision || ${ofRun("run_id")}`,
  history: `'The history entry of ' || substr(at, 1, 10) || ${ofRun("record_id")}`,
  revisions: `'The reason for revision ' || revision || ${ofRun("run_id")}`,
  operators: "'The name of the operator ' || login",
  sources: "'The reading of the file with SHA-256 ' || sha256",
  run_files: `'The list of files' || ${ofRun("run_id")}`,
};

export function partName({ table, isJson }: Part): string {
  return table === "reports" && isJson
    ? `'The record of what revision ' || revision || ${ofRun("run_id")} || ' showed'`
    : ROW_NAMES[table];
}

/** Which rows: an SQL condition, and the values of its parameters. */
type Where = [condition: string, ...values: (string | number)[]];

function firstDamaged(
  db: Database,
  part: Part,
  [condition, ...values]: Where,
): { key: string; what: string } | undefined {
  return prepared<unknown[], { key: string; what: string }>(
    db,
    `SELECT ${rowKey(part.table)} AS key, ${partName(part)} AS what FROM ${part.table}
       WHERE (${condition}) AND ${isDamaged(part)}`,
  ).get(...values);
}

export function isAsStored(db: Database, table: SummedTable, ...where: Where): boolean {
  return !partsOf(table).some((part) => firstDamaged(db, part, where));
}

function refuseDamaged(db: Database, parts: Part[], where: Where): void {
  for (const part of parts) {
    const damaged = firstDamaged(db, part, where);
    if (damaged) throw new DamagedContentError(damaged.key, damaged.what, SEE_BACKUPS);
  }
}

/** Call it before a row is used, and before it is changed: a change would give the damage a new checksum. */
export function requireAsStored(db: Database, table: SummedTable, ...where: Where): void {
  refuseDamaged(db, partsOf(table), where);
}

/** As `requireAsStored`, without reading the rows' JSON. */
export function requireDetailsAsStored(db: Database, table: SummedTable, ...where: Where): void {
  refuseDamaged(
    db,
    partsOf(table).filter(({ isJson }) => !isJson),
    where,
  );
}
